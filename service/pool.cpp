#include "service/pool.hpp"

#include "worker/json_request.hpp"

namespace shaftflex::service {
namespace {

constexpr std::string_view shutting_down = "the server is shutting down";

}  // namespace

Pool::Pool(std::size_t workers, std::size_t queue, const worker::Caps& caps)
    : caps_(caps), places_(workers + queue) {
  while (workers_.size() < workers) {
    idle_.push_back(&workers_.emplace_back(worker::Launch{worker::Launch::Role::warm}));
  }
}

Pool::Ticket Pool::admit() {
  Ticket ticket(this, [this](void* /*pool*/) { --taken_; });
  return ++taken_ <= places_ ? ticket : nullptr;
}

Reply Pool::run(const Ticket& /*ticket*/, Request request, const worker::Watch& watch) try {
  const worker::Task task = worker::read_request(*request.command, std::exchange(request.body, {}));
  worker::Answer answer = perform(task, watch);
  if (answer.status != worker::Answer::Status::done) {
    return refusal(answer);
  }
  return {ok, worker::response_body(task, std::move(answer)),
          std::filesystem::path(task.download.value_or("")).filename()};
} catch (...) {
  return refusal(worker::current_failure());
}

worker::Answer Pool::perform(const worker::Task& task, const worker::Watch& watch) {
  std::unique_lock lock(mutex_);
  const auto place = line_.insert(line_.end(), &task);
  const auto reason_to_leave = [&] { return closed_ ? shutting_down : watch.reason_to_stop(); };
  while (reason_to_leave().empty() && (idle_.empty() || place != line_.begin())) {
    changed_.wait_for(lock, std::chrono::milliseconds(50));
  }
  line_.erase(place);
  changed_.notify_all();
  if (const std::string_view reason = reason_to_leave(); !reason.empty()) {
    return worker::failure(worker::Answer::Status::unavailable, {std::string(reason)});
  }
  worker::Process* process = idle_.back();
  idle_.pop_back();
  lock.unlock();

  const Ticket borrowed(process, [this](worker::Process* returned) {
    const std::scoped_lock again(mutex_);
    idle_.push_back(returned);
    changed_.notify_all();
  });
  watch.progress("starting", 0);
  const auto reason_to_stop = [&] {
    return out_of_grace_ ? shutting_down : watch.reason_to_stop();
  };
  return process->perform(task, caps_, {watch.progress, reason_to_stop});
}

void Pool::close(std::chrono::milliseconds grace) {
  std::unique_lock lock(mutex_);
  closed_ = true;
  changed_.notify_all();
  changed_.wait_for(lock, grace, [&] { return idle_.size() == workers_.size(); });
  out_of_grace_ = true;
}

Pool::Load Pool::load() const {
  const std::scoped_lock lock(mutex_);
  return {workers_.size(), workers_.size() - idle_.size(), line_.size()};
}

}  // namespace shaftflex::service
