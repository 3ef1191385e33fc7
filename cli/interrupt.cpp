#include "cli/interrupt.hpp"

#include <unistd.h>
#include <atomic>
#include <chrono>
#include <string_view>

namespace shaftflex::cli {
namespace {

using Instant = std::chrono::steady_clock::time_point;

std::atomic<Instant> first_came;

void note_interrupt(int signal) {
  const Instant now = std::chrono::steady_clock::now();
  if (Instant first; first_came.compare_exchange_strong(first, now)) {
    constexpr std::string_view notice =
        "\nStopping with the best answer so far. Press Ctrl-C again to quit.\n";
    std::ignore = write(STDERR_FILENO, notice.data(), notice.size());
  } else if (now - first > std::chrono::milliseconds(100)) {  // `timeout` sends each signal twice
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

FirstInterrupt::FirstInterrupt() {
  first_came = Instant();
  struct sigaction noting {};
  noting.sa_handler = note_interrupt;
  noting.sa_flags = SA_RESTART;
  sigaction(SIGINT, &noting, &before_);
}

FirstInterrupt::~FirstInterrupt() {
  sigaction(SIGINT, &before_, nullptr);
}

bool FirstInterrupt::came() {
  return first_came.load() != Instant();
}

}  // namespace shaftflex::cli
