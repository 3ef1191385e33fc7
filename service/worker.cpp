#include "service/worker.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <malloc.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <mutex>
#include <thread>
#include <utility>

#include "model/errors.hpp"
#include "service/channel.hpp"

namespace shaftflex::service {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

constexpr int parent_socket = 3;
constexpr int glance = 20;  // ms
/// A worker that keeps more than this between requests is replaced.
constexpr std::size_t most_kept = std::size_t{600} << 20;

std::size_t resident_bytes(pid_t process) {
  std::size_t mapped = 0;
  std::size_t pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> mapped >> pages;
  std::size_t bytes = pages * sysconf(_SC_PAGESIZE);
  // A forked child starts with its parent's pages, so the larger of the two counts.
  std::error_code gone;
  for (fs::directory_iterator task(fmt::format("/proc/{}/task", process), gone);
       task != fs::directory_iterator(); task.increment(gone)) {
    std::ifstream children(task->path() / "children");
    for (pid_t child = 0; children >> child;) {
      bytes = std::max(bytes, resident_bytes(child));
    }
  }
  return bytes;
}

[[noreturn]] void cannot_start(int error) {
  throw model::RunError(
      fmt::format("no worker process could be started: {}", std::strerror(error)));
}

}  // namespace

fs::path make_scratch_folder() {
  std::string name = fs::temp_directory_path() / "shaftflex-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw model::RunError(fmt::format("{} could not be made: {}", name, std::strerror(errno)));
  }
  return name;
}

Worker::Worker() {
  start();
}

Worker::~Worker() {
  stop();
}

void Worker::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    cannot_start(errno);
  }
  socket_ = ends[0];
  scratch_ = make_scratch_folder();

  // Workers run side by side, and idle BLAS threads spin. The first of two settings wins.
  std::array<std::string, 2> settings{"TMPDIR=" + scratch_.string(), "OPENBLAS_NUM_THREADS=1"};
  std::vector<char*> environment{settings[0].data(), settings[1].data()};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    environment.push_back(*entry);
  }
  environment.push_back(nullptr);
  std::array<std::string, 2> words{"shaftflex", std::string(worker_argument)};
  std::array<char*, 3> arguments{words[0].data(), words[1].data(), nullptr};

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, ends[1], parent_socket);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_addclosefrom_np(&files, parent_socket + 1);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);  // out of reach of Ctrl-C
  const int error = posix_spawn(&process_, "/proc/self/exe", &files, &attributes, arguments.data(),
                                environment.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  close(ends[1]);
  if (error != 0) {
    process_ = -1;
    stop();
    cannot_start(error);
  }
}

void Worker::stop() {
  if (process_ > 0) {
    kill(-process_, SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(process_, nullptr, 0));
    process_ = -1;
  }
  if (socket_ >= 0) {
    close(std::exchange(socket_, -1));
  }
  std::error_code ignored;
  fs::remove_all(std::exchange(scratch_, {}), ignored);
}

Reply Worker::replace(Reply instead) {
  stop();
  try {
    start();
  } catch (const std::exception&) {
    stop();  // the next request tries again, and is told why
  }
  return instead;
}

Reply Worker::ask(const Request& request, const Caps& caps, const Watch& watch) {
  // One that died while idle never began on this request, so another may.
  for (int attempt = 0; attempt < 3; ++attempt) {
    try {
      if (process_ < 0) {
        start();
      }
    } catch (const std::exception& error) {
      stop();
      return refusal(unavailable, error.what());
    }
    if (channel::send(socket_, {request.command, request.body}) &&
        channel::ready(socket_, 60'000) && channel::receive(socket_)) {
      return await(caps, watch);
    }
    stop();
  }
  return refusal(unavailable, "no worker process stays alive; see the server's log");
}

Reply Worker::await(const Caps& caps, const Watch& watch) {
  const Clock::time_point began = Clock::now();
  for (;;) {
    if (channel::ready(socket_, glance)) {
      std::optional<std::vector<std::string>> parts = channel::receive(socket_);
      if (!parts) {
        return replace(
            refusal(unavailable, "the worker was lost during this request; send it again"));
      }
      if (parts->size() == 3) {
        Reply reply{std::stoi(parts->at(0)), std::move(parts->at(1)), std::move(parts->at(2))};
        const bool bloated = resident_bytes(process_) > std::min(most_kept, caps.bytes);
        return bloated ? replace(std::move(reply)) : reply;
      }
      watch.progress(parts->at(0), std::stod(parts->at(1)));
    }
    if (const std::string_view reason = watch.reason_to_stop(); !reason.empty()) {
      return replace(refusal(unavailable, reason));
    }
    constexpr std::string_view remedy = "ask for a coarser accuracy or a simpler model";
    if (std::chrono::duration<double>(Clock::now() - began).count() > caps.seconds) {
      return replace(refusal(unfinished, fmt::format("stopped at the time limit of {:g} s; {}",
                                                     caps.seconds, remedy)));
    }
    if (resident_bytes(process_) > caps.bytes) {
      return replace(refusal(unfinished, fmt::format("stopped at the memory limit of {} MiB; {}",
                                                     caps.bytes >> 20, remedy)));
    }
  }
}

void work(const Handler& handler) {
  prctl(PR_SET_NAME, "shaftflex");
  std::jthread watchdog([] {
    pollfd parent{parent_socket, POLLRDHUP};
    TEMP_FAILURE_RETRY(poll(&parent, 1, -1));
    // The parent was killed, or it would have killed this first.
    std::error_code ignored;
    if (const fs::path scratch = fs::temp_directory_path(ignored);
        scratch.filename().string().starts_with("shaftflex-")) {
      fs::remove(scratch, ignored);  // if it is empty
    }
    _exit(0);
  });

  std::mutex sending;
  Clock::time_point told;
  const model::Progress progress = [&](std::string_view stage, double fraction) {
    const std::scoped_lock lock(sending);
    if (Clock::now() - told > std::chrono::milliseconds(100)) {
      channel::send(parent_socket, {stage, fmt::format("{:.3f}", fraction)});
      told = Clock::now();
    }
  };
  while (std::optional<std::vector<std::string>> parts = channel::receive(parent_socket)) {
    channel::send(parent_socket, {});
    const Clock::time_point began = told = Clock::now();
    const Reply reply = handler({std::move(parts->at(0)), std::move(parts->at(1))}, progress);
    if (Clock::now() - began > std::chrono::milliseconds(300)) {
      malloc_trim(0);
    }
    channel::send(parent_socket, {std::to_string(reply.status), reply.body, reply.file_name});
  }
}

}  // namespace shaftflex::service
