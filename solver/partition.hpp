#pragma once

#include "meshing/mesh.hpp"
#include "model/material.hpp"
#include "solver/constraints.hpp"

namespace shaftflex::solver {

struct SolidProblem {
  meshing::Mesh<3> mesh;
  model::Material material;
  Constraints constraints;
  SparseMatrix addition;  ///< to the elastic stiffness
};

/// How one stretch of the shaft stands in the whole.
struct Stretch {
  std::vector<std::uint32_t> nodes;  ///< all that its matrix touches, ascending
  std::vector<bool> owned;           ///< for each of them: whether no earlier stretch touches it
  /// Those that other stretches touch too, as indices into `nodes`.
  std::vector<std::uint32_t> shared;
  /// The number of each of those among the shared nodes of all stretches, and how many these are.
  std::vector<int> joint_numbers;
  int joint_count = 0;
};

/// Cuts the shaft into `count` stretches of about as many cells, where few nodes are shared, and
/// leaves in `problem` only the cells and the addition of that at `index`.
Stretch keep_stretch(SolidProblem& problem, int index, int count);

}  // namespace shaftflex::solver
