#include "meshing/meridian_grading.hpp"

#include <cstdlib>
#include "model/positions.hpp"

namespace shaftflex::meshing {
static double P(const char* n, double d) {
  const char* v = std::getenv(n);
  return v ? std::atof(v) : d;
}

double MeridianGrading::distance_to_load(double z) const {
  const auto next = std::ranges::lower_bound(point_loads, z);
  return std::min(next == point_loads.end() ? HUGE_VAL : *next - z,
                  next == point_loads.begin() ? HUGE_VAL : z - *std::prev(next));
}

MeridianGrading MeridianGrading::for_sections(double scale, std::vector<double> point_loads) {
  return {.across = scale,
          .across_tubes = P("SX", 0.55) * scale,
          .along = P("SA", 1) * scale,
          .at_corners = P("SC", 0.03) * std::pow(scale, 3),
          .at_supports = P("SS", 0.1) * std::pow(scale, 2),
          .growth = P("SG", 0.9) * scale,
          .point_loads = model::distinct(std::move(point_loads)),
          .at_loads = P("SL", 0.8) * scale};
}

MeridianGrading MeridianGrading::for_wall(double scale, std::vector<double> point_loads) {
  return {.across = scale,
          .across_tubes = P("WX", 0.55) * scale,
          .along = P("WA", 3) * scale,
          .at_corners = P("WC", 0.1) * std::pow(scale, 3),
          .at_supports = 0.5 * scale,
          .growth = P("WG", 1.2) * scale,
          .point_loads = model::distinct(std::move(point_loads)),
          .at_loads = P("WL", 0.8) * scale,
          .fading = P("WF", 0.1) * scale};
}

MeridianGrading MeridianGrading::for_display(double length, std::vector<double> point_loads) {
  constexpr std::size_t most_loads = 40;
  point_loads.resize(point_loads.size() <= most_loads ? point_loads.size() : 0);
  return {.across = 0.5,
          .across_tubes = 0.5,
          .along = 1,
          .at_corners = 0.15,
          .at_supports = 0.5,
          .growth = 0.9,
          .longest = length / 50,
          .point_loads = model::distinct(std::move(point_loads)),
          .at_loads = 2};
}

}  // namespace shaftflex::meshing
