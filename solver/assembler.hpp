#pragma once

#include "model/material.hpp"
#include "solver/constraints.hpp"
#include "solver/element.hpp"
#include "solver/kinematics.hpp"
#include "solver/upper_triangle.hpp"

namespace shaftflex::solver {

/// Integrates over a mesh once, and then gives its stiffness matrix for any harmonic at little
/// cost.
template <class Kinematics>
class Assembler {
 public:
  explicit Assembler(const Space<Kinematics::dim>& space);

  /// Tᵀ K T + `addition`, with K = ∫ ε(v) : C : ε(u) dV. A constrained dof keeps only its diagonal.
  /// May be called from several threads.
  UpperTriangle stiffness(const Kinematics& kinematics, const model::Material& material,
                          const Constraints& constraints, const SparseMatrix& addition) const;

 private:
  void list_neighbours(const Mesh<Kinematics::dim>& mesh);
  SparseMatrix through_masters(const NodeStiffness& between, const Constraints& constraints) const;

  /// For each node, those up to it that share a cell with it, and the moments with each.
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> neighbours_;
  std::vector<model::Matrix3> moments_;
};

}  // namespace shaftflex::solver
