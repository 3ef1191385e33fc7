#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>

#include "study/outcome.hpp"

namespace shaftflex::study {

/// The finished variants of a study, a line of JSON each, written the moment that each is known.
/// Each is filed under a digest of all that it depends on, so a study that is run again, even with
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

  /// Of all that a variant depends on, to this version of the program.
  std::string digest(std::string_view input) const;

  /// From an earlier run.
  std::optional<Outcome> find(const std::string& digest) const;
  /// May be called from several threads. Throws RunError.
  void add(const std::string& digest, const Outcome& outcome);

 private:
  void append(std::string_view text);

  std::filesystem::path path_;
  std::string version_;
  int file_ = -1;
  std::mutex writing_;
  std::map<std::string, Outcome> earlier_;
};

}  // namespace shaftflex::study
