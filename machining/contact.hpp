#pragma once

#include <Eigen/Core>
#include <span>

namespace shaftflex::machining {

/// Where rests with gaps settle. Each is a closed rest whose base is free to shift by v within a
/// circle of the gap's radius. With their reactions r = r₀ + H v, the shifts minimise the energy
///
///     r₀ᵀ v + ½ vᵀ H v,     |vᵢ| <= gapᵢ
///
/// so that a rest either carries nothing, or touches and pushes straight back: rᵢ = -λᵢ vᵢ.
struct Contact {
  Eigen::VectorXd shifts;  ///< radial and tangential, for each rest in turn
  /// -∂v/∂r₀: how much looser than closed the rests are to a small further load.
  Eigen::MatrixXd looseness;
};

/// A rest with no stiffness in H is idle. Throws RunError if the rests do not settle.
Contact settle(const Eigen::MatrixXd& stiffness, const Eigen::VectorXd& closed_reactions,
               std::span<const double> gaps);

}  // namespace shaftflex::machining
