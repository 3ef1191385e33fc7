#pragma once

#include "machining/tool_response.hpp"

namespace shaftflex::machining {

/// A symmetric tensor C as a shape: where the tip of C f goes as the unit vector f turns.
struct Ellipsoid {
  model::Vector3 semi_axes;  ///< the principal values, ascending; 0 where nothing gives
  model::Matrix3 axes;       ///< their directions, as orthonormal columns

  /// Requires a symmetric tensor with no negative principal value, beyond round-off.
  static Ellipsoid of(const model::Matrix3& tensor);

  model::Matrix3 tensor() const;
  /// From the centre to the surface along a unit vector: 1 / |C⁻¹ n|.
  double radius(const model::Vector3& direction) const;
  /// No semi-axis is zero, so that the tensor has an inverse.
  bool solid() const { return semi_axes.x() > 0; }
};

/// The tensor with these principal values on axes turned as model::rotation_matrix turns them.
model::Matrix3 tensor_from_axes(const model::Vector3& principal, const model::Vector3& degrees);

/// The compliances of part and tool at one point (µm/N). They are in series, so the tensors add.
struct CompliancePair {
  CompliancePair(const model::Matrix3& part_tensor, const model::Matrix3& tool_tensor);

  Ellipsoid part;
  Ellipsoid tool;
  Ellipsoid combined;

  /// The push-off along a unit force n: nᵀ (C_part + C_tool) n.
  double directional(const model::Vector3& direction) const;
  /// The published construction, 1 / |C_part⁻¹ n| + 1 / |C_tool⁻¹ n|. It is never the larger of
  /// the two, and they are equal along a principal axis that part and tool share.
  double radius_sum(const model::Vector3& direction) const;
};

/// The compliances of part and tool at one tool position.
CompliancePair pair_at(const model::Case& job, const ToolResponse& response);

}  // namespace shaftflex::machining
