#include "input/files.hpp"

#include <fmt/format.h>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "input/text.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"

namespace shaftflex::input {

Files::Files(Uploads uploads) : uploads_(std::make_shared<const Uploads>(std::move(uploads))) {}

std::string Files::read_bytes(const std::filesystem::path& path, std::size_t limit) const {
  const model::Place place{path.string()};
  const auto too_large = [&] {
    return model::InputError(
        place, fmt::format("the file is larger than the limit of {} MiB", limit >> 20));
  };
  if (uploads_) {
    const auto found = uploads_->find(path.string());
    if (found == uploads_->end()) {
      throw model::InputError(
          fmt::format("{} is not among the request's \"files\", and no file on the server can be "
                      "named",
                      input::quoted(path.string())),
          "upload it");
    }
    return found->second.size() <= limit ? found->second : throw too_large();
  }
  const auto unreadable = [&] {
    return model::InputError(place, fmt::format("cannot be read: {}", std::strerror(errno)));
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

TextFile Files::read_text(const std::filesystem::path& path, const std::string& encoding) const {
  return decode(path.string(), read_bytes(path, model::limits::file_bytes), encoding);
}

std::filesystem::path Files::locate(const std::string& name,
                                    const std::filesystem::path& folder) const {
  if (uploads_) {
    return name;
  }
  std::error_code ignored;
  const bool as_written = std::filesystem::exists(folder / name, ignored);
  const std::filesystem::path path = folder / (as_written ? name : replace_all(name, "\\", "/"));
  return std::filesystem::weakly_canonical(std::filesystem::current_path() / path, ignored);
}

}  // namespace shaftflex::input
