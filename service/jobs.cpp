#include "service/jobs.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <optional>
#include <random>
#include <thread>

namespace shaftflex::service {

using Clock = std::chrono::steady_clock;
using Phase = JobState::Phase;

struct Jobs::Job {
  std::string stage;
  double fraction = 0;
  std::optional<Reply> reply;
  Clock::time_point finished;
  std::jthread thread;  ///< last, so that it is stopped and joined before the rest goes
};

namespace {

Reply no_such_job() {
  return refusal(not_found, "there is no such job: it was removed, or finished too long ago");
}

}  // namespace

Jobs::Jobs(Pool& pool) : pool_(pool) {}

Jobs::~Jobs() = default;

Reply Jobs::start(Pool::Ticket ticket, Request request) {
  std::random_device random;
  const std::string id =
      fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
  const std::scoped_lock lock(mutex_);
  forget_old();
  Job& job = *(jobs_[id] = std::make_unique<Job>());
  job.thread = std::jthread([this, &job, ticket = std::move(ticket),
                             request = std::move(request)](const std::stop_token& cancel) mutable {
    const auto progress = [&](std::string_view stage, double fraction) {
      const std::scoped_lock telling(mutex_);
      job.stage = stage;
      job.fraction = fraction;
    };
    const auto reason = [&] {
      return std::string_view(cancel.stop_requested() ? "cancelled" : "");
    };
    Reply reply = pool_.run(ticket, std::move(request), {progress, reason});
    const std::scoped_lock telling(mutex_);
    job.reply = std::move(reply);
    job.finished = Clock::now();
  });
  return reply_with(accepted, JobState{.id = id, .state = Phase::queued});
}

Reply Jobs::state(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  forget_old();
  const auto found = jobs_.find(id);
  if (found == jobs_.end()) {
    return no_such_job();
  }
  const Job& job = *found->second;
  if (job.reply) {
    return reply_with(ok, JobState{.id = id, .state = Phase::finished, .fraction = 1});
  }
  return reply_with(ok, JobState{.id = id,
                                 .state = job.stage.empty() ? Phase::queued : Phase::running,
                                 .stage = job.stage,
                                 .fraction = job.fraction});
}

Reply Jobs::result(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  forget_old();
  const auto found = jobs_.find(id);
  if (found == jobs_.end()) {
    return no_such_job();
  }
  return found->second->reply.value_or(refusal(not_yet, "the job has not finished yet"));
}

Reply Jobs::remove(const std::string& id) {
  std::unique_lock lock(mutex_);
  const auto removed = jobs_.extract(id);
  lock.unlock();  // which its thread needs in order to end
  return removed ? reply_with(ok, JobState{.id = id, .state = Phase::removed}) : no_such_job();
}

void Jobs::forget_old() {
  std::vector<std::pair<Clock::time_point, std::string>> finished;
  for (const auto& [id, job] : jobs_) {
    if (job->reply) {
      finished.emplace_back(job->finished, id);
    }
  }
  std::ranges::sort(finished, std::greater());
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < finished.size(); ++i) {
    const auto& [time, id] = finished[i];
    bytes += jobs_[id]->reply->body.size();
    if (i >= 64 || (i > 0 && bytes > (std::size_t{256} << 20)) ||
        Clock::now() - time > std::chrono::minutes(10)) {
      jobs_.erase(id);
    }
  }
}

}  // namespace shaftflex::service
