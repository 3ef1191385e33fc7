#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "input/text_file.hpp"

namespace shaftflex::input {

/// The files that a user can name: those of the disk, or only those that came with a request.
/// It is cheap to copy.
class Files {
 public:
  using Uploads = std::map<std::string, std::string>;  ///< bytes by name

  /// The disk.
  Files() = default;
  explicit Files(Uploads uploads);

  /// Null if files come from the disk.
  const Uploads* uploads() const { return uploads_.get(); }

  /// Of a file or a pipe. Throws InputError if it cannot be read or is longer than `limit`.
  std::string read_bytes(const std::filesystem::path& path, std::size_t limit) const;
  /// The same, decoded, and up to the limit for case files.
  TextFile read_text(const std::filesystem::path& path, const std::string& encoding = {}) const;

  /// The lasting name of the file that a case in `folder` calls `name`.
  std::filesystem::path locate(const std::string& name, const std::filesystem::path& folder) const;

 private:
  std::shared_ptr<const Uploads> uploads_;
};

}  // namespace shaftflex::input
