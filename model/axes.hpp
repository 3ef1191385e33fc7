#pragma once

#include <Eigen/Core>
#include <array>
#include <string_view>

/// Axes and units used by every model.
///
///                 tool
///                  v              x  radial: from the tool through the axis
///     #|===========|======>       y  tangential: the cutting direction
///      0           z      L       z  axial: from the headstock
///
/// Lengths are in mm, forces in N, stresses in MPa, angles in radians.
namespace shaftflex::model {

using Vector3 = Eigen::Vector3d;
using Matrix3 = Eigen::Matrix3d;

/// A force and a moment, or a translation and a rotation, indexed by Direction.
using Vector6 = Eigen::Matrix<double, 6, 1>;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

enum Direction : int { radial, tangential, axial, about_radial, about_tangential, about_axial };

inline constexpr std::array<std::string_view, 3> axis_names{"radial", "tangential", "axial"};

/// Positions closer than this are one position (mm), so that 100.1 + 200.2 ends at 300.3.
inline constexpr double coincidence = 1e-6;

inline constexpr double um_per_mm = 1000;

/// Carries a small rigid motion to a point `offset` away: u' = u + rotation × offset.
/// Its transpose carries a force and moment back from that point.
inline Matrix6 rigid_link(const Vector3& offset) {
  Matrix6 link = Matrix6::Identity();
  link.topRightCorner<3, 3>() << 0, offset.z(), -offset.y(),  //
      -offset.z(), 0, offset.x(),                             //
      offset.y(), -offset.x(), 0;
  return link;
}

}  // namespace shaftflex::model
