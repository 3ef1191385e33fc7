#include "meshing/isolated.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

namespace shaftflex::meshing {
namespace {

[[noreturn]] void be_child(const std::function<std::string()>& work, double seconds,
                           int to_parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGINT, SIG_IGN);  // what Ctrl-C means is for the parent to say
  const rlimit time{static_cast<rlim_t>(seconds), static_cast<rlim_t>(seconds)};
  const rlimit no_core{};
  setrlimit(RLIMIT_CPU, &time);
  setrlimit(RLIMIT_CORE, &no_core);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  try {
    std::string bytes = work();
    const std::size_t size = bytes.size();
    bytes.append(reinterpret_cast<const char*>(&size), sizeof size);
    std::FILE* stream = fdopen(to_parent, "w");
    const bool sent = std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size();
    _exit(sent && std::fflush(stream) == 0 ? 0 : 1);
  } catch (...) {
    _exit(1);
  }
}

}  // namespace

IsolatedWork::IsolatedWork(const std::function<std::string()>& work, double seconds) {
  std::array<int, 2> ends{};
  child_ = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (child_ < 0) {
    throw std::system_error(errno, std::generic_category(),
                            "no process could be started for the geometry");
  }
  if (child_ == 0) {
    be_child(work, seconds, ends[1]);
  }
  close(ends[1]);
  from_child_ = ends[0];
}

IsolatedWork::~IsolatedWork() {
  if (!ended_) {
    kill(child_, SIGKILL);
  }
  close(from_child_);
  TEMP_FAILURE_RETRY(waitpid(child_, nullptr, 0));
}

std::optional<std::string> IsolatedWork::wait(const std::function<void()>& meanwhile) {
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (!ended_) {
    if (pollfd pipe{from_child_, POLLIN}; poll(&pipe, 1, /*timeout=*/100) <= 0) {
      meanwhile();
      continue;
    }
    const ssize_t count = TEMP_FAILURE_RETRY(read(from_child_, buffer.data(), buffer.size()));
    ended_ = count <= 0;
    bytes.append(buffer.data(), std::max<ssize_t>(count, 0));
  }
  // Where SIGCHLD is ignored there is no exit status, so a whole answer ends with its own size.
  std::size_t size = 0;
  if (bytes.size() < sizeof size) {
    return std::nullopt;
  }
  const std::size_t sent = bytes.size() - sizeof size;
  bytes.copy(reinterpret_cast<char*>(&size), sizeof size, sent);
  bytes.resize(sent);
  return size == sent ? std::optional(std::move(bytes)) : std::nullopt;
}

}  // namespace shaftflex::meshing
