#pragma once

#include "machining/solver.hpp"

namespace shaftflex::machining {

/// The best answer where the solid model was stopped with one mesh or none, and so has no error
/// estimate of its own.
///
/// The harmonic model solves the part's round outline, and beam theory adds what is cut from that.
/// The estimate allows for each cut weakening the shaft for a radius to either side. If there is a
/// mesh, its answer is given, and its difference from this one counts too.
model::Solution rough_answer(const model::Case& job, std::span<const double> stations,
                             const model::Goal& goal, const model::Stopped& stopped,
                             const SolveToGoal& solve_harmonic);

}  // namespace shaftflex::machining
