#pragma once

#include <span>

#include "meshing/meridian_grading.hpp"
#include "meshing/mesh.hpp"
#include "model/clamping.hpp"
#include "model/profile.hpp"

namespace shaftflex::meshing {

/// Meshes a meridian section, with cell edges along the section of every steady. Plain cylinders
/// and cones become strips of long cells, and Gmsh meshes the joints between them.
Mesh<2> mesh_meridian(const model::Outline& outline, std::span<const model::Support> supports,
                      const MeridianGrading& grading);

}  // namespace shaftflex::meshing
