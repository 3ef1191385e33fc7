#include "worker/executors.hpp"

#include <sched.h>
#include <cstdlib>

#include "api/run.hpp"
#include "schema/archive.hpp"

namespace shaftflex::worker {
namespace {

using Perform = std::function<Answer(const Task&, const Caps&)>;

struct CappedTask {
  Task task;
  Caps caps;

  void describe(schema::Fields& fields) { fields.add_unnamed(task, caps.seconds, caps.bytes); }
};

Perform in_own_worker() {
  return [process = std::shared_ptr<Process>()](const Task& task, const Caps& caps) mutable {
    try {
      process = process ? process : std::make_shared<Process>();
    } catch (const model::RunError&) {
      return current_failure();
    }
    return process->perform(task, caps);
  };
}

Perform on_rank(int rank) {
  return [rank](const Task& task, const Caps& caps) {
    Answer answer;
    schema::unpack(api::installed_elasticity().ask_rank(rank, schema::pack(CappedTask{task, caps})),
                   answer);
    return answer;
  };
}

api::Executor executor_of(Perform perform, const api::WorkerOptions& limits) {
  return [perform = std::move(perform), caps = caps_of(limits)](const api::RunOptions& options,
                                                                const input::Files& files) {
    api::RunResult result;
    perform(Task(api::RunOptions::name, options, files), caps).unpack_result(result);
    return result;
  };
}

}  // namespace

std::size_t worker_count(const api::WorkerOptions& options) {
  cpu_set_t cores;
  return options.workers.value_or(
      sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1);
}

Caps caps_of(const api::WorkerOptions& options) {
  return {options.time_limit, options.memory_limit << 20};
}

std::vector<api::Executor> local_executors(const api::WorkerOptions& options) {
  return std::vector(worker_count(options), executor_of(in_own_worker(), options));
}

bool launched_with_others() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const char* size = std::getenv(name)) {
      return std::strtol(size, nullptr, 10) > 1;
    }
  }
  return false;
}

std::vector<api::Executor> cluster_executors(const api::WorkerOptions& options) {
  std::vector executors{executor_of(in_own_worker(), options)};
  for (int rank = 1; rank < api::installed_elasticity().ranks(); ++rank) {
    executors.push_back(executor_of(on_rank(rank), options));
  }
  return executors;
}

model::ElasticityBackend::Answer rank_executor() {
  return [perform = in_own_worker()](const std::string& bytes) {
    CappedTask sent;
    schema::unpack(bytes, sent);
    return schema::pack(perform(sent.task, sent.caps));
  };
}

}  // namespace shaftflex::worker
