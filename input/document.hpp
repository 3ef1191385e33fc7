#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "input/text_file.hpp"
#include "model/errors.hpp"

namespace shaftflex::input {

/// An InputError that one key of a case is to blame for.
class KeyError : public model::InputError {
 public:
  KeyError(std::string_view blamed, const std::string& message)
      : InputError(message), path(blamed) {}

  std::string path;
};

/// A case as the user wrote it, in TOML or JSON, with keys in lower case and nothing yet checked.
/// A path names a value: "material.name", or "segment.2.bore" with items counted from 1.
struct Document {
  std::string name;
  std::filesystem::path folder;  ///< that the files it names are relative to
  nlohmann::json root = nlohmann::json::object();
  /// Where each path was written: "shaft.toml:14", or the --set that gave it.
  std::map<std::string, std::string> origins;

  /// The origin of a path, or else of the nearest table round it.
  std::string origin(std::string_view path) const;

  /// An error that starts with the origin and the table: "shaft.toml:14: segment 2: message".
  KeyError error(std::string_view path, std::string_view message) const;

  /// Applies "path=value". The index after a list's last adds an item; no value removes the key.
  void set(std::string_view assignment, std::string_view flag = "--set");
};

/// Tells JSON from TOML by the first character. A saved result gives the case it holds.
Document parse_document(const TextFile& file);

/// The path that a user means by "Segment[1].bore".
std::string path_of(std::string_view typed);

std::string join_path(std::string_view parent, std::string_view name);

/// How messages name the table that holds a path: "segment 2", or nothing at the top.
std::string table_name(std::string_view path);

}  // namespace shaftflex::input
