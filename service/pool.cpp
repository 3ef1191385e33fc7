#include "service/pool.hpp"

namespace shaftflex::service {
namespace {

constexpr std::string_view shutting_down = "the server is shutting down";

}  // namespace

Pool::Pool(std::size_t workers, std::size_t queue, const Caps& caps)
    : caps_(caps), places_(workers + queue), workers_(workers) {
  for (Worker& worker : workers_) {
    idle_.push_back(&worker);
  }
}

Pool::Ticket Pool::admit() {
  Ticket ticket(this, [this](void* /*pool*/) { --taken_; });
  return ++taken_ <= places_ ? ticket : nullptr;
}

Reply Pool::run(const Ticket& /*ticket*/, const Request& request, const Watch& watch) {
  std::unique_lock lock(mutex_);
  const auto place = line_.insert(line_.end(), &request);
  const auto reason_to_leave = [&] { return closed_ ? shutting_down : watch.reason_to_stop(); };
  while (reason_to_leave().empty() && (idle_.empty() || place != line_.begin())) {
    changed_.wait_for(lock, std::chrono::milliseconds(50));
  }
  line_.erase(place);
  changed_.notify_all();
  if (const std::string_view reason = reason_to_leave(); !reason.empty()) {
    return refusal(unavailable, reason);
  }
  Worker* worker = idle_.back();
  idle_.pop_back();
  lock.unlock();

  const Ticket borrowed(worker, [this](Worker* returned) {
    const std::scoped_lock again(mutex_);
    idle_.push_back(returned);
    changed_.notify_all();
  });
  watch.progress("starting", 0);
  const auto reason_to_stop = [&] {
    return out_of_grace_ ? shutting_down : watch.reason_to_stop();
  };
  return worker->ask(request, caps_, {watch.progress, reason_to_stop});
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
