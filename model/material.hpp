#pragma once

#include <optional>

namespace shaftflex::model {

/// An isotropic, linear elastic material.
struct Material {
  double youngs_modulus = 0;  ///< MPa
  double poisson_ratio = 0;
  std::optional<double> density;         ///< kg/m³
  std::optional<double> yield_strength;  ///< MPa
  std::optional<double> damping_ratio;

  /// The yield strength if it is known. Few metals stay elastic past a strain of 0.2 %.
  double elastic_limit() const { return yield_strength.value_or(0.002 * youngs_modulus); }
  double shear_modulus() const { return youngs_modulus / (2 * (1 + poisson_ratio)); }
};

}  // namespace shaftflex::model
