#pragma once

#include <Eigen/Core>
#include <memory>

/// Eigen's dense factorisations. Each takes seconds to compile, so it is compiled here alone.
namespace shaftflex::model {

/// A square matrix, factorised with partial pivoting.
class DenseLu {
 public:
  DenseLu() = default;
  explicit DenseLu(const Eigen::MatrixXd& matrix);

  Eigen::Index size() const;
  Eigen::MatrixXd solve(const Eigen::MatrixXd& right_sides) const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

/// A symmetric matrix that is positive definite or semidefinite, factorised as L D Lᵀ.
class DenseLdlt {
 public:
  DenseLdlt() = default;
  explicit DenseLdlt(const Eigen::MatrixXd& matrix);

  Eigen::MatrixXd solve(const Eigen::MatrixXd& right_sides) const;
  /// W, such that W Wᵀ is the matrix.
  Eigen::MatrixXd root() const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

Eigen::MatrixXd inverse(const Eigen::MatrixXd& matrix);

/// Of a symmetric matrix, from the least eigenvalue to the greatest.
struct Spectrum {
  Eigen::VectorXd values;
  Eigen::MatrixXd vectors;
};

Spectrum spectrum_of(const Eigen::MatrixXd& symmetric);
Eigen::VectorXd eigenvalues_of(const Eigen::MatrixXd& symmetric);

/// Of a positive semidefinite matrix. Eigenvalues within round-off of zero count as zero.
Eigen::MatrixXd pseudo_inverse(const Eigen::MatrixXd& symmetric);

}  // namespace shaftflex::model
