#pragma once

#include <string>
#include <string_view>

namespace shaftflex::input {

/// A file's text as UTF-8, with LF line ends and no byte-order mark.
struct TextFile {
  std::string name;
  std::string text;
  /// The file was in some legacy code page, and Windows-1252 was a guess.
  bool encoding_guessed = false;
};

/// Recognises UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Anything else is taken
/// to be in `encoding` (a name that iconv knows) or, if that is empty, Windows-1252.
TextFile decode(std::string name, std::string_view bytes, const std::string& encoding = {});

}  // namespace shaftflex::input
