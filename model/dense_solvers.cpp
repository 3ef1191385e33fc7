#include "model/dense_solvers.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <limits>

namespace shaftflex::model {

using Eigen::MatrixXd;
using Eigen::VectorXd;

struct DenseLu::Factors {
  Eigen::PartialPivLU<MatrixXd> lu;
};

DenseLu::DenseLu(const MatrixXd& matrix)
    : factors_(std::make_shared<Factors>(Factors{Eigen::PartialPivLU<MatrixXd>(matrix)})) {}

Eigen::Index DenseLu::size() const {
  return factors_->lu.rows();
}

MatrixXd DenseLu::solve(const MatrixXd& right_sides) const {
  return factors_->lu.solve(right_sides);
}

struct DenseLdlt::Factors {
  Eigen::LDLT<MatrixXd> ldlt;
};

DenseLdlt::DenseLdlt(const MatrixXd& matrix)
    : factors_(std::make_shared<Factors>(Factors{Eigen::LDLT<MatrixXd>(matrix)})) {}

MatrixXd DenseLdlt::solve(const MatrixXd& right_sides) const {
  return factors_->ldlt.solve(right_sides);
}

MatrixXd DenseLdlt::root() const {
  const Eigen::LDLT<MatrixXd>& ldlt = factors_->ldlt;
  MatrixXd lower = ldlt.matrixL();
  for (Eigen::Index i = 0; i < lower.cols(); ++i) {
    lower.col(i) *= std::sqrt(std::max(ldlt.vectorD()(i), 0.0));
  }
  return ldlt.transpositionsP().transpose() * lower;
}

MatrixXd inverse(const MatrixXd& matrix) {
  return DenseLu(matrix).solve(MatrixXd::Identity(matrix.rows(), matrix.cols()));
}

Spectrum spectrum_of(const MatrixXd& symmetric) {
  const Eigen::SelfAdjointEigenSolver<MatrixXd> solved(symmetric);
  return {solved.eigenvalues(), solved.eigenvectors()};
}

VectorXd eigenvalues_of(const MatrixXd& symmetric) {
  return Eigen::SelfAdjointEigenSolver<MatrixXd>(symmetric, Eigen::EigenvaluesOnly).eigenvalues();
}

MatrixXd pseudo_inverse(const MatrixXd& symmetric) {
  if (symmetric.size() == 0) {
    return symmetric;
  }
  const auto [values, vectors] = spectrum_of(symmetric);
  const double round_off = 4 * static_cast<double>(values.size()) * values.maxCoeff() *
                           std::numeric_limits<double>::epsilon();
  MatrixXd scaled = vectors.transpose();
  for (Eigen::Index i = 0; i < values.size(); ++i) {
    scaled.row(i) *= values(i) > round_off ? 1 / values(i) : 0;
  }
  return vectors * scaled;
}

}  // namespace shaftflex::model
