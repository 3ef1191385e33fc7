#include "machining/least_squares.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <random>

#include "model/dense_solvers.hpp"

namespace shaftflex::machining {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Scaled first, since the columns differ by many orders of magnitude.
MatrixXd pseudo_inverse(const MatrixXd& design) {
  const VectorXd unit = design.colwise().norm().cwiseMax(1e-300).cwiseInverse();
  const MatrixXd scaled = design * unit.asDiagonal();
  const MatrixXd transposed = scaled.transpose();
  return unit.asDiagonal() * MatrixXd(model::pseudo_inverse(transposed * scaled) * transposed);
}

VectorXd residuals(const MatrixXd& design, const VectorXd& observed, const Indices& rows) {
  return observed - design * (pseudo_inverse(design(rows, Eigen::all)) * observed(rows));
}

double student(Index freedom, double chance_beyond) {
  return quantile(
      complement(boost::math::students_t(static_cast<double>(freedom)), chance_beyond / 2));
}

/// The `count` rows with the least sum of squares about their own fit (Rousseeuw's trimmed
/// squares).
Indices best_rows(const MatrixXd& design, const VectorXd& observed, Index count) {
  std::minstd_rand random;  // the same every time
  Indices best;
  double least = HUGE_VAL;
  for (int start = 0; start < 60; ++start) {
    Indices rows;
    const Indices every = all_but({}, design.rows());
    std::ranges::sample(every, std::back_inserter(rows),
                        start == 0 ? design.rows() : design.cols() + 1, random);
    VectorXd misses;
    for (int step = 0; step < 5; ++step) {
      misses = residuals(design, observed, rows).cwiseAbs();
      rows = every;
      std::ranges::nth_element(rows, rows.begin() + count, {},
                               [&](Index row) { return misses(row); });
      rows.resize(count);
    }
    if (const double sum = misses(rows).squaredNorm(); sum < least) {
      least = sum;
      best = rows;
    }
  }
  return best;
}

}  // namespace

Indices all_but(const Indices& left_out, Index count) {
  std::vector<bool> out(count);
  for (const Index i : left_out) {
    out[i] = true;
  }
  Indices rest;
  for (Index i = 0; i < count; ++i) {
    if (!out[i]) {
      rest.push_back(i);
    }
  }
  return rest;
}

Identifiability identify(const MatrixXd& design, double tolerance) {
  Identifiability found;
  for (Index column = 0; column < design.cols(); ++column) {
    const MatrixXd earlier = design(Eigen::all, found.independent);
    const VectorXd shares =
        earlier.cols() == 0 ? VectorXd() : VectorXd(pseudo_inverse(earlier) * design.col(column));
    const double length = design.col(column).norm();
    if ((design.col(column) - earlier * shares).norm() > tolerance * length) {
      found.independent.push_back(column);
      continue;
    }
    Dependence& dependence = found.dependent.emplace_back(Dependence{column});
    for (Index i = 0; i < shares.size(); ++i) {
      if (std::abs(shares(i)) * earlier.col(i).norm() > 0.05 * length) {
        dependence.on.push_back(found.independent[i]);
      }
    }
  }
  return found;
}

LinearFit fit_linear(const MatrixXd& design, const VectorXd& observed) {
  const MatrixXd inverse = pseudo_inverse(design);
  const MatrixXd covariance = inverse * inverse.transpose();  // per unit variance of a row
  const VectorXd spread = covariance.diagonal().cwiseSqrt();
  const VectorXd constants = inverse * observed;
  const Index freedom = design.rows() - design.cols();
  const double scatter = (observed - design * constants).norm() / std::sqrt(freedom);
  return {constants, student(freedom, 0.05) * scatter * spread,
          covariance.cwiseQuotient(spread * spread.transpose())};
}

Indices find_outliers(const MatrixXd& design, const VectorXd& observed, double least_miss) {
  const Index rows = design.rows();
  const Index trusted = std::max(rows - rows / 4, design.cols() + 3);
  if (trusted >= rows) {
    return {};
  }
  // Suspects that pass join the trusted rows, and the others are tested again.
  for (Indices kept = best_rows(design, observed, trusted);;) {
    const VectorXd misses = residuals(design, observed, kept);
    const MatrixXd inverse = pseudo_inverse(design(kept, Eigen::all));
    const MatrixXd covariance = inverse * inverse.transpose();
    const Index freedom = static_cast<Index>(kept.size()) - design.cols();
    const double allowed = student(freedom, 0.01 / static_cast<double>(rows)) *
                           misses(kept).norm() / std::sqrt(freedom);
    const bool complete = identify(design(kept, Eigen::all), 1e-6).dependent.empty();
    Indices outliers;
    const Indices suspects = all_but(kept, rows);
    for (const Index row : suspects) {
      const double leverage = design.row(row) * covariance * design.row(row).transpose();
      const bool far = complete && std::abs(misses(row)) >
                                       std::max(least_miss, allowed * std::sqrt(1 + leverage));
      (far ? outliers : kept).push_back(row);
    }
    if (outliers.size() == suspects.size()) {
      return outliers;
    }
  }
}

}  // namespace shaftflex::machining
