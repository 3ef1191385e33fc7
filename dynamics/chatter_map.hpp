#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "dynamics/lobes.hpp"

namespace shaftflex::dynamics {

/// The deepest of a case's passes, which is the one to chatter.
struct DeepestPass {
  model::Case job;  ///< with the shaft as this pass leaves it
  machining::Stock stock;

  /// Nothing where the tool cuts air.
  std::optional<ChipForce> force_at(double z) const;
  /// Of the spindle (rev/min). Nothing if the case gives none, or if opposed tools move the lobes.
  std::optional<double> speed_at(double z) const;
};

DeepestPass deepest_pass(const model::Case& job, const machining::Solver& solver);

/// The limits with the tool at one position.
struct StationLimits {
  double z = 0;
  double depth = 0;            ///< of the case's own cut (mm)
  double depth_per_width = 1;  ///< sin κ
  std::optional<double> speed;
  Limit least;  ///< at any speed
  Limit own;    ///< at `speed`, or at any if there is none
  std::vector<Limit> at_speeds;

  double depth_of(const Limit& limit) const { return depth_per_width * limit.width; }
  /// The stable depth over the case's own. Below 1 it chatters.
  double margin() const { return depth_of(own) / depth; }
};

/// The limits at z and at these speeds, given those of any one speed.
StationLimits limits_at(const DeepestPass& cut, double z, std::span<const double> speeds,
                        const std::function<Limit(std::optional<double> speed)>& limit);

struct MapRequest {
  std::span<const double> positions;  ///< ascending
  std::span<const double> speeds;     ///< rev/min
  std::size_t anchors = 11;
  std::optional<TapTest> tap;
};

/// The limits along the pass.
///
/// A shaft that changes as it is cut is solved at so many anchors, and the limits are interpolated
/// between them. It is also solved wherever its rests change, which with a follower is everywhere.
std::vector<StationLimits> map_limits(const DeepestPass& cut, const machining::Pass& pass,
                                      const MapRequest& request, const machining::Solver& solver);

/// At each speed, the least stable depth among these positions (mm).
std::vector<double> stable_depths(std::span<const StationLimits> positions);

}  // namespace shaftflex::dynamics
