#pragma once

#include <span>

#include "model/action.hpp"
#include "model/compliance.hpp"

namespace shaftflex::model {

/// The sections that matter with the tool at z: its own, then each follower's.
std::vector<double> moving_sections(const Case& job, double z);

/// How the shaft answers on the fixed supports. There is a column for each action, and then
/// one for each Direction of a unit load on each of the moving_sections.
struct Influence {
  Eigen::MatrixXd motion;     ///< six rows for each of those sections
  Eigen::MatrixXd reactions;  ///< six rows for each support

  /// All zero.
  Influence(const Case& job, std::size_t action_count);

  /// The axis compliance of the tool's section.
  double axis() const { return motion(radial, motion.cols() - motion.rows()); }
};

/// Sets the followers on the shaft, and gives what the tool at z then feels. The tip and the wall
/// are left to the caller.
StationCompliance at_tool(const Case& job, std::span<const Action> actions, double z,
                          Influence influence);

}  // namespace shaftflex::model
