#pragma once

#include "model/case.hpp"

namespace shaftflex::advice {

/// Whether the case gives a feed and a speed, so that cutting_time is in seconds.
bool has_time(const model::Case& job);

/// The time that all passes spend cutting, ∫ dz / (feed · spindle speed), without returns or
/// set-up. A feed or a speed that the case leaves out counts as 1, which still serves to compare.
double cutting_time(const model::Case& job);

}  // namespace shaftflex::advice
