#include "worker/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <charconv>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <utility>

#include "schema/archive.hpp"
#include "worker/channel.hpp"

namespace shaftflex::worker {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;
using Status = Answer::Status;

constexpr int glance = 20;  // ms
/// A worker that keeps more than this between tasks is replaced.
constexpr std::size_t most_kept = std::size_t{600} << 20;
/// The longest that it may take to start (s).
constexpr double patience = 60;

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

template <class Number>
Number to_number(std::string_view text) {
  Number number{};
  std::from_chars(text.begin(), text.end(), number);
  return number;
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (std::string& text : texts) {
    pointers.push_back(text.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

/// A host that has closed its standard output must not find our socket in its place.
int clear_of_standard_streams(int socket) {
  const int moved = socket > STDERR_FILENO ? -1 : fcntl(socket, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  if (moved < 0) {
    return socket;
  }
  close(socket);
  return moved;
}

/// Never by fork(), which hangs while another thread is inside OpenBLAS. The process inherits
/// nothing but its socket, standard error, the environment and the limits. Gives errno.
int spawn(const Launch& launch, int socket, std::vector<std::string> settings, pid_t& process) {
  // The first of two settings wins.
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    settings.emplace_back(*entry);
  }
  std::vector<std::string> words{"shaftflex", std::string(worker_flag),
                                 std::string(Launch::role_names[static_cast<int>(launch.role)])};

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, socket, parent_socket);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_addclosefrom_np(&files, parent_socket + 1);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGCHLD);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  // A group of its own puts it out of reach of Ctrl-C.
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  const int error = posix_spawn(&process, launch.program.c_str(), &files, &attributes,
                                pointers_to(words).data(), pointers_to(settings).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

}  // namespace

fs::path make_scratch_folder() {
  const char* chosen = std::getenv("TMPDIR");
  std::string name =
      fs::path(chosen == nullptr || *chosen == 0 ? "/tmp" : chosen) / "shaftflex-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw model::RunError(fmt::format("{} could not be made: {}", name, std::strerror(errno)),
                          "set TMPDIR to a folder that can be written");
  }
  return name;
}

Process::Process(Launch launch) : launch_(std::move(launch)) {
  start();
}

Process::~Process() {
  stop();
}

void Process::start() {
  const bool guest = launch_.role == Launch::Role::guest;
  std::vector<std::string> settings;
  if (!guest) {
    scratch_ = make_scratch_folder();
    settings = {"TMPDIR=" + scratch_.string(), "OPENBLAS_NUM_THREADS=1"};  // idle BLAS threads spin
  }
  std::array<int, 2> ends{};
  int error = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? 0 : errno;
  if (error == 0) {
    socket_ = clear_of_standard_streams(ends[0]);
    error = spawn(launch_, ends[1], std::move(settings), child_);
    close(ends[1]);
  }
  if (error != 0) {
    child_ = -1;
    stop();
    throw model::RunError(fmt::format("no worker process could be started from {}: {}",
                                      launch_.program.string(), std::strerror(error)));
  }
  if (guest) {  // which forks at once, and leaves its child to work
    TEMP_FAILURE_RETRY(waitpid(std::exchange(child_, -1), nullptr, 0));
  }
}

void Process::stop() {
  if (child_ > 0) {
    kill(-child_, SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(child_, nullptr, 0));
  }
  if (socket_ >= 0) {
    shutdown(socket_, SHUT_RDWR);  // which ends a guest, even if a forked host has a copy
    close(socket_);
  }
  child_ = process_ = socket_ = -1;
  std::error_code ignored;
  fs::remove_all(std::exchange(scratch_, {}), ignored);
}

Answer Process::replace(Answer instead) {
  stop();
  try {
    if (launch_.role == Launch::Role::warm) {
      start();
    }
  } catch (const std::exception&) {
    stop();  // the next task tries again, and is told why
  }
  return instead;
}

Answer Process::perform(const Task& task, const Caps& caps, const Watch& watch) {
  const std::string packed = schema::pack(task);
  // One that died while idle never began on this task, so another may.
  for (int attempt = 0; attempt < 3; ++attempt) {
    try {
      if (socket_ < 0) {
        start();
      }
    } catch (const std::exception&) {
      return failure(Status::unavailable, api::current_problem());
    }
    if (std::optional<Answer> answer =
            channel::send(socket_, {packed}) ? await(caps, watch) : std::nullopt) {
      return std::move(*answer);
    }
    stop();
  }
  return failure(Status::unavailable, {"no worker process stays alive", "see standard error"});
}

std::optional<Answer> Process::await(const Caps& caps, const Watch& watch) {
  bool begun = false;
  for (Clock::time_point since = Clock::now();;) {
    if (channel::ready(socket_, glance)) {
      const std::optional<std::vector<std::string>> parts = channel::receive(socket_);
      if (!parts) {
        return begun ? std::optional(replace(
                           failure(Status::unavailable,
                                   {"the worker was lost during this request", "send it again"})))
                     : std::nullopt;
      }
      if (parts->at(0) == says::answer) {
        Answer answer;
        schema::unpack(parts->at(1), answer);
        const bool bloated = resident_bytes(process_) > std::min(most_kept, caps.bytes);
        return bloated ? replace(std::move(answer)) : answer;
      }
      if (parts->at(0) == says::progress) {
        watch.progress(parts->at(1), to_number<double>(parts->at(2)));
        continue;
      }
      if (parts->at(1) != api::version()) {
        return replace(failure(Status::unfinished,
                               {fmt::format("this is shaftflex {}, and its program is now {}",
                                            api::version(), parts->at(1)),
                                "start again"}));
      }
      process_ = to_number<pid_t>(parts->at(2));
      begun = true;
      since = Clock::now();
      continue;
    }
    if (const std::string_view reason = watch.reason_to_stop(); !reason.empty()) {
      return replace(failure(Status::unavailable, {std::string(reason)}));
    }
    const double seconds = std::chrono::duration<double>(Clock::now() - since).count();
    if (!begun && seconds > patience) {
      return std::nullopt;
    }
    if (std::optional<Answer> stopped = begun ? past(caps, seconds) : std::nullopt) {
      return replace(std::move(*stopped));
    }
  }
}

std::optional<Answer> Process::past(const Caps& caps, double seconds) const {
  const auto stopped = [](std::string cause) {
    return failure(Status::unfinished,
                   {std::move(cause), "ask for a coarser accuracy or a simpler model"});
  };
  if (seconds > caps.seconds) {
    return stopped(fmt::format("stopped at the time limit of {:g} s", caps.seconds));
  }
  if (caps.bytes != SIZE_MAX && resident_bytes(process_) > caps.bytes) {
    return stopped(fmt::format("stopped at the memory limit of {} MiB", caps.bytes >> 20));
  }
  return std::nullopt;
}

}  // namespace shaftflex::worker
