#pragma once

#include "solver/sparse_matrix.hpp"

namespace shaftflex::solver {

/// A stiffness matrix K, factorised once for every load that follows. Several threads may use it.
class Factorisation {
 public:
  virtual ~Factorisation() = default;

  /// K⁻¹ loads
  virtual Eigen::MatrixXd solve(const Eigen::MatrixXd& loads) const = 0;

  /// probesᵀ K⁻¹ loads, the loads being the first `load_count` probes.
  virtual Eigen::MatrixXd influence(const SparseMatrix& probes, Eigen::Index load_count) const = 0;
};

}  // namespace shaftflex::solver
