#include "solver/wall_series.hpp"

#include <algorithm>
#include <cmath>

#include "model/dense_solvers.hpp"

namespace shaftflex::solver {

std::vector<SeriesTerm> wall_series(int last, int count) {
  const Eigen::ArrayXd terms = Eigen::ArrayXd::LinSpaced(last - 1, 2, last);
  const Eigen::Index size = std::min<Eigen::Index>(count, terms.size());

  // Golub and Welsch (1969): the points are the eigenvalues of 1 / √n among the polynomials that
  // are orthonormal under the weights 1 / n².
  const Eigen::VectorXd roots = terms.rsqrt();
  Eigen::MatrixXd basis(terms.size(), size);
  basis.col(0) = terms.inverse().matrix().normalized();
  for (Eigen::Index degree = 1; degree < size; ++degree) {
    Eigen::VectorXd next = roots.cwiseProduct(basis.col(degree - 1));
    for (Eigen::Index lower = 0; lower < 2 * degree; ++lower) {  // twice over, against round-off
      next -= next.dot(basis.col(lower % degree)) * basis.col(lower % degree);
    }
    basis.col(degree) = next.normalized();
  }
  const auto [points, vectors] =
      model::spectrum_of(basis.transpose().lazyProduct(roots.asDiagonal() * basis));

  const double total = terms.inverse().square().sum();
  std::vector<SeriesTerm> series;
  for (Eigen::Index k = 0; k < size; ++k) {
    const double n = std::pow(points(k), -2);
    series.push_back({n, total * std::pow(n * vectors(0, k), 2)});
  }
  return series;
}

}  // namespace shaftflex::solver
