#include "machining/measurements.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "input/table.hpp"
#include "machining/machine_fit.hpp"

namespace shaftflex::machining {
namespace {

namespace quantities = input::quantities;

/// Sums of squares over the rows that a fit kept.
struct Scatter {
  double squares = 0;
  double count = 0;

  void add(const Fit& fit, std::size_t row, double miss) {
    if (!std::ranges::binary_search(fit.outliers, row)) {
      squares += miss * miss;
      ++count;
    }
  }
  double rms() const { return std::sqrt(squares / count); }
};

/// A dynamometer's axis may point either way.
std::vector<double> mostly_positive(std::vector<double> forces) {
  if (2 * std::ranges::count_if(forces, [](double force) { return force < 0; }) >
      std::ssize(forces)) {
    std::ranges::transform(forces, forces.begin(), std::negate());
  }
  return forces;
}

}  // namespace

ForceTableFit fit_force_table(const input::TextFile& file, std::string_view law) {
  constexpr std::size_t first_force = 4;
  const std::array<input::WantedColumn, 7> wanted{{
      {{{{"depth", "depth of cut", "ap"}, quantities::length}}},
      {{{{"feed", "fn"}, quantities::feed}}},
      {{{{"speed", "cutting speed", "vc"}, quantities::cutting_speed}}, false},
      {{{{"entering angle", "kappa"}, quantities::angle}}, false},
      {{{{"radial", "radial force", "fp"}, quantities::force}}, false},
      {{{{"tangential", "tangential force", "fc"}, quantities::force}}, false},
      {{{{"axial", "axial force", "ff"}, quantities::force}}, false},
  }};
  const input::Table table = input::read_table(file, wanted);
  const auto cell = [&](std::size_t column, std::size_t row, double otherwise = 0) {
    return table.columns[column].values.empty() ? otherwise : table.columns[column].values[row];
  };

  ForceTableFit found{.warnings = table.warnings};
  for (std::size_t row = 0; row < table.lines.size(); ++row) {
    const MeasuredCut& cut = found.cuts.emplace_back(
        MeasuredCut{cell(0, row), cell(1, row), cell(2, row, 1), cell(3, row, 90)});
    if (std::min({cut.depth, cut.feed, cut.speed, cut.entering_angle, 180 - cut.entering_angle}) <=
        0) {
      throw model::InputError(
          model::Place{file.name, table.lines[row]},
          "depth, feed and speed must be positive, and the entering angle between 0 and 180°",
          "correct or delete the row");
    }
  }

  Scatter scatter;
  Fit* last = nullptr;
  for (std::size_t i = 0; i < found.components.size(); ++i) {
    const std::vector<double> forces = mostly_positive(table.columns[first_force + i].values);
    if (forces.empty()) {
      continue;
    }
    std::vector<MeasuredCut> cuts = found.cuts;
    for (std::size_t row = 0; row < cuts.size(); ++row) {
      cuts[row].force = forces[row];
    }
    found.components[i] = {forces,
                           fit_force_law(cuts, law, fmt::format("force.{}", model::axis_names[i]))};
    last = &found.components[i]->fit;
    for (std::size_t row = 0; row < cuts.size(); ++row) {
      scatter.add(*last, row, last->fitted[row] / forces[row] - 1);
    }
  }
  if (last == nullptr) {
    throw model::InputError(model::Place{file.name}, "there is no force to fit",
                            "add a column radial_n, tangential_n or axial_n");
  }
  if (!found.components[model::radial]) {
    last->notes.emplace_back(
        "there is no radial_n, and the radial force is what deflects the shaft most; a case needs "
        "[force.radial] too");
  }
  found.rms_error = scatter.rms();
  return found;
}

DiameterTableFit fit_diameter_table(const input::TextFile& file, const model::Case& job,
                                    const Solver& solver) {
  const std::array<input::WantedColumn, 2> wanted{
      {{{{{"z", "position"}, quantities::length}}}, {{{{"diameter", "d"}, quantities::length}}}}};
  const input::Table table = input::read_table(file, wanted);
  DiameterTableFit found{.positions = table.columns[0].values, .warnings = table.warnings};
  const model::Travel travel = job.travel();
  for (std::size_t row = 0; row < found.positions.size(); ++row) {
    const model::Place place{file.name, table.lines[row]};
    const double z = found.positions[row];
    if (!travel.covers(z)) {
      throw model::InputError(
          place,
          fmt::format(
              "z ({:g} mm) is outside the cut, which runs from {:g} to {:g} mm from the headstock",
              z, travel.start(), travel.end()));
    }
    const double diameter = table.columns[1].values[row];
    const double nominal = 2 * job.shaft.profile.section(z).outer;
    if (std::abs(found.errors.emplace_back(diameter - nominal)) > 0.1 * nominal) {
      throw model::InputError(
          place,
          fmt::format("the diameter ({:g} mm) is far from the case's ({:g} mm)", diameter, nominal),
          "check z, the unit and the case");
    }
  }
  found.fit = fit_machine(job, found.positions, found.errors, solver);

  Scatter scatter;
  Scatter size;
  for (std::size_t row = 0; row < found.errors.size(); ++row) {
    scatter.add(found.fit, row, found.fit.fitted[row] - found.errors[row]);
    size.add(found.fit, row, found.errors[row]);
  }
  found.rms_error = scatter.rms();
  found.relative_rms_error = scatter.rms() / std::max(size.rms(), model::coincidence);
  return found;
}

}  // namespace shaftflex::machining
