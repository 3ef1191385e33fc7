#pragma once

#include <span>
#include <vector>

#include "model/case.hpp"

namespace shaftflex::machining {

/// `count` positions, ascending, evenly over the travel. Requires count >= 2.
std::vector<double> even_stations(const model::Travel& travel, std::size_t count);

/// The ends of the tool's travel, and the shoulders, supports, loads and programmed points on its
/// way, ascending.
std::vector<double> kink_positions(const model::Case& job);

/// Tool positions close enough to show the whole deflection curve, whatever stations were asked
/// for.
struct Survey {
  std::vector<double> positions;  ///< ascending
  /// Whether the curve may have a kink at that position: a shoulder or a support.
  std::vector<bool> kinks;
};

/// Of about so many even steps, and the kinks.
Survey plan_survey(const model::Case& job, std::size_t steps = 100);

/// The largest of `values`, between the survey's positions if the curve is smooth there.
model::Schedule::Point locate_peak(const Survey& survey, std::span<const double> values);

}  // namespace shaftflex::machining
