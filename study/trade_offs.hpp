#pragma once

#include <array>
#include <span>
#include <vector>

namespace shaftflex::study {

/// Three things that are each better when smaller.
using Costs = std::array<double, 3>;

/// The indices, ascending, of those that no other beats in one cost and at least matches in the
/// rest: the Pareto front.
std::vector<std::size_t> best_trade_offs(std::span<const Costs> costs);

}  // namespace shaftflex::study
