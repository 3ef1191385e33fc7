#pragma once

#include "model/case.hpp"

namespace shaftflex::dynamics {

/// Which way the tool feeds: along the shaft, or towards its axis. Grinding is either, with the
/// wheel's force law.
enum class Process { longitudinal, plunge };
inline constexpr std::array<std::string_view, 2> process_names{"longitudinal", "plunge"};

/// A case's force law, at any depth and feed.
class CuttingLaw {
 public:
  CuttingLaw(model::Case job, Process process);

  /// On the shaft (N), for the depth (mm) and feed (mm/rev) that are really cut. In a plunge the
  /// depth is the width of the edge, and the law's whole thrust is radial.
  model::Vector3 operator()(double depth, double feed, double z);

 private:
  model::Case job_;
  Process process_;
};

/// The job as a pass can solve it for plunges at every position: nothing is removed on the way, and
/// the force is steadily that of a plunge at z. Requires a force law, a depth and a feed.
model::Case as_plunge(model::Case job, double z);

/// The time of one revolution with the tool at z (s). Requires a spindle or cutting speed.
double revolution_at(const model::Case& job, double z);

}  // namespace shaftflex::dynamics
