#pragma once

#include <span>

#include "dynamics/linear_cut.hpp"
#include "dynamics/tuning_review.hpp"

/// What a cut needs for its loop to be analysed and regulated. Each throws InputError.
namespace shaftflex::dynamics {

/// A force law, a feed and a speed; for a plunge, a depth too.
void require_loop_input(const model::Case& job, Process process);

/// A loop that is stable by itself, and within the limit on B. `remedy` is for an unstable one.
void require_stable(const CuttingLoop& loop, std::string remedy);

/// A stable cut whose feed has a hold on the quantity.
void require_regulable(const LinearCut& cut, Held held);

/// A tuning that is stable, also when sampled so often (s).
void require_stable(std::span<const TuningReview> reviews, int tuning, double sample_time);

}  // namespace shaftflex::dynamics
