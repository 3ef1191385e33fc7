#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "model/deformation.hpp"

namespace shaftflex::postprocess {

/// Triangles to be looked at, anticlockwise from outside, with a value at each point.
struct Surface {
  std::vector<Eigen::Vector3d> points;
  std::vector<double> values;
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// The boundary of a mesh. `sources` receives the point of the mesh behind each of its points.
/// Its values are left empty.
Surface boundary_of(const model::DisplayMesh& mesh, std::vector<std::uint32_t>& sources);

}  // namespace shaftflex::postprocess
