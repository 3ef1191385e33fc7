#include "input/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>

#include "input/text.hpp"
#include "input/uploads.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"

namespace shaftflex::input {
namespace {

using model::InputError;

enum class OnBadByte { give_up, substitute };

std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding,
                                   OnBadByte on_bad_byte) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("unknown encoding {}; use a name such as windows-1250",
                                 input::quoted(encoding)));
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

std::string read_bytes(const std::filesystem::path& path, std::size_t limit) {
  const auto too_large = [&] {
    return InputError(
        fmt::format("{}: the file is larger than the limit of {} MiB", path.string(), limit >> 20));
  };
  if (const Uploads* uploads = Uploads::in_force()) {
    const std::string& bytes = uploads->bytes(path.string());
    return bytes.size() <= limit ? bytes : throw too_large();
  }
  const auto unreadable = [&] {
    return InputError(fmt::format("{}: cannot be read: {}", path.string(), std::strerror(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) {
    throw unreadable();
  }
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > limit) {
      throw too_large();
    }
  }
  if (std::ferror(file.get()) != 0) {
    throw unreadable();
  }
  return bytes;
}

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
    throw InputError(fmt::format("{}: this is not a text file{}; save it as plain text in UTF-8",
                                 file.name, encoding.empty() ? "" : " in " + encoding));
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

TextFile read_text_file(const std::filesystem::path& path, const std::string& encoding) {
  return decode(path.string(), read_bytes(path, model::limits::file_bytes), encoding);
}

}  // namespace shaftflex::input
