#include "program/worker_main.hpp"

#include <fmt/format.h>
#include <malloc.h>
#include <poll.h>
#include <sys/prctl.h>
#include <unistd.h>
#include <chrono>
#include <mutex>
#include <thread>

#include "api/run.hpp"
#include "program/perform.hpp"
#include "schema/archive.hpp"
#include "worker/channel.hpp"
#include "worker/process.hpp"

namespace shaftflex::program {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using Role = worker::Launch::Role;
using worker::parent_socket;

constexpr int guest_idle_ms = 10 * 60 * 1000;

/// Ends the process, whatever it is doing, once the other end of its socket has gone.
void end_with_parent(Role role) {
  std::thread([role] {
    pollfd parent{parent_socket, POLLRDHUP};
    TEMP_FAILURE_RETRY(poll(&parent, 1, -1));
    if (std::error_code ignored; role != Role::guest) {
      std::filesystem::remove(std::filesystem::temp_directory_path(ignored), ignored);  // if empty
    }
    _exit(0);
  }).detach();
}

/// A fault here is met again, and reported, by the first task that it matters to.
void warm_up() {
  api::RunOptions options;
  options.source = {
      api::CaseSource::Form::text,
      "material.name = 'C45'\nclamping.scheme = 'chuck'\nsegment = [{length = 9, diameter = 3}]"};
  perform({api::RunOptions::name, options, input::Files(input::Files::Uploads())});
}

}  // namespace

int work_as(std::string_view role_name) {
  const auto& names = worker::Launch::role_names;
  const auto role = static_cast<Role>(std::ranges::find(names, role_name) - names.begin());
  if (role == Role::guest && fork() != 0) {
    return 0;
  }
  prctl(PR_SET_NAME, "shaftflex");
  end_with_parent(role);
  if (role == Role::warm) {
    warm_up();
  }

  std::mutex sending;
  Clock::time_point told;
  const model::Progress progress = [&](std::string_view stage, double fraction) {
    const std::scoped_lock lock(sending);
    if (Clock::now() - told > 100ms) {
      worker::channel::send(parent_socket,
                            {worker::says::progress, stage, fmt::format("{:.3f}", fraction)});
      told = Clock::now();
    }
  };
  while (role != Role::guest || worker::channel::ready(parent_socket, guest_idle_ms)) {
    const std::optional<std::vector<std::string>> parts = worker::channel::receive(parent_socket);
    if (!parts) {
      std::this_thread::sleep_for(1s);  // while the other thread tidies up
      break;
    }
    worker::channel::send(parent_socket,
                          {worker::says::begun, api::version(), std::to_string(getpid())});
    const Clock::time_point began = told = Clock::now();
    worker::Task task;
    schema::unpack(parts->at(0), task);
    const std::string answer = schema::pack(perform(std::move(task), progress));
    if (std::error_code ignored; role == Role::guest) {
      std::filesystem::current_path("/", ignored);  // so that the host's folder can be unmounted
    }
    if (Clock::now() - began > 300ms) {
      malloc_trim(0);
    }
    worker::channel::send(parent_socket, {worker::says::answer, answer});
  }
  _exit(0);
}

}  // namespace shaftflex::program
