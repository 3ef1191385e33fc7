#pragma once

#include <span>
#include <string>

#include "dynamics/regulated_pass.hpp"
#include "dynamics/tuning_review.hpp"

/// The responses of a cutting loop and its regulator, sampled closely enough to draw.
namespace shaftflex::dynamics {

/// Columns of one length, the first being time or frequency. NaN stands for no value.
struct Curves {
  struct Column {
    std::string name;
    std::vector<double> values;
  };

  std::vector<Column> columns;

  /// The values of that name, which are added as the last column if they are new.
  std::vector<double>& operator[](const std::string& name);
};

/// The responses to a step of each input, and the two approximations of that to the feed.
Curves step_curves(const CuttingLoop& loop, const Sensitivities& to);

/// The same as gain and phase, up to four times the spindle frequency.
Curves frequency_curves(const CuttingLoop& loop, const Sensitivities& to);

/// The responses of each stable tuning, on the exact plant, to steps of set point and disturbance.
Curves regulator_curves(const CuttingLoop& loop, double gain,
                        std::span<const TuningReview> reviews);

/// About 2,000 of the instants, among them those of the extreme errors and feeds.
std::vector<Instant> thinned_instants(const TimedPass& pass);

}  // namespace shaftflex::dynamics
