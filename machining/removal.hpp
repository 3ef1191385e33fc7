#pragma once

#include "machining/solver.hpp"
#include "machining/stock.hpp"

namespace shaftflex::machining {

using PassSolution = model::SolutionOf<model::ComplianceModel>;

/// Whether each tool position has a shaft, or an axial force, of its own.
bool changes_along_pass(const model::Case& job, const Stock& stock);

/// The case with its shaft and its axial force as they are with the tool at z.
model::Case frozen_at(model::Case job, model::Shaft shaft, double z);

/// The compliance along such a pass, from any model.
///
/// Each tool position has a shaft of its own. Beam theory follows that exactly and at no cost. What
/// finite elements add to beam theory is much the same with the allowance on or off, so it is taken
/// at every station from one solve of a fixed shaft. The small remainder, mostly from the step that
/// moves with the tool, is measured by solving the true shaft at a few positions and interpolated.
/// Positions are added until a new one is predicted to within the solver's accuracy, and that
/// miss counts in the error estimate. The `exact` positions are always among them. Requires
/// that the stations ascend, and include those and the kinks of plan_survey().
PassSolution solve_with_removal(const model::Case& job, const Stock& stock,
                                std::span<const double> stations, std::span<const double> exact,
                                const Solver& solver);

}  // namespace shaftflex::machining
