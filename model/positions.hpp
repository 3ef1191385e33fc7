#pragma once

#include <algorithm>
#include <vector>

#include "model/axes.hpp"

namespace shaftflex::model {

/// Ascending, without any position that is within `gap` of the one kept before it.
inline std::vector<double> distinct(std::vector<double> positions, double gap = coincidence) {
  std::ranges::sort(positions);
  const auto same = [gap](double kept, double next) { return next - kept <= gap; };
  positions.erase(std::unique(positions.begin(), positions.end(), same), positions.end());
  return positions;
}

}  // namespace shaftflex::model
