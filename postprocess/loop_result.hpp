#pragma once

#include <span>

#include "dynamics/regulated_pass.hpp"
#include "dynamics/tuning_review.hpp"
#include "postprocess/result.hpp"

/// The parts of the result of `dynamics`.
namespace shaftflex::postprocess {

/// The loop, its time constants, its static gains, and the errors of its approximations.
Json loop_to_json(const dynamics::CuttingLoop& loop, const dynamics::Sensitivities& to);

/// The chosen tuning's figures and difference equation, and "tunings". Requires it to be stable.
Json regulator_to_json(std::span<const dynamics::TuningReview> reviews, int tuning,
                       double sample_time);

Json station_to_json(const dynamics::LinearCut& cut);

/// `regulated` names what was varied. The pass's time is compared with that of `unregulated`.
Json timed_pass_to_json(std::string_view regulated, const dynamics::TimedPass& pass,
                        const dynamics::TimedPass& unregulated);

std::string loop_summary(const Json& result);

}  // namespace shaftflex::postprocess
