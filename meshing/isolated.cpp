#include "meshing/isolated.hpp"

#include <fcntl.h>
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

std::optional<std::string> run_isolated(const std::function<std::string()>& work, double seconds) {
  std::array<int, 2> ends{};
  const pid_t child = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (child < 0) {
    throw std::system_error(errno, std::generic_category(),
                            "no process could be started for the geometry");
  }
  if (child == 0) {
    be_child(work, seconds, ends[1]);
  }
  close(ends[1]);
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (const ssize_t count = TEMP_FAILURE_RETRY(read(ends[0], buffer.data(), buffer.size()))) {
    if (count < 0) {
      break;
    }
    bytes.append(buffer.data(), count);
  }
  close(ends[0]);
  TEMP_FAILURE_RETRY(waitpid(child, nullptr, 0));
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
