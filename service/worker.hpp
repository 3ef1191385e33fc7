#pragma once

#include <sys/types.h>
#include <filesystem>

#include "service/message.hpp"

namespace shaftflex::service {

/// What one request may cost.
struct Caps {
  double seconds = 120;
  std::size_t bytes = std::size_t{4} << 30;  ///< resident, the worker's children included
};

/// Follows one request.
struct Watch {
  model::Progress progress = model::no_progress;
  /// Asked many times a second. A reason ends the request, and its worker with it.
  std::function<std::string_view()> reason_to_stop = [] { return std::string_view(); };
};

/// A process of this same program that answers one request at a time. Whatever happens to it costs
/// that request alone: a new one takes its place.
class Worker {
 public:
  /// Starts it, without waiting for it. Throws RunError.
  Worker();
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  Reply ask(const Request& request, const Caps& caps, const Watch& watch = {});

 private:
  void start();
  void stop();
  Reply replace(Reply instead);
  Reply await(const Caps& caps, const Watch& watch);

  pid_t process_ = -1;
  int socket_ = -1;
  std::filesystem::path scratch_;  ///< its TMPDIR, which goes when it does
};

/// The argument that makes the program a worker, by calling work().
inline constexpr std::string_view worker_argument = "--as-worker";

/// The life of a worker, until its parent has gone.
void work(const Handler& handler);

/// A new, empty folder under TMPDIR. Throws RunError.
std::filesystem::path make_scratch_folder();

}  // namespace shaftflex::service
