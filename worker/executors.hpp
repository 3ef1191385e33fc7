#pragma once

#include "api/case_options.hpp"
#include "worker/process.hpp"

/// Where the runs of a study are done.
namespace shaftflex::worker {

std::size_t worker_count(const api::WorkerOptions& options);
Caps caps_of(const api::WorkerOptions& options);

/// Workers on this machine, each started when it is first needed.
std::vector<api::Executor> local_executors(const api::WorkerOptions& options);

/// Whether an MPI launcher started this process beside others.
bool launched_with_others();

/// One worker here, and one on each other MPI rank. For rank 0.
std::vector<api::Executor> cluster_executors(const api::WorkerOptions& options);

/// What those other ranks do with what they are sent.
model::ElasticityBackend::Answer rank_executor();

}  // namespace shaftflex::worker
