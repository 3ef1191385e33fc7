#pragma once

#include "worker/task.hpp"

/// The JSON that POST /v1/COMMAND and shaftflex::call take and give, as docs/service.md has it.
namespace shaftflex::worker {

/// How messages to such a caller write an option: "model": "beam".
std::string as_request_key(std::string_view option, std::string_view value);

/// The task can read only the files that the request brings. Throws InputError.
Task read_request(const api::Command& command, std::string_view body);

/// The result as JSON, or the file that was asked for. Requires an answer that is done.
std::string response_body(const Task& task, Answer answer);

}  // namespace shaftflex::worker
