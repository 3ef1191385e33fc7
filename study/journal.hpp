#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <nlohmann/json.hpp>
#include <optional>

namespace shaftflex::study {

/// The finished variants of a study, a line of JSON each, written the moment that each is known.
/// A row is filed under a digest of all that it depends on, so a study that is run again, even with
/// other ranges, computes only what is new, and a changed case is never given an old answer.
class Journal {
 public:
  /// Keeps nothing.
  Journal() = default;
  /// Throws RunError if it cannot be written, or another study has it.
  Journal(const std::filesystem::path& file, std::string_view version);
  ~Journal();
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;

  /// Of a question, to this version of the program.
  std::string digest(std::string_view question) const;

  /// From an earlier run.
  std::optional<nlohmann::ordered_json> find(const std::string& digest) const;
  /// May be called from several threads. Throws RunError.
  void add(const std::string& digest, const nlohmann::ordered_json& row);

 private:
  void append(std::string_view text);

  std::filesystem::path path_;
  std::string version_;
  int file_ = -1;
  std::mutex writing_;
  std::map<std::string, nlohmann::ordered_json> earlier_;
};

}  // namespace shaftflex::study
