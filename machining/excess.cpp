#include "machining/excess.hpp"

#include <cmath>

namespace shaftflex::machining {
namespace {

using model::Matrix6;
using model::StationCompliance;

/// √(cᵢᵢ cⱼⱼ), which bounds term ij.
Matrix6 term_sizes(const StationCompliance& base) {
  const model::Vector6 roots = base.section.diagonal().cwiseMax(0).cwiseSqrt();
  return roots * roots.transpose();
}

model::Effect sum(const model::Effect& effect, double times, const model::Effect& other) {
  return {effect.motion + times * other.motion, effect.reactions + times * other.reactions};
}

/// A thick wall's compliance can pass through zero, so the axis lends it a floor.
double wall_size(const StationCompliance& base) {
  return base.wall == 0 ? 0 : std::abs(base.wall) + 0.01 * base.axis();
}

}  // namespace

Excess excess_of(const StationCompliance& compliance, const StationCompliance& base) {
  const Matrix6 sizes = term_sizes(base);
  Excess excess{
      .section =
          (sizes.array() > 0).select((compliance.section - base.section).cwiseQuotient(sizes), 0),
      .wall = base.wall == 0 ? 0 : (compliance.wall - base.wall) / wall_size(base)};
  for (std::size_t i = 0; i < base.reactions.size(); ++i) {
    excess.reactions.emplace_back(compliance.reactions[i] - base.reactions[i]);
  }
  for (std::size_t i = 0; i < base.effects.size(); ++i) {
    excess.effects.push_back(sum(compliance.effects[i], -1, base.effects[i]));
  }
  return excess;
}

StationCompliance with_excess(StationCompliance base, const Excess& excess) {
  base.wall += excess.wall * wall_size(base);
  base.section += excess.section.cwiseProduct(term_sizes(base));
  for (std::size_t i = 0; i < excess.reactions.size(); ++i) {
    base.reactions[i] += excess.reactions[i];
  }
  for (std::size_t i = 0; i < excess.effects.size(); ++i) {
    base.effects[i] = sum(base.effects[i], 1, excess.effects[i]);
  }
  return base;
}

StationCompliance carried_over(const StationCompliance& solved, const StationCompliance& its_beam,
                               StationCompliance other_beam) {
  StationCompliance carried = with_excess(std::move(other_beam), excess_of(solved, its_beam));
  carried.wall = solved.wall;
  return carried;
}

Excess blend(const Excess& from, const Excess& to, double along) {
  Excess between{from.section + along * (to.section - from.section),
                 std::lerp(from.wall, to.wall, along)};
  for (std::size_t i = 0; i < from.reactions.size(); ++i) {
    between.reactions.emplace_back(from.reactions[i] +
                                   along * (to.reactions[i] - from.reactions[i]));
  }
  for (std::size_t i = 0; i < from.effects.size(); ++i) {
    between.effects.push_back(sum(from.effects[i], along, sum(to.effects[i], -1, from.effects[i])));
  }
  return between;
}

}  // namespace shaftflex::machining
