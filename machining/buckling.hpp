#pragma once

#include <optional>
#include <string>

#include "machining/solver.hpp"

namespace shaftflex::machining {

/// The tailstock's thrust (N) that buckles the finished shaft, if the case has any axial force.
/// Followers and rests with a gap are not counted on. Throws InputError if the thrust reaches it.
std::optional<double> checked_buckling_load(const model::Case& job, const Solver& solver);

/// If the thrust is past half of that load, where it doubles the deflection.
std::optional<std::string> buckling_warning(const model::Case& job, double buckling_load);

}  // namespace shaftflex::machining
