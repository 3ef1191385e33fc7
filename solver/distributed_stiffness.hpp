#pragma once

#include <optional>

#include "solver/cholesky.hpp"
#include "solver/joint_system.hpp"
#include "solver/partition.hpp"

namespace shaftflex::solver {

/// One rank's stretch of the solid model, condensed onto its joints with the others.
///
/// The stretch is factorised with its shared unknowns last and on springs k, so that it cannot
/// drift. With T the last block of that factor, its stiffness at the joints is T Tᵀ - k.
///
/// Every rank makes every call together, and only rank 0's arguments and answers count.
class DistributedStiffness {
 public:
  /// Throws OutOfMemory on every rank if any machine lacks the room.
  explicit DistributedStiffness(SolidProblem problem);

  /// As those of Factorisation.
  Eigen::MatrixXd solve(const Eigen::MatrixXd& loads);
  Eigen::MatrixXd influence(SparseMatrix probes, Eigen::Index load_count);

 private:
  /// Takes the rows of this stretch from those of all. A shared row goes to its owner alone.
  SparseMatrix own_rows_;
  std::optional<Cholesky> stretch_;
  Eigen::MatrixXd last_block_;
  std::optional<JointSystem> joints_;
};

}  // namespace shaftflex::solver
