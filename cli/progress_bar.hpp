#pragma once

#include <chrono>
#include <mutex>
#include <ostream>
#include <string_view>

namespace shaftflex::cli {

/// One line on a terminal. It appears only once the work has lasted a while, and leaves no trace.
class ProgressBar {
 public:
  ProgressBar(std::ostream& terminal, bool enabled,
              std::chrono::milliseconds patience = std::chrono::milliseconds(700));
  ~ProgressBar() { clear(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  /// May be called from several threads.
  void show(std::string_view stage, double fraction);
  /// Writes a line that stays, whether or not the bar is enabled.
  void say(std::string_view line);
  void clear();

 private:
  std::ostream& terminal_;
  bool enabled_;
  bool visible_ = false;
  std::chrono::steady_clock::time_point first_shown_at_;
  std::mutex mutex_;
};

}  // namespace shaftflex::cli
