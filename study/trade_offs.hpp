#pragma once

#include <array>
#include <span>
#include <vector>

#include "study/outcome.hpp"

namespace shaftflex::study {

/// Three things that are each better when smaller.
using Costs = std::array<double, 3>;

/// The indices, ascending, of those that no other beats in one cost and at least matches in the
/// rest: the Pareto front.
std::vector<std::size_t> best_trade_offs(std::span<const Costs> costs);

/// Marks that front in stiffness, diameter error and mass; or volume, if some variant has no mass.
void mark_trade_offs(std::span<Outcome> outcomes);

}  // namespace shaftflex::study
