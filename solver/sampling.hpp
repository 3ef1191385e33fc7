#pragma once

#include "model/shaft.hpp"
#include "solver/constraints.hpp"

/// Square roots of energies: a matrix W with a row for each component at each quadrature point, and
/// a column for each unknown, such that |W u|² is an integral over the shaft.
namespace shaftflex::solver {

/// ∫ |u|² dV, so that the mass matrix is density × Wᵀ W.
template <class Kinematics>
SparseMatrix sample_displacement(const meshing::Mesh<Kinematics::dim>& mesh,
                                 const Kinematics& kinematics);

/// ∫ |∂u/∂z|² / A(z) dV of the two components across the axis, so that a tension N, as the nominal
/// stress N / A, has the geometric stiffness N Wᵀ W.
template <class Kinematics>
SparseMatrix sample_slope(const meshing::Mesh<Kinematics::dim>& mesh, const Kinematics& kinematics,
                          const model::Shaft& shaft);

}  // namespace shaftflex::solver
