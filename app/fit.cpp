#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "app/case_flags.hpp"
#include "input/table.hpp"
#include "machining/force_fit.hpp"
#include "machining/machine_fit.hpp"
#include "postprocess/csv.hpp"
#include "postprocess/fit_result.hpp"

namespace shaftflex::app {
namespace {

using namespace input::quantities;
using input::WantedColumn;
using model::InputError;
using postprocess::Json;

input::Table read_measurements(const Invocation& invocation, std::span<const WantedColumn> wanted) {
  return input::read_table(
      input::read_text_file(invocation.operands.back(), invocation.value("encoding").value_or("")),
      wanted);
}

InputError bad_row(const Invocation& invocation, const input::Table& table, std::size_t row,
                   std::string_view reason) {
  return InputError(fmt::format("{}:{}: {}", invocation.operands.back(), table.lines[row], reason));
}

/// Sums of squares over the rows that a fit kept.
struct Scatter {
  double squares = 0;
  double count = 0;

  void add(const machining::Fit& fit, std::size_t row, double miss) {
    if (!std::ranges::binary_search(fit.outliers, row)) {
      squares += miss * miss;
      ++count;
    }
  }
  double rms() const { return std::sqrt(squares / count); }
};

Json fit_forces(const Invocation& invocation) {
  constexpr std::array components{"radial", "tangential", "axial"};
  const std::array<WantedColumn, 7> wanted{{
      {{{{"depth", "depth of cut", "ap"}, length}}},
      {{{{"feed", "fn"}, feed}}},
      {{{{"speed", "cutting speed", "vc"}, cutting_speed}}, false},
      {{{{"entering angle", "kappa"}, angle}}, false},
      {{{{"radial", "radial force", "fp"}, force}}, false},
      {{{{"tangential", "tangential force", "fc"}, force}}, false},
      {{{{"axial", "axial force", "ff"}, force}}, false},
  }};
  const std::string_view law = model::law_names[read_choice(
      "law", invocation.value("law").value_or("power"), model::law_names)];
  const input::Table table = read_measurements(invocation, wanted);
  const auto cell = [&](std::size_t column, std::size_t row, double otherwise = 0) {
    return table.columns[column].values.empty() ? otherwise : table.columns[column].values[row];
  };

  std::vector<machining::MeasuredCut> cuts;
  Json rows = Json::array();
  for (std::size_t row = 0; row < table.lines.size(); ++row) {
    const machining::MeasuredCut& cut = cuts.emplace_back(
        machining::MeasuredCut{cell(0, row), cell(1, row), cell(2, row, 1), cell(3, row, 90)});
    if (std::min({cut.depth, cut.feed, cut.speed, cut.entering_angle, 180 - cut.entering_angle}) <=
        0) {
      throw bad_row(invocation, table, row,
                    "depth, feed and speed must be positive, and the entering angle between 0 and "
                    "180°; correct or delete the row");
    }
    rows.push_back({{"row", row + 1}, {"depth_mm", cut.depth}, {"feed_mm_per_rev", cut.feed}});
  }

  std::vector<machining::Fit> fits;
  Scatter scatter;
  for (std::size_t i = 0; i < components.size(); ++i) {
    const std::vector<double>& forces = table.columns[4 + i].values;
    if (forces.empty()) {
      continue;
    }
    // A dynamometer's axis may point either way.
    const double sign = 2 * std::ranges::count_if(forces, [](double value) { return value < 0; }) >
                                std::ssize(forces)
                            ? -1
                            : 1;
    for (std::size_t row = 0; row < cuts.size(); ++row) {
      cuts[row].force = sign * forces[row];
    }
    const machining::Fit& fit = fits.emplace_back(
        machining::fit_force_law(cuts, law, fmt::format("force.{}", components[i])));
    for (std::size_t row = 0; row < cuts.size(); ++row) {
      scatter.add(fit, row, fit.fitted[row] / cuts[row].force - 1);
      rows[row][fmt::format("{}_n", components[i])] = cuts[row].force;
      rows[row][fmt::format("fitted_{}_n", components[i])] = fit.fitted[row];
    }
  }
  if (fits.empty()) {
    throw InputError(invocation.operands.back() +
                     ": there is no force to fit; add a column radial_n, tangential_n or axial_n");
  }
  if (table.columns[4].values.empty()) {
    fits.back().notes.emplace_back(
        "there is no radial_n, and the radial force is what deflects the shaft most; a case needs "
        "[force.radial] too");
  }

  Json result = postprocess::new_result("fit", table.warnings);
  result["law"] = law;
  result["rms_error"] = scatter.rms();
  result.update(postprocess::fits_to_json(fits, fmt::format("[force]\nlaw = \"{}\"\n", law)));
  result["rows"] = std::move(rows);
  return result;
}

Json fit_machine(const Invocation& invocation) {
  const std::array<WantedColumn, 2> wanted{
      {{{{{"z", "position"}, length}}}, {{{{"diameter", "d"}, length}}}}};
  Invocation of_case{.operands = {invocation.operands[1]}, .flags = invocation.flags};
  const input::LoadedCase loaded = read_case(of_case);
  const model::Case& job = loaded.job;
  const ModelChoice choice = read_model_choice(invocation, job);
  const input::Table table = read_measurements(invocation, wanted);
  const std::vector<double>& positions = table.columns[0].values;

  std::vector<double> errors;
  for (std::size_t row = 0; row < positions.size(); ++row) {
    if (!job.travel().covers(positions[row])) {
      throw bad_row(
          invocation, table, row,
          fmt::format(
              "z ({:g} mm) is outside the cut, which runs from {:g} to {:g} mm from the headstock",
              positions[row], job.travel().start(), job.travel().end()));
    }
    const double nominal = 2 * job.shaft.profile.section(positions[row]).outer;
    if (std::abs(errors.emplace_back(table.columns[1].values[row] - nominal)) > 0.1 * nominal) {
      throw bad_row(invocation, table, row,
                    fmt::format("the diameter ({:g} mm) is far from the case's ({:g} mm); check z, "
                                "the unit and the case",
                                table.columns[1].values[row], nominal));
    }
  }
  const machining::Fit fit =
      machining::fit_machine(job, positions, errors, solver_for(choice, invocation.progress));

  Scatter scatter;
  Scatter size;
  Json rows = Json::array();
  for (std::size_t row = 0; row < errors.size(); ++row) {
    scatter.add(fit, row, fit.fitted[row] - errors[row]);
    size.add(fit, row, errors[row]);
    rows.push_back({{"row", row + 1},
                    {"z_mm", positions[row]},
                    {"diameter_error_um", model::um_per_mm * errors[row]},
                    {"fitted_diameter_error_um", model::um_per_mm * fit.fitted[row]}});
  }
  Json result = postprocess::new_result("fit", loaded, table.warnings);
  result["model"] = choice.name;
  result["rms_error"] = scatter.rms() / std::max(size.rms(), model::coincidence);
  result["rms_error_um"] = model::um_per_mm * scatter.rms();
  result.update(postprocess::fits_to_json({&fit, 1}));
  result["rows"] = std::move(rows);
  return result;
}

Outcome execute(Invocation& invocation) {
  const std::vector<std::string>& operands = invocation.operands;
  const bool forces = operands[0] == "forces" && operands.size() == 2;
  if (!forces && (operands[0] != "machine" || operands.size() != 3)) {
    throw InputError("usage: shaftflex fit forces CSV, or shaftflex fit machine CASE CSV");
  }
  postprocess::OutputFolder* folder = invocation.output_if_asked();
  const Json result = forces ? fit_forces(invocation) : fit_machine(invocation);
  if (folder != nullptr) {
    folder->write("fit.csv", postprocess::to_csv(result["rows"]));
  }
  return {result, postprocess::fit_summary(result)};
}

}  // namespace

Command fit_command() {
  return {"fit",
          "WHAT FILE [CSV]",
          "Constants from measurements: fit forces CSV, or fit machine CASE CSV.",
          with_solve_flags({{"law", "NAME", "for fit forces: power, kienzle or linear (power)"}}),
          execute,
          {"what", "case", "table"}};
}

}  // namespace shaftflex::app
