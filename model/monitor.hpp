#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace shaftflex::model {

/// Told the current stage of long work and how much of that stage is done, from 0 to 1. It may
/// throw, to abandon the work.
using Progress = std::function<void(std::string_view stage, double fraction)>;

inline void no_progress(std::string_view /*stage*/, double /*fraction*/) {}

/// Whoever waits for long work: what they are told, and how long they will wait.
struct Monitor {
  using Clock = std::chrono::steady_clock;

  Progress progress = no_progress;
  /// Is given the answer so far as a sentence, and the seconds that a better one should take.
  std::function<void(const std::string& answer, double seconds)> interim;
  /// Whether they want the answer so far, now. May be called from several threads.
  std::function<bool()> interrupted;
  std::optional<Clock::time_point> deadline;

  /// Why no work of so many seconds should be begun, as a clause; nothing if it may.
  std::optional<std::string> reason_to_stop(double seconds = 0) const;
};

}  // namespace shaftflex::model
