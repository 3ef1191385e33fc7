#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/compliance.hpp"

namespace shaftflex::model {

/// Told the current stage of long work and how much of that stage is done, from 0 to 1.
using Progress = std::function<void(std::string_view stage, double fraction)>;

inline void no_progress(std::string_view /*stage*/, double /*fraction*/) {}

/// One mesh of a refinement.
struct MeshLevel {
  std::size_t unknowns = 0;
  /// Relative error of the compliances on this mesh, judged from the one before. 0 for the first.
  double error_estimate = 0;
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
};

using Solution = SolutionOf<ElasticModel>;

}  // namespace shaftflex::model
