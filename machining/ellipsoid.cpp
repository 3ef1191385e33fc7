#include "machining/ellipsoid.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>

#include "model/tool.hpp"

namespace shaftflex::machining {

using model::Matrix3;
using model::Vector3;

/// A share below this is round-off.
constexpr double negligible = 1e-12;

Ellipsoid Ellipsoid::of(const Matrix3& tensor) {
  const Eigen::SelfAdjointEigenSolver<Matrix3> solved(tensor);
  Ellipsoid ellipsoid{solved.eigenvalues(), solved.eigenvectors()};
  for (int i = 0; i < 3; ++i) {
    if (ellipsoid.semi_axes(i) <= negligible * ellipsoid.semi_axes.z()) {
      ellipsoid.semi_axes(i) = 0;
    }
    // An axis has no sign of its own; its largest component is made positive.
    auto axis = ellipsoid.axes.col(i);
    axis *= axis.maxCoeff() >= -axis.minCoeff() ? 1 : -1;
  }
  return ellipsoid;
}

Matrix3 Ellipsoid::tensor() const {
  return axes * semi_axes.asDiagonal() * axes.transpose();
}

double Ellipsoid::radius(const Vector3& direction) const {
  const Vector3 along_axes = axes.transpose() * direction;
  double squared_inverse = 0;
  for (int i = 0; i < 3; ++i) {
    if (semi_axes(i) > 0) {
      squared_inverse += std::pow(along_axes(i) / semi_axes(i), 2);
    } else if (std::abs(along_axes(i)) > negligible) {
      return 0;  // the direction leaves a flat ellipsoid at once
    }
  }
  return 1 / std::sqrt(squared_inverse);
}

Matrix3 tensor_from_axes(const Vector3& principal, const Vector3& degrees) {
  const Matrix3 axes = model::rotation_matrix(degrees);
  return axes * principal.asDiagonal() * axes.transpose();
}

CompliancePair::CompliancePair(const Matrix3& part_tensor, const Matrix3& tool_tensor)
    : part(Ellipsoid::of(part_tensor)),
      tool(Ellipsoid::of(tool_tensor)),
      combined(Ellipsoid::of(part_tensor + tool_tensor)) {}

double CompliancePair::directional(const Vector3& direction) const {
  return (combined.axes.transpose() * direction).cwiseAbs2().dot(combined.semi_axes);
}

double CompliancePair::radius_sum(const Vector3& direction) const {
  return part.radius(direction) + tool.radius(direction);
}

CompliancePair pair_at(const model::Case& job, const ToolResponse& response) {
  return {model::um_per_mm * response.compliance.tensor(),
          model::um_per_mm * job.tool.compliance()};
}

}  // namespace shaftflex::machining
