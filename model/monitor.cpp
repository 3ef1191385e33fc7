#include "model/monitor.hpp"

namespace shaftflex::model {

std::optional<std::string> Monitor::reason_to_stop(double seconds) const {
  if (interrupted && interrupted()) {
    return "the run was interrupted";
  }
  if (deadline && Clock::now() + std::chrono::duration<double>(seconds) >= *deadline) {
    return "the time limit allowed no more";
  }
  return std::nullopt;
}

}  // namespace shaftflex::model
