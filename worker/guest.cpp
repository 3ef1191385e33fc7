#include "worker/guest.hpp"

#include <dlfcn.h>
#include <unistd.h>
#include <atomic>
#include <mutex>

#include "input/text.hpp"

namespace shaftflex::worker {
namespace {

struct IdleWorkers {
  pid_t owner = getpid();
  std::mutex mutex;
  std::vector<std::unique_ptr<Process>> list;
};

/// A forked child gets a list of its own, and leaves its parent's workers and mutex alone. None is
/// ever destroyed: workers end when their sockets close.
IdleWorkers& idle_workers() {
  static std::atomic<IdleWorkers*> current = nullptr;
  IdleWorkers* known = current;
  if (known == nullptr || known->owner != getpid()) {
    auto fresh = std::make_unique<IdleWorkers>();
    if (current.compare_exchange_strong(known, fresh.get())) {
      return *fresh.release();
    }
  }
  return *known;
}

std::unique_ptr<Process> take_worker(const std::filesystem::path& program) {
  IdleWorkers& idle = idle_workers();
  if (const std::scoped_lock lock(idle.mutex); !idle.list.empty()) {
    std::unique_ptr<Process> process = std::move(idle.list.back());
    idle.list.pop_back();
    return process;
  }
  return std::make_unique<Process>(Launch{Launch::Role::guest, program});
}

}  // namespace

std::filesystem::path program_beside(const void* symbol, std::string_view relative_paths) {
  Dl_info library{};
  std::error_code ignored;
  const std::filesystem::path folder =
      dladdr(symbol, &library) == 0
          ? ""
          : std::filesystem::canonical(library.dli_fname, ignored).parent_path();
  std::filesystem::path program;
  for (const std::string_view relative : input::split(relative_paths, ':')) {
    program = (folder / relative).lexically_normal();
    if (std::filesystem::is_regular_file(program, ignored)) {
      break;
    }
  }
  return program;
}

Answer perform_as_guest(const std::filesystem::path& program, Task task, const Watch& watch) {
  std::unique_ptr<Process> process;
  try {
    process = take_worker(program);
  } catch (const model::RunError& error) {
    return failure(
        Answer::Status::unavailable,
        {error.problem().cause, "install shaftflex again; its library needs its program"});
  }
  task.on_all_cores = true;
  Answer answer = process->perform(task, {}, watch);
  IdleWorkers& idle = idle_workers();
  const std::scoped_lock lock(idle.mutex);
  idle.list.push_back(std::move(process));
  return answer;
}

}  // namespace shaftflex::worker
