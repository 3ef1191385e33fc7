#include "postprocess/zip.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <ctime>
#include <limits>
#include <memory>

#include "input/files.hpp"
#include "model/errors.hpp"

namespace shaftflex::postprocess {

std::string zip_of(const std::filesystem::path& folder) {
  std::string bytes;
  const std::unique_ptr<archive, int (*)(archive*)> zip(archive_write_new(), archive_write_free);
  const auto check = [](la_ssize_t status) {
    if (status < ARCHIVE_OK) {
      throw model::RunError("the results could not be put into a ZIP archive");
    }
  };
  const auto append = [](archive* /*zip*/, void* to, const void* more, std::size_t size) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(more), size);
    return static_cast<la_ssize_t>(size);
  };
  check(archive_write_set_format_zip(zip.get()));
  check(archive_write_set_options(zip.get(), "compression-level=1"));
  check(archive_write_set_bytes_in_last_block(zip.get(), 1));
  check(archive_write_open(zip.get(), &bytes, nullptr, append, nullptr));
  for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
    if (!file.is_regular_file()) {
      continue;
    }
    const std::string contents =
        input::Files().read_bytes(file.path(), std::numeric_limits<std::size_t>::max());
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), file.path().lexically_relative(folder).c_str());
    archive_entry_set_size(entry.get(), std::ssize(contents));
    archive_entry_set_mode(entry.get(), AE_IFREG | 0644);
    archive_entry_set_mtime(entry.get(), std::time(nullptr), 0);
    check(archive_write_header(zip.get(), entry.get()));
    check(archive_write_data(zip.get(), contents.data(), contents.size()));
  }
  check(archive_write_close(zip.get()));
  return bytes;
}

}  // namespace shaftflex::postprocess
