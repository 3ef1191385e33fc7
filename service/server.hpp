#pragma once

#include <map>

#include "service/gate.hpp"
#include "service/worker.hpp"

namespace shaftflex::service {

struct Settings {
  std::string host;
  int port = 0;  ///< 0 takes any that is free
  Gate gate;
  std::size_t workers = 1;
  std::size_t queue = 0;
  Caps caps;
  std::vector<std::string_view> commands;  ///< that have a route
  /// What anyone who can reach the server may GET, by name. index.html is also at "/".
  std::map<std::string, std::string_view> files;
};

/// Serves until SIGINT or SIGTERM. `announce` is told the address once it listens.
/// Throws RunError if it cannot.
void serve(const Settings& settings, const std::function<void(const std::string& url)>& announce);

}  // namespace shaftflex::service
