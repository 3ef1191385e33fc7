#pragma once

#include <string>

#include "service/worker.hpp"
#include "study/sweep.hpp"

/// How a variant of a study gets solved. Its question is the body of a request to `run`.
namespace shaftflex::app {

/// In this process.
study::Hand own_hand();
/// In a worker of its own, which starts when it is first needed.
study::Hand worker_hand(const service::Caps& caps);
/// In a worker of another MPI rank.
study::Hand rank_hand(int rank, const service::Caps& caps);

/// What such a rank does with what it is sent.
std::function<std::string(const std::string&)> errand_runner();

}  // namespace shaftflex::app
