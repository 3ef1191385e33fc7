#pragma once

#include <functional>
#include <span>

#include "model/solution.hpp"

namespace shaftflex::solver {

/// Ever finer models of one shaft. Cell sizes go with the scale, which starts at 1.
struct MeshLadder {
  struct Rung {
    std::shared_ptr<const model::ElasticModel> model;
    std::size_t unknowns;
  };

  /// It calls `progress` often, which throws when time is up. The model may keep a copy.
  std::function<Rung(double scale, const model::Progress& progress)> build;

  double ratio;  ///< of each scale to the one before
  /// The ratio of a short step, taken where that should be enough. So as not to magnify the noise
  /// of meshing, its estimate looks back over the step before too.
  double short_ratio;
  std::size_t unknown_limit;
  model::Leniency leniency;
  /// So many meshes are finished however late it is.
  std::size_t meshes_in_any_case = 0;
};

/// Throws InputError if there are more unknowns than the limit.
void refuse_past_limit(double unknowns, std::size_t limit);

/// Climbs until the error estimate meets the goal. It compares each mesh with the one before and
/// never with beam theory, so it measures the mesh alone. The estimate supposes that the error
/// falls with the square of the cell size; it is seen to fall faster.
///
/// With no deadline, it throws InputError as soon as the accuracy is plainly beyond the limit on
/// unknowns. If that limit, time, memory or a failure ends the climb, the last mesh stands, with
/// the reason; before there are two, it throws model::Stopped.
model::Solution refine(const MeshLadder& ladder, std::span<const double> stations,
                       const model::Goal& goal, const model::Monitor& monitor);

}  // namespace shaftflex::solver
