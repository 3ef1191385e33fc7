#include "model/dense_solvers.hpp"

#include <gtest/gtest.h>

#include "tests/fixtures/properties.hpp"

namespace shaftflex::model {
namespace {

using Eigen::MatrixXd;

/// Of four rows, and so many independent columns.
MatrixXd any_semidefinite(int rank) {
  MatrixXd columns = 3 * MatrixXd::Identity(4, rank);
  std::for_each_n(columns.data(), columns.size(),
                  [](double& x) { x += fixtures::any_number(-0.6, 0.6); });
  return columns.lazyProduct(columns.transpose());
}

MatrixXd times(const MatrixXd& left, const MatrixXd& right) {
  return left.lazyProduct(right);
}

TEST(DenseSolvers, ARootSquaresToItsMatrix) {
  fixtures::check_property(50, [] {
    const MatrixXd matrix = any_semidefinite(4);
    const MatrixXd root = DenseLdlt(matrix).root();
    EXPECT_TRUE(times(root, root.transpose()).isApprox(matrix, 1e-12));
  });
}

TEST(DenseSolvers, APseudoInverseMeetsPenrosesConditions) {
  fixtures::check_property(50, [] {
    const int rank = fixtures::any_integer(1, 4);
    const MatrixXd matrix = any_semidefinite(rank);
    const MatrixXd inverted = pseudo_inverse(matrix);
    const MatrixXd projection = times(matrix, inverted);
    EXPECT_TRUE(times(projection, matrix).isApprox(matrix, 1e-10));
    EXPECT_TRUE(times(inverted, projection).isApprox(inverted, 1e-10));
    EXPECT_NEAR(projection.trace(), rank, 1e-10);
  });
}

}  // namespace
}  // namespace shaftflex::model
