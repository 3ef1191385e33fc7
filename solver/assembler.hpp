#pragma once

#include <memory>

#include "meshing/mesh.hpp"
#include "model/material.hpp"
#include "solver/constraints.hpp"

namespace shaftflex::solver {

/// Builds stiffness matrices on one mesh with deal.II, which no other file includes.
template <int dim>
class Assembler {
 public:
  /// The mesh must outlive this.
  explicit Assembler(const meshing::Mesh<dim>& mesh);
  ~Assembler();

  const meshing::Mesh<dim>& mesh() const { return mesh_; }

  /// Tᵀ K T with K = ∫ ε(v) : C : ε(u) dV, in full. A constrained dof keeps only its diagonal.
  /// May be called from several threads.
  template <class Kinematics>
  SparseMatrix stiffness(const Kinematics& kinematics, const model::Material& material,
                         const Constraints& constraints) const;

 private:
  struct Space;

  const meshing::Mesh<dim>& mesh_;
  std::unique_ptr<const Space> space_;
};

}  // namespace shaftflex::solver
