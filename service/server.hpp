#pragma once

#include <map>

#include "service/access_policy.hpp"
#include "worker/process.hpp"

namespace shaftflex::service {

struct Settings {
  std::string host;
  int port = 0;  ///< 0 takes any that is free
  AccessPolicy policy;
  std::size_t workers = 1;
  std::size_t queue = 0;
  worker::Caps caps;
  /// What anyone who can reach the server may GET, by name. index.html is also at "/".
  std::map<std::string, std::string_view> files;
};

/// Serves until SIGINT or SIGTERM. `announce` is told the address once it listens.
/// Throws RunError if it cannot.
void run_server(const Settings& settings,
                const std::function<void(const std::string& url)>& announce);

}  // namespace shaftflex::service
