#pragma once

#include <sys/types.h>
#include <filesystem>

#include "worker/task.hpp"

namespace shaftflex::worker {

/// How a worker is started.
struct Launch {
  enum class Role {
    /// One of several children, side by side. Each keeps to one BLAS thread.
    pooled,
    /// The same, with the finite elements loaded before its first task.
    warm,
    /// For a library. It is no child of its host, whose wait() and SIGCHLD never meet it again, and
    /// it leaves when it has long been idle.
    guest,
  };
  static constexpr std::array<std::string_view, 3> role_names{"pooled", "warm", "guest"};

  Role role = Role::pooled;
  std::filesystem::path program = "/proc/self/exe";
};

/// `shaftflex --as-worker ROLE` makes the program a worker, on this socket.
inline constexpr std::string_view worker_flag = "--as-worker";
inline constexpr int parent_socket = 3;

/// What a worker sends, each with its own further parts.
namespace says {
inline constexpr std::string_view begun = "begun";        ///< its version, its process
inline constexpr std::string_view progress = "progress";  ///< the stage, the fraction
inline constexpr std::string_view answer = "answer";      ///< the packed Answer
}  // namespace says

/// What one task may cost.
struct Caps {
  double seconds = HUGE_VAL;
  std::size_t bytes = SIZE_MAX;  ///< resident, the worker's children included
};

/// Follows one task.
struct Watch {
  model::Progress progress = model::no_progress;
  /// Asked many times a second. A reason ends the task, and its worker with it.
  std::function<std::string_view()> reason_to_stop = [] { return std::string_view(); };
};

/// A process of the shaftflex program that does one task at a time. Whatever happens to it costs
/// that task alone: a new one takes its place.
class Process {
 public:
  /// Starts it, without waiting for it. Throws RunError.
  explicit Process(Launch launch = {});
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  /// Every failure is an answer. If `watch` throws, the process must not be used again.
  Answer perform(const Task& task, const Caps& caps = {}, const Watch& watch = {});

 private:
  void start();
  void stop();
  Answer replace(Answer instead);
  /// Nothing if the worker died before it began.
  std::optional<Answer> await(const Caps& caps, const Watch& watch);
  std::optional<Answer> past(const Caps& caps, double seconds) const;

  Launch launch_;
  pid_t child_ = -1;    ///< none for a guest
  pid_t process_ = -1;  ///< as it has said itself
  int socket_ = -1;
  std::filesystem::path scratch_;  ///< a child's TMPDIR, which goes when it does
};

/// A new, empty folder under TMPDIR. Throws RunError.
std::filesystem::path make_scratch_folder();

}  // namespace shaftflex::worker
