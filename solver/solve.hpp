#pragma once

#include <span>

#include "model/case.hpp"
#include "model/solution.hpp"

namespace shaftflex::solver {

/// The harmonic model of a round shaft, refined until its error at these stations is estimated to
/// meet the goal, or as solver/refinement.hpp says. Its first two meshes heed no deadline.
model::Solution solve_harmonic(const model::Case& job, std::span<const double> stations,
                               const model::Goal& goal, const model::Monitor& monitor = {});

/// The same with the solid model, for any shaft. It can be stopped at any time.
model::Solution solve_solid(const model::Case& job, std::span<const double> stations,
                            const model::Goal& goal, const model::Monitor& monitor = {});

}  // namespace shaftflex::solver
