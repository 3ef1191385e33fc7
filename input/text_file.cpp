#include "input/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include "input/text.hpp"
#include "model/errors.hpp"

namespace shaftflex::input {
namespace {

using model::InputError;

enum class OnBadByte { give_up, substitute };

std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding,
                                   OnBadByte on_bad_byte) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("unknown encoding {}", input::quoted(encoding)),
                     "use a name such as windows-1250");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

  std::string source(bytes);
  std::string text(4 * source.size() + 4, '\0');
  char* in = source.data();
  char* out = text.data();
  std::size_t in_left = source.size();
  std::size_t out_left = text.size();
  while (iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
    if (on_bad_byte == OnBadByte::give_up || errno == E2BIG) {
      return std::nullopt;
    }
    *in = '?';
  }
  iconv(converter.get(), nullptr, nullptr, &out, &out_left);
  text.resize(text.size() - out_left);
  return text;
}

/// UTF-16 or UTF-32, from the byte-order mark or from the zero bytes of the first letter.
std::string wide_encoding(std::string_view bytes) {
  const auto zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (zero(2) && zero(3)) {
    return "UTF-32LE";
  }
  if (zero(0) && zero(1)) {
    return "UTF-32BE";
  }
  if (bytes.starts_with("\xFF\xFE") || zero(1)) {
    return "UTF-16LE";
  }
  return bytes.starts_with("\xFE\xFF") || zero(0) ? "UTF-16BE" : "";
}

}  // namespace

TextFile decode(std::string name, std::string_view bytes, const std::string& encoding) {
  TextFile file{.name = std::move(name)};
  const std::string wide = wide_encoding(bytes);
  std::optional<std::string> text =
      to_utf8(bytes, wide.empty() ? "UTF-8" : wide, OnBadByte::give_up);
  if (!text && wide.empty()) {
    file.encoding_guessed = encoding.empty();
    if (bytes.starts_with("\xEF\xBB\xBF")) {
      bytes.remove_prefix(3);
    }
    text = encoding.empty() ? to_utf8(bytes, "WINDOWS-1252", OnBadByte::substitute)
                            : to_utf8(bytes, encoding, OnBadByte::give_up);
  }
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(
        model::Place{file.name},
        fmt::format("this is not a text file{}", encoding.empty() ? "" : " in " + encoding),
        "save it as plain text in UTF-8");
  }

  while (text->starts_with("\xEF\xBB\xBF")) {
    text->erase(0, 3);
  }
  if (text->ends_with('\x1A')) {  // the end-of-file mark of DOS
    text->pop_back();
  }
  file.text = replace_all(replace_all(std::move(*text), "\r\n", "\n"), "\r", "\n");
  return file;
}

}  // namespace shaftflex::input
