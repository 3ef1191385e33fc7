#pragma once

#include <string>
#include <vector>

#include "model/case.hpp"

namespace shaftflex::model {

/// One unit of something that acts on the shaft besides the tool. The models are linear, so they
/// answer for a unit of each action, and the pass decides how much of it there is.
struct Action {
  /// The far end of a support's spring moves.
  struct Shift {
    std::size_t support;  ///< in the order of Case::supports_at
    Direction direction;
    double distance;  ///< mm
  };

  std::string name;  ///< in the error budget
  std::vector<SectionLoad> loads;
  Eigen::Vector2d weight = Eigen::Vector2d::Zero();  ///< across the axis (N/mm³)
  std::vector<Shift> shifts;

  std::array<Schedule, 2> factors{1, 1};
  /// A rest with a gap is a closed one that is free to shift so far. Its radial and tangential
  /// shifts are two actions in a row, and contact decides their amounts.
  double gap = 0;

  /// With the tool at z.
  double amount(double z) const { return gap > 0 ? 0 : factors[0].at(z) * factors[1].at(z); }
};

/// Those that the case has, with the gaps last.
std::vector<Action> actions(const Case& job);

/// Whether the tool is all that loads the shaft, on fixed supports only.
bool plain(const Case& job);

}  // namespace shaftflex::model
