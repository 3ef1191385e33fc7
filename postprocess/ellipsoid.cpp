#include <fmt/format.h>
#include <cmath>

#include "postprocess/commands.hpp"
#include "postprocess/figures.hpp"
#include "postprocess/text.hpp"

namespace shaftflex::postprocess {
namespace {

std::string direction_text(const api::Triple& direction) {
  return fmt::format("({:g}, {:g}, {:g})", rounded(direction[0], 3), rounded(direction[1], 3),
                     rounded(direction[2], 3));
}

/// Three values, with round-off beside the largest shown as 0.
std::string triple_text(const api::Triple& triple) {
  const double largest = std::max({std::abs(triple[0]), std::abs(triple[1]), std::abs(triple[2])});
  const auto shown = [&](int i) {
    return significant(std::abs(triple[i]) < 1e-9 * largest ? 0 : triple[i]);
  };
  return fmt::format("{}, {}, {}", shown(0), shown(1), shown(2));
}

std::string both_ways(double compliance) {
  return fmt::format("{} µm/N ({})", significant(compliance),
                     compliance > 0 ? significant(1 / compliance) + " N/µm" : "rigid");
}

std::string ellipsoid_summary(const api::EllipsoidResult& result) {
  std::string text;
  if (result.subject && result.place) {
    text =
        fmt::format("{}Tool at z = {:.1f} mm. ", case_heading(*result.subject), result.place->z_mm);
  }
  text += "Directions are (radial, tangential, axial).\n\nPrincipal compliances, µm/N\n";
  const api::Triple& principal = result.combined.principal_um_per_n;
  text += labelled("part", triple_text(result.part.principal_um_per_n));
  text += labelled("tool", triple_text(result.tool.principal_um_per_n));
  text += labelled("together", triple_text(principal));
  text += labelled("softest",
                   both_ways(principal[2]) + " along " + direction_text(result.softest_direction));
  text += labelled("stiffest",
                   both_ways(principal[0]) + " along " + direction_text(result.stiffest_direction));

  text += fmt::format("\nAlong {}\n", direction_text(result.direction));
  text += labelled("directional",
                   both_ways(result.directional_um_per_n) + ": the push-off along a force");
  text += labelled("sum of radii",
                   both_ways(result.radius_sum_um_per_n) + ": the published construction");
  if (result.force_n && result.push_off_um) {
    text += fmt::format("\nUnder ({}) N\n", triple_text(*result.force_n));
    text += labelled("push-off", fmt::format("({}) µm", triple_text(*result.push_off_um)));
  }
  return text;
}

}  // namespace

Presentation presentation_of(const api::EllipsoidResult& result) {
  return {.summary = [&] { return ellipsoid_summary(result); },
          .write_files =
              [&](OutputFolder& folder, const model::Progress& /*progress*/) {
                write_surfaces(pair_surfaces(result.pair.value(), 64), folder);
              },
          .report_title = title_of(result),
          .figures = [&] { return ellipsoid_figures(result.pair.value()); }};
}

}  // namespace shaftflex::postprocess
