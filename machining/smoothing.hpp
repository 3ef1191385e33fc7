#pragma once

#include "machining/solver.hpp"

namespace shaftflex::machining {

/// Solves with plain cylinders in place of a part's fine details: of those that cannot be meshed,
/// and of those that change the answer by under half the accuracy. Beam theory on the details'
/// softest and stiffest sections gives that change. It counts in the error estimate, and a warning
/// tells of it.
model::Solution solve_smoothed(const model::Case& job, std::span<const double> stations,
                               model::Goal goal, const SolveToGoal& solve);

}  // namespace shaftflex::machining
