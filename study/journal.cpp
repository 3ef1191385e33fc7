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
#include "schema/json.hpp"

namespace shaftflex::study {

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
        fmt::format("another study is writing to {}", file.parent_path().string()),
        "wait for it, or choose another " + model::mention("out"));
  }
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    try {
      const schema::Json entry = schema::Json::parse(line);
      Outcome outcome;
      schema::from_json(entry.at("row"), schema::Value::of(outcome));
      earlier_[entry.at("digest")] = std::move(outcome);
    } catch (const std::exception&) {
      // A kill or a full disk cut the line short, or another version wrote it.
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

std::string Journal::digest(std::string_view input) const {
  using Sha1 = boost::uuids::name_generator_sha1;
  const Sha1 sha1{Sha1{boost::uuids::ns::oid()}(version_)};
  return boost::uuids::to_string(sha1(input.data(), input.size()));
}

std::optional<Outcome> Journal::find(const std::string& digest) const {
  const auto found = earlier_.find(digest);
  return found == earlier_.end() ? std::nullopt : std::optional(found->second);
}

void Journal::add(const std::string& digest, const Outcome& outcome) {
  if (file_ >= 0) {
    append(schema::to_line({{"digest", digest}, {"row", schema::to_json(outcome)}}) + '\n');
  }
}

void Journal::append(std::string_view text) {
  const std::scoped_lock lock(writing_);
  while (!text.empty()) {
    const ssize_t written = TEMP_FAILURE_RETRY(write(file_, text.data(), text.size()));
    if (written <= 0) {
      throw model::RunError(
          fmt::format("{} could not be written: {}", path_.string(), std::strerror(errno)),
          "make room and run the study again, and it goes on from here");
    }
    text.remove_prefix(written);
  }
}

}  // namespace shaftflex::study
