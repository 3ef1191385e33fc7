#pragma once

#include "analytic/clebsch.hpp"
#include "model/mode.hpp"

/// Eigenproblems of a beam, on its exact flexibility between a few dozen sections.
namespace shaftflex::analytic {

/// The least thrust (N) that buckles it. Requires `beam` to have no axial force.
double buckling_load(const Clebsch& beam, std::span<const model::Support> supports);

struct BeamMode {
  double angular_frequency;
  model::Action inertia;  ///< the loads that bend the beam into this mode, of unit modal mass
};

/// The lowest modes, with the inertia of rotation unless the theory is Euler-Bernoulli's.
/// `density` is in kg/m³.
std::vector<BeamMode> lowest_modes(const Clebsch& beam, std::span<const model::Support> supports,
                                   double density, std::size_t count);

}  // namespace shaftflex::analytic
