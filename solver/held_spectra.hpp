#pragma once

#include "solver/free_shaft.hpp"
#include "solver/workholding.hpp"

/// Eigenproblems of a shaft on its supports. With its flexibility G, and the mass or the geometric
/// stiffness as Wᵀ W, both are those of the symmetric W G Wᵀ, and need no new factorisation.
namespace shaftflex::solver {

/// The least thrust (N) that buckles it in this plane.
template <class Kinematics>
double buckling_load(const FreeShaft<Kinematics>& shaft, const Workholding& workholding,
                     const model::Case& job);

struct MeshMode {
  double angular_frequency;
  Eigen::VectorXd unknowns;  ///< of unit modal mass
  std::vector<double> in_supports;
};

/// The lowest modes in this plane.
template <class Kinematics>
std::vector<MeshMode> lowest_modes(const FreeShaft<Kinematics>& shaft,
                                   const Workholding& workholding, const model::Case& job,
                                   std::size_t count);

/// Those modes as the tool at each station feels them.
template <class Kinematics>
std::vector<model::Mode> at_stations(std::span<const MeshMode> modes,
                                     const FreeShaft<Kinematics>& shaft, const Plane& plane,
                                     const model::Case& job, std::span<const double> stations);

}  // namespace shaftflex::solver
