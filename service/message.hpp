#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "model/solution.hpp"

namespace shaftflex::service {

struct Request {
  std::string command;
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

/// {"error": {"message": …, "key": …}}, the key being the path in the case that is to blame.
Reply refusal(int status, std::string_view message, std::string_view key = {});

/// Answers any request, bad ones included, without throwing.
using Handler = std::function<Reply(const Request&, const model::Progress&)>;

}  // namespace shaftflex::service
