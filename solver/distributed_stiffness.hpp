#pragma once

#include <memory>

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

/// One rank's share of the solid model's stiffness matrix and of its factor.
/// Every rank makes every call together, and only rank 0's arguments and answers count.
class DistributedStiffness {
 public:
  explicit DistributedStiffness(SolidProblem problem);
  ~DistributedStiffness();

  Eigen::MatrixXd solve(const Eigen::MatrixXd& loads);

 private:
  struct Trilinos;
  std::unique_ptr<Trilinos> trilinos_;
};

}  // namespace shaftflex::solver
