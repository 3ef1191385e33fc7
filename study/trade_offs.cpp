#include "study/trade_offs.hpp"

#include <algorithm>
#include <numeric>

namespace shaftflex::study {

std::vector<std::size_t> best_trade_offs(std::span<const Costs> costs) {
  // In this order, whatever beats one comes before it.
  std::vector<std::size_t> order(costs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return costs[i]; });
  std::vector<std::size_t> front;
  for (const std::size_t i : order) {
    const auto beats = [&](std::size_t other) {
      return costs[other][1] <= costs[i][1] && costs[other][2] <= costs[i][2] &&
             costs[other] != costs[i];
    };
    if (std::none_of(front.rbegin(), front.rend(), beats)) {
      front.push_back(i);
    }
  }
  std::ranges::sort(front);
  return front;
}

}  // namespace shaftflex::study
