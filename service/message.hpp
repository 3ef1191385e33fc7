#pragma once

#include "schema/json.hpp"
#include "worker/task.hpp"

/// What the service is sent, and what it answers besides the commands' results.
namespace shaftflex::service {

struct Request {
  const api::Command* command;
  std::string body;  ///< JSON
};

/// HTTP's own.
enum Status : int {
  ok = 200,
  accepted = 202,
  bad_request = 400,
  unauthorised = 401,
  forbidden = 403,
  not_found = 404,
  wrong_method = 405,
  too_slow = 408,
  not_yet = 409,
  too_large = 413,
  unfinished = 422,
  too_many = 429,
  unavailable = 503,
};

struct Reply {
  int status = ok;
  std::string body;
  std::string file_name;  ///< if the body is a file, and not JSON
};

/// What each of the service's own answers starts with, as a result does.
struct Envelope {
  std::size_t format = input::format_version;
  std::vector<std::string> warnings;

  void describe(schema::Fields& fields) {
    fields.add("format", format, "the version of the case and result formats");
    fields.add("warnings", warnings, "always empty");
  }
};

struct Health {
  Envelope envelope;
  std::string status = "ok";
  std::size_t workers = 0;
  std::size_t busy = 0;
  std::size_t queued = 0;

  void describe(schema::Fields& fields) {
    envelope.describe(fields);
    fields.add("status", status, "ok");
    fields.add("workers", workers, "how many there are");
    fields.add("busy", busy, "how many of them are at work");
    fields.add("queued", queued, "how many requests wait");
  }
};

struct JobState {
  enum class Phase { queued, running, finished, removed };
  static constexpr std::array<std::string_view, 4> phase_names{"queued", "running", "finished",
                                                               "removed"};

  Envelope envelope;
  std::string id;
  Phase state{};
  std::string stage;
  double fraction = 0;

  void describe(schema::Fields& fields) {
    envelope.describe(fields);
    fields.add("id", id, "by which to ask about it");
    fields.add("state", state, "how far it has got").one_of(phase_names);
    fields.add("stage", stage, "what it is doing");
    fields.add("fraction", fraction, "how much of that stage is done");
  }
};

struct ErrorDetail {
  std::string message;
  std::string cause;
  std::optional<std::string> remedy;
  std::optional<std::string> key;
  std::optional<std::string> option;
  std::optional<std::string> file;
  std::optional<std::size_t> line;
  std::optional<std::string> table;

  void describe(schema::Fields& fields) {
    fields.add("message", message, "place, cause and remedy, in the words of a request");
    fields.add("cause", cause, "what is wrong, in words for any user");
    fields.add("remedy", remedy, "what to do about it").unless_empty();
    fields.add("key", key, "the key of the case to blame, such as segment.2.bore").unless_empty();
    fields.add("option", option, "the key of the request to blame").unless_empty();
    fields.add("file", file, "the upload at fault, or \"case\" for the text of the case")
        .unless_empty();
    fields.add("line", line, "in that file, from 1").unless_empty();
    fields.add("table", table, "the table of the case that holds the key, such as \"segment 2\"")
        .unless_empty();
  }
};

struct Refusal {
  Envelope envelope;
  ErrorDetail error;

  void describe(schema::Fields& fields) {
    envelope.describe(fields);
    fields.add("error", error, "why there is no answer");
  }
};

template <class Record>
Reply reply_with(int status, const Record& record) {
  return {status, schema::to_line(schema::to_json(record))};
}

Reply refusal(int status, std::string cause, std::string remedy = {});

/// Of an answer that is not done.
Reply refusal(const worker::Answer& answer);

}  // namespace shaftflex::service
