#include "cli/progress_bar.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

namespace shaftflex::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

}  // namespace

ProgressBar::ProgressBar(std::ostream& terminal, bool enabled, std::chrono::milliseconds patience)
    : terminal_(terminal),
      enabled_(enabled),
      first_shown_at_(std::chrono::steady_clock::now() + patience) {}

void ProgressBar::show(std::string_view stage, double fraction) {
  if (!enabled_ || std::chrono::steady_clock::now() < first_shown_at_) {
    return;
  }
  constexpr int width = 30;
  const double done = std::clamp(fraction, 0.0, 1.0);
  const std::scoped_lock lock(mutex_);
  terminal_ << fmt::format("{}[{:<{}}] {:3.0f} %  {}", erase_line,
                           std::string(static_cast<std::size_t>(done * width), '#'), width,
                           100 * done, stage)
            << std::flush;
  visible_ = true;
}

void ProgressBar::say(std::string_view line) {
  const std::scoped_lock lock(mutex_);
  terminal_ << (std::exchange(visible_, false) ? erase_line : "") << line << std::endl;
}

void ProgressBar::clear() {
  const std::scoped_lock lock(mutex_);
  if (visible_) {
    terminal_ << erase_line << std::flush;
    visible_ = false;
  }
}

}  // namespace shaftflex::cli
