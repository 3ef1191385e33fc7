#pragma once

#include <map>
#include <string>

namespace shaftflex::input {

/// While one exists, this thread reads these files and no others. Every file that a user can name
/// is read by read_bytes, which asks here first, so a request cannot reach the disk.
class Uploads {
 public:
  explicit Uploads(std::map<std::string, std::string> bytes_by_name);
  ~Uploads();
  Uploads(const Uploads&) = delete;
  Uploads& operator=(const Uploads&) = delete;

  /// Null if files come from the disk.
  static const Uploads* in_force();

  /// Throws InputError if there is none of that name.
  const std::string& bytes(const std::string& name) const;

 private:
  std::map<std::string, std::string> files_;
  const Uploads* outer_;
};

}  // namespace shaftflex::input
