#pragma once

#include <functional>
#include <span>

#include "model/solution.hpp"

namespace shaftflex::solver {

/// What a small axis compliance is judged against, where that is more than its own value.
struct Leniency {
  double neighbourhood = 0;    ///< its largest value within so many radii
  double share_of_tensor = 0;  ///< so much of the peak of the tensor's diagonal
};

/// Ever finer models of one shaft. Cell sizes go with the scale, which starts at 1.
struct MeshLadder {
  struct Rung {
    std::shared_ptr<const model::ElasticModel> model;
    std::size_t unknowns;
  };

  std::function<Rung(double scale)> build;

  double ratio;           ///< of each scale to the one before
  double first_estimate;  ///< of the unknowns of the second mesh, the first that can stand
  std::size_t unknown_limit;
  Leniency leniency;
};

/// The largest relative change between two sets of answers at the same stations:
///  - of the axis compliance, against its own value, 1 % of its peak, or what `leniency` allows;
///  - of any term of the tensor at the tool tip, wall included, against the peak of its diagonal;
///  - of the wall compliance, against ten times its own value, or a quarter of that peak.
double relative_change(std::span<const model::StationCompliance> coarse,
                       std::span<const model::StationCompliance> fine,
                       const Leniency& leniency = {});

/// Throws InputError if there are more unknowns than the limit.
void refuse_past_limit(double unknowns, std::size_t limit);

/// Climbs until the error estimate meets `accuracy`. It compares each mesh with the one before and
/// never with beam theory, so it measures the mesh alone. The estimate supposes that the error
/// falls with the square of the cell size; it is seen to fall faster.
///
/// Throws InputError as soon as the accuracy is plainly beyond the limit on unknowns. If the limit
/// ends a climb that looked possible, the last mesh stands, with a warning.
model::Solution refine(const MeshLadder& ladder, std::span<const double> stations, double accuracy);

}  // namespace shaftflex::solver
