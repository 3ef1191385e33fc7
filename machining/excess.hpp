#pragma once

#include <vector>

#include "model/compliance.hpp"

namespace shaftflex::machining {

/// How one compliance exceeds another at the same station, in a form that varies slowly along the
/// shaft and carries over to a slightly different shaft.
struct Excess {
  model::Matrix6 section = model::Matrix6::Zero();  ///< over the base's diagonal
  double wall = 0;                                  ///< over the base's
  std::vector<model::Matrix6> reactions;            ///< in balance among themselves
  std::vector<model::Effect> effects;
};

Excess excess_of(const model::StationCompliance& compliance, const model::StationCompliance& base);

/// The inverse of excess_of.
model::StationCompliance with_excess(model::StationCompliance base, const Excess& excess);

/// What beam theory gives for another shaft, with what finite elements added to it for a similar
/// one.
model::StationCompliance carried_over(const model::StationCompliance& solved,
                                      const model::StationCompliance& its_beam,
                                      model::StationCompliance other_beam);

Excess blend(const Excess& from, const Excess& to, double along);

}  // namespace shaftflex::machining
