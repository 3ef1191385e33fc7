#include "study/trade_offs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/rounding.hpp"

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

void mark_trade_offs(std::span<Outcome> outcomes) {
  const bool weighed = std::ranges::all_of(
      outcomes, [](const Outcome& outcome) { return outcome.error || outcome.mass_kg; });
  // Digits that are only round-off must not decide.
  const auto cost = [](const std::optional<double>& value) {
    return std::abs(model::rounded_to_digits(value.value_or(HUGE_VAL), 9));
  };
  std::vector<Outcome*> solved;
  std::vector<Costs> costs;
  for (Outcome& outcome : outcomes) {
    if (!outcome.error) {
      solved.push_back(&outcome);
      costs.push_back({-cost(outcome.stiffness_n_per_um), cost(outcome.diameter_error_um),
                       cost(weighed ? outcome.mass_kg : outcome.volume_mm3)});
    }
  }
  for (const std::size_t i : best_trade_offs(costs)) {
    solved[i]->best_trade_off = true;
  }
}

}  // namespace shaftflex::study
