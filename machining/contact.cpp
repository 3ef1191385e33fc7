#include "machining/contact.hpp"

#include <Eigen/LU>
#include <vector>

#include "model/errors.hpp"

#include "model/dense_solvers.hpp"

namespace shaftflex::machining {
namespace {

using Eigen::Index;
using Eigen::Matrix2d;
using Eigen::MatrixXd;
using Eigen::Vector2d;
using Eigen::VectorXd;

/// The change δ >= `least` of one rest's λ that brings its shift (I + δ W)⁻¹ v back to the gap.
/// Newton's method on 1/|v|, which is concave, climbs to it without overshoot.
double change_of_pressure(const Matrix2d& compliance, const Vector2d& shift, double gap,
                          double least) {
  double change = least;
  for (int step = 0; step < 50; ++step) {
    const Matrix2d eased = (Matrix2d::Identity() + change * compliance).inverse();
    const Vector2d moved = eased * shift;
    if (moved.norm() <= gap * (1 + 1e-13)) {
      break;
    }
    change +=
        (moved.norm() / gap - 1) * moved.squaredNorm() / moved.dot(eased * compliance * moved);
  }
  return change;
}

/// A rest that touches cannot shift outwards any further.
MatrixXd looseness_of(const MatrixXd& compliance, const VectorXd& shifts,
                      const VectorXd& pressures) {
  MatrixXd normals = MatrixXd::Zero(shifts.size(), (pressures.array() > 0).count());
  for (Index rest = 0, column = 0; rest < pressures.size(); ++rest) {
    if (pressures(rest) > 0) {
      normals.block<2, 1>(2 * rest, column++) = shifts.segment<2>(2 * rest).normalized();
    }
  }
  if (normals.cols() == 0) {
    return compliance;
  }
  const MatrixXd along = compliance * normals;
  return compliance -
         along * model::DenseLdlt(normals.transpose() * along).solve(along.transpose());
}

}  // namespace

Contact settle(const MatrixXd& stiffness, const VectorXd& closed_reactions,
               std::span<const double> gaps) {
  // The λ maximise a smooth, concave dual. Each is set in turn, with every shift following.
  VectorXd pressures = VectorXd::Zero(std::ssize(gaps));
  for (int sweep = 0; sweep < 5000; ++sweep) {
    MatrixXd held = stiffness;
    held.diagonal() += pressures.transpose().replicate<2, 1>().reshaped();
    MatrixXd compliance =
        model::DenseLdlt(held).solve(MatrixXd::Identity(held.rows(), held.cols()));
    VectorXd shifts = -compliance * closed_reactions;

    bool settled = true;
    for (Index rest = 0; rest < pressures.size(); ++rest) {
      const double beyond = shifts.segment<2>(2 * rest).norm() / gaps[rest] - 1;
      if ((pressures(rest) > 0 ? std::abs(beyond) : beyond) < 1e-9) {
        continue;
      }
      settled = false;
      const Matrix2d own = compliance.block<2, 2>(2 * rest, 2 * rest);
      const double change =
          change_of_pressure(own, shifts.segment<2>(2 * rest), gaps[rest], -pressures(rest));
      pressures(rest) += change;
      const MatrixXd coupling = compliance.middleCols<2>(2 * rest);
      const Matrix2d taken = change * (Matrix2d::Identity() + change * own).inverse();
      shifts -= coupling * (taken * shifts.segment<2>(2 * rest));
      compliance -= coupling * taken * coupling.transpose();
    }
    if (settled) {
      return {shifts, looseness_of(compliance, shifts, pressures)};
    }
  }
  throw model::RunError("the rests with gaps do not settle", "move them further apart");
}

}  // namespace shaftflex::machining
