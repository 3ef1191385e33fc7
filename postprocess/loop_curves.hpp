#pragma once

#include <span>

#include "dynamics/regulated_pass.hpp"
#include "dynamics/tuning_review.hpp"
#include "postprocess/result.hpp"

/// The curves of `dynamics`, as rows for CSV files and the report.
namespace shaftflex::postprocess {

/// The answers to a step of each input, and the two approximations of that to the feed.
Json step_rows(const dynamics::CuttingLoop& loop, const dynamics::Sensitivities& to);

/// The same as gain and phase, up to four times the spindle frequency.
Json frequency_rows(const dynamics::CuttingLoop& loop, const dynamics::Sensitivities& to);

/// The answers of each stable tuning, on the exact plant, to steps of set point and disturbance.
Json regulator_rows(const dynamics::CuttingLoop& loop, double gain,
                    std::span<const dynamics::TuningReview> reviews);

/// About 2,000 of the instants, among them those of the extreme errors and feeds.
Json pass_rows(std::string_view regulated, const dynamics::TimedPass& pass);

}  // namespace shaftflex::postprocess
