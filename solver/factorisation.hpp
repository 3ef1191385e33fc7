#pragma once

#include <memory>
#include "solver/sparse_matrix.hpp"

namespace shaftflex::solver {

/// A stiffness matrix K, factorised once for every load that follows.
class Factorisation {
 public:
  virtual ~Factorisation() = default;

  /// K⁻¹ loads
  virtual Eigen::MatrixXd solve(const Eigen::MatrixXd& loads) const = 0;

  /// probesᵀ K⁻¹ loads, the loads being the first `load_count` probes.
  virtual Eigen::MatrixXd influence(const SparseMatrix& probes, Eigen::Index load_count) const = 0;
};

/// Trilinos's KLU: next to no set-up, which suits the many small systems of the harmonic
/// model. Separate factorisations may run in separate threads, and none needs MPI.
std::unique_ptr<Factorisation> factorise_with_klu(const SparseMatrix& stiffness);

/// SuiteSparse's supernodal CHOLMOD, the fastest for the solid model on one machine.
/// Requires three unknowns to a node. Frees `stiffness` before it builds the factor.
std::unique_ptr<Factorisation> factorise_with_cholmod(SparseMatrix&& stiffness);

}  // namespace shaftflex::solver
