#pragma once

#include <map>

#include "service/pool.hpp"

namespace shaftflex::service {

/// Requests that run while their client comes and goes. Answers are kept for ten minutes, and the
/// oldest go sooner once there are 64 of them, or 256 MiB.
class Jobs {
 public:
  explicit Jobs(Pool& pool);
  ~Jobs();
  Jobs(const Jobs&) = delete;
  Jobs& operator=(const Jobs&) = delete;

  Reply start(Pool::Ticket ticket, Request request);
  Reply state(const std::string& id);
  Reply result(const std::string& id);
  /// Cancels it, if it has not finished, and forgets it.
  Reply remove(const std::string& id);

 private:
  struct Job;

  void forget_old();

  Pool& pool_;
  std::mutex mutex_;  ///< guards the map and all that is in it
  std::map<std::string, std::unique_ptr<Job>> jobs_;
};

}  // namespace shaftflex::service
