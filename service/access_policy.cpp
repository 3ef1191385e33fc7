#include "service/access_policy.hpp"

#include <arpa/inet.h>
#include <fmt/format.h>
#include <algorithm>

#include "input/text.hpp"

namespace shaftflex::service {
namespace {

bool is_address(const std::string& host) {
  in6_addr address{};
  return inet_pton(AF_INET, host.c_str(), &address) == 1 ||
         inet_pton(AF_INET6, host.c_str(), &address) == 1;
}

std::string without_port(const std::string& host) {
  return host.starts_with('[') ? host.substr(1, host.find(']') - 1)
                               : host.substr(0, host.find(':'));
}

}  // namespace

bool is_loopback(const std::string& host) {
  return host == "localhost" || host == "::1" || (host.starts_with("127.") && is_address(host));
}

std::optional<Reply> AccessPolicy::check_sender(const std::string& host,
                                                const std::optional<std::string>& origin) const {
  const std::string authority = input::lower_case(host);
  const std::string name = without_port(authority);
  if (!is_loopback(name) && (loopback_only || !is_address(name)) &&
      std::ranges::count(names, name) == 0) {
    return refusal(forbidden, fmt::format("the Host {} is not this server's", input::quoted(name)),
                   "start it with --allow-host to add a name");
  }
  if (origin && input::lower_case(*origin) != "http://" + authority &&
      input::lower_case(*origin) != "https://" + authority) {
    return refusal(forbidden, fmt::format("pages from the Origin {} may not use this server",
                                          input::quoted(*origin)));
  }
  return std::nullopt;
}

std::optional<Reply> AccessPolicy::check_token(std::string_view authorisation) const {
  if (token.empty()) {
    return std::nullopt;
  }
  const std::string_view given = input::lower_case(authorisation).starts_with("bearer ")
                                     ? input::trim(authorisation.substr(7))
                                     : "";
  // In a time that does not say where they differ.
  std::size_t difference = given.size() ^ token.size();
  for (std::size_t i = 0; i < given.size(); ++i) {
    difference |= static_cast<unsigned char>(given[i] ^ token[i % token.size()]);
  }
  if (difference != 0) {
    return refusal(unauthorised,
                   "this server needs its token, as the header Authorization: Bearer TOKEN");
  }
  return std::nullopt;
}

std::optional<Reply> check_shape(std::string_view body) {
  int depth = 0;
  std::size_t outside = 0;
  for (std::size_t i = 0; i < body.size(); ++i) {
    const char letter = body[i];
    if (letter == '"') {
      for (++i; i < body.size() && body[i] != '"'; ++i) {
        i += body[i] == '\\' ? 1 : 0;
      }
    }
    depth += letter == '{' || letter == '[' ? 1 : 0;
    depth -= letter == '}' || letter == ']' ? 1 : 0;
    if (depth > limits::nesting) {
      return refusal(
          bad_request,
          fmt::format("the body is nested deeper than the limit of {} levels", limits::nesting));
    }
    if (++outside > limits::bytes_outside_strings) {
      return refusal(
          too_large,
          fmt::format("apart from its strings, the body is larger than the limit of {} MiB",
                      limits::bytes_outside_strings >> 20));
    }
  }
  return std::nullopt;
}

}  // namespace shaftflex::service
