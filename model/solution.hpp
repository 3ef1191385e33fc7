#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/accuracy.hpp"
#include "model/compliance.hpp"
#include "model/errors.hpp"
#include "model/monitor.hpp"

namespace shaftflex::model {

/// One mesh of a refinement.
struct MeshLevel {
  std::size_t unknowns = 0;
  /// Relative error of the compliances on this mesh, judged from the one before. 0 for the first.
  double error_estimate = 0;
  /// Its compliances at the first station (mm/N).
  double axis = 0;
  double wall = 0;
  double lever = 0;
};

/// The last of a refinement, which is the one used; all zero for the beam model.
inline MeshLevel final_mesh(std::span<const MeshLevel> meshes) {
  return meshes.empty() ? MeshLevel{} : meshes.back();
}

/// A model that is fine enough for some stations, and its answers there.
template <class Model>
struct SolutionOf {
  std::shared_ptr<const Model> model;
  std::vector<StationCompliance> stations;
  /// The meshes tried, the last being the one used. None for the beam model, which is exact.
  std::vector<MeshLevel> meshes;
  std::vector<std::string> warnings;
  /// Why the error may be above the accuracy asked for, as a clause.
  std::string shortfall;

  void warn_if_beyond(double accuracy) {
    if (const double estimate = final_mesh(meshes).error_estimate; estimate > accuracy) {
      warnings.push_back(accuracy_missed(accuracy, estimate, shortfall));
    }
  }
};

using Solution = SolutionOf<ElasticModel>;

/// Time or memory ran out before there were two meshes to compare. The cause is a clause.
struct Stopped : RunError {
  explicit Stopped(std::string cause, Solution first = {})
      : RunError(std::move(cause)), so_far(std::move(first)) {}

  Solution so_far;  ///< of the first mesh, if that was finished
};

}  // namespace shaftflex::model
