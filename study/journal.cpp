#include "study/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>
#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>
#include <cstring>
#include <fstream>

#include "model/errors.hpp"

namespace shaftflex::study {

using Json = nlohmann::ordered_json;

Journal::Journal(const std::filesystem::path& file, std::string_view version) : Journal() {
  version_ = version;
  path_ = file;
  std::filesystem::create_directories(file.parent_path());
  file_ = open(file.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
  if (file_ < 0) {
    throw model::RunError(
        fmt::format("{} cannot be written: {}", file.string(), std::strerror(errno)));
  }
  // Some network file systems have no locks; go on without.
  if (flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw model::RunError(
        fmt::format("another study is writing to {}; wait for it, or choose another --out",
                    file.parent_path().string()));
  }
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    // A kill or a full disk may have cut the last line short.
    Json entry = Json::parse(line, nullptr, /*allow_exceptions=*/false);
    if (entry.is_object() && entry["digest"].is_string() && entry["row"].is_object()) {
      earlier_[entry["digest"]] = std::move(entry["row"]);
    }
    if (lines.eof()) {
      append("\n");
    }
  }
}

Journal::~Journal() {
  if (file_ >= 0) {
    close(file_);
  }
}

std::string Journal::digest(std::string_view question) const {
  using Sha1 = boost::uuids::name_generator_sha1;
  const Sha1 sha1{Sha1{boost::uuids::ns::oid()}(version_)};
  return boost::uuids::to_string(sha1(question.data(), question.size()));
}

std::optional<Json> Journal::find(const std::string& digest) const {
  const auto found = earlier_.find(digest);
  return found == earlier_.end() ? std::nullopt : std::optional<Json>(std::in_place, found->second);
}

void Journal::add(const std::string& digest, const Json& row) {
  if (file_ >= 0) {
    append(Json{{"digest", digest}, {"row", row}}.dump() + '\n');
  }
}

void Journal::append(std::string_view text) {
  const std::scoped_lock lock(writing_);
  while (!text.empty()) {
    const ssize_t written = TEMP_FAILURE_RETRY(write(file_, text.data(), text.size()));
    if (written <= 0) {
      throw model::RunError(
          fmt::format("{} could not be written: {}; make room and run the study again, and it goes "
                      "on from here",
                      path_.string(), std::strerror(errno)));
    }
    text.remove_prefix(written);
  }
}

}  // namespace shaftflex::study
