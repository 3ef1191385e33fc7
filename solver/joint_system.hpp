#pragma once

#include <Eigen/Core>
#include <memory>
#include <vector>

namespace shaftflex::solver {

/// The equations of the unknowns that ranks share, summed by Trilinos's Epetra and factorised
/// across the ranks by Amesos MUMPS. Every rank makes every call together.
class JointSystem {
 public:
  /// `own` are the numbers of this rank's unknowns, out of `count`, and `stiffness` is its part.
  JointSystem(const std::vector<int>& own, int count, const Eigen::MatrixXd& stiffness);
  ~JointSystem();

  /// The values of this rank's unknowns under the sum of every rank's loads on its own.
  Eigen::MatrixXd solve(Eigen::MatrixXd loads);

 private:
  struct Trilinos;
  std::unique_ptr<Trilinos> trilinos_;
};

}  // namespace shaftflex::solver
