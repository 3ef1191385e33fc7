#include "machining/buckling.hpp"

#include <fmt/format.h>

#include "machining/survey.hpp"

namespace shaftflex::machining {

std::optional<double> checked_buckling_load(const model::Case& job, const Solver& solver) {
  const model::Clamping& clamping = job.clamping;
  if (!clamping.axial_force.given()) {
    return std::nullopt;
  }
  model::Case bare{.material = job.material,
                   .shaft = job.shaft,
                   .clamping = {clamping.scheme, clamping.headstock, clamping.tailstock}};
  std::ranges::copy_if(
      clamping.steadies, std::back_inserter(bare.clamping.steadies),
      [](const model::Steady& steady) { return !steady.trail && steady.gap == 0; });
  const model::Goal goal{.accuracy = solver.accuracy, .time_share = 0.15, .announced = false};
  const double load =
      solver.best_effort(bare, even_stations(bare.travel(), 9), goal).model->buckling_load();
  // Closer than this, the load's own error would decide.
  if (const double thrust = -clamping.axial_force.least(); thrust >= 0.999 * load) {
    throw model::key_error("tailstock.axial_force",
                           fmt::format("tailstock.axial_force: a thrust of {:g} N buckles the "
                                       "shaft, whose buckling load is {:.5g} N",
                                       thrust, load),
                           "ease the tailstock, or add a steady with no gap");
  }
  return load;
}

std::optional<std::string> buckling_warning(const model::Case& job, double buckling_load) {
  const double share = -job.clamping.axial_force.least() / buckling_load;
  if (share < 0.5) {
    return std::nullopt;
  }
  return fmt::format(
      "the tailstock's thrust is {:.0f} % of the buckling load of {:.5g} N, which multiplies the "
      "deflection, and any crookedness of the blank, by about {:.3g}",
      100 * share, buckling_load, 1 / (1 - share));
}

}  // namespace shaftflex::machining
