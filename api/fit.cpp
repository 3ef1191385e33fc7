#include "api/fit.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "machining/measurements.hpp"

namespace shaftflex::api {
namespace {

constexpr std::string_view usual_law = "power";

schema::NumberOrText number_or_rigid(double value) {
  return std::isinf(value) ? schema::NumberOrText("rigid") : schema::NumberOrText(value);
}

Constant constant_of(const machining::Estimate& estimate) {
  Constant constant{number_or_rigid(estimate.value), estimate.unit};
  if (estimate.interval) {
    const auto [low, high] = *estimate.interval;
    constant.interval = {number_or_rigid(low), number_or_rigid(high)};
    if (std::isfinite(high)) {
      constant.uncertainty = std::max(estimate.value - low, high - estimate.value);
    }
  }
  return constant;
}

/// Grouped by their tables.
std::string case_lines(std::span<const schema::Named<Constant>> constants) {
  std::vector<schema::Named<std::string>> tables;
  for (const auto& [key, constant] : constants) {
    const std::size_t dot = key.rfind('.');
    auto table = std::ranges::find(tables, key.substr(0, dot), &schema::Named<std::string>::name);
    table = table == tables.end() ? tables.insert(table, {key.substr(0, dot)}) : table;
    const double* number = std::get_if<double>(&constant.value);
    table->value += fmt::format("{} = {}\n", key.substr(dot + 1),
                                number == nullptr ? "\"rigid\"" : fmt::format("{:.5g}", *number));
  }
  std::string lines;
  for (const auto& [name, values] : tables) {
    lines += name.starts_with("steady.")
                 ? fmt::format("[[steady]]  # number {}, beside its position\n{}", name.substr(7),
                               values)
                 : fmt::format("[{}]\n{}", name, values);
  }
  return lines;
}

void add_fit(const machining::Fit& found, FitResult& result) {
  for (const machining::Estimate& estimate : found.constants) {
    result.constants.push_back({estimate.key, constant_of(estimate)});
  }
  for (const std::size_t row : found.outliers) {
    if (const auto place = std::ranges::lower_bound(result.outliers, row + 1);
        place == result.outliers.end() || *place != row + 1) {
      result.outliers.insert(place, row + 1);
    }
  }
  result.notes.insert(result.notes.end(), found.notes.begin(), found.notes.end());
}

FitResult fit_forces(const FitOptions& options, const Context& context) {
  if (options.source) {
    throw model::InputError({.cause = "fit forces takes a table and no case",
                             .remedy = "leave the case out, or use fit machine",
                             .option = "case"});
  }
  options.refuse_case_options("is for fit machine: forces are fitted to their table alone");
  const std::string law = options.law.value_or(std::string(usual_law));
  const machining::ForceTableFit found =
      machining::fit_force_table(options.read_text(options.table, context), law);

  FitResult result;
  result.warn(found.warnings);
  result.law = law;
  result.rms_error = found.rms_error;
  for (const machining::MeasuredCut& cut : found.cuts) {
    result.rows.push_back({result.rows.size() + 1, ForceRow{cut.depth, cut.feed}});
  }
  for (std::size_t i = 0; i < found.components.size(); ++i) {
    if (const auto& component = found.components[i]) {
      add_fit(component->fit, result);
      for (std::size_t row = 0; row < result.rows.size(); ++row) {
        result.rows[row].force->measured[i] = component->measured[row];
        result.rows[row].force->fitted[i] = component->fit.fitted[row];
      }
    }
  }
  result.case_lines = fmt::format("[force]\nlaw = \"{}\"\n{}", law, case_lines(result.constants));
  return result;
}

FitResult fit_machine(const FitOptions& options, const Context& context) {
  if (!options.source) {
    throw model::InputError({.cause = "fit machine needs the case of the test cut",
                             .remedy = "give it before the table",
                             .option = "case"});
  }
  options.refuse({"law"}, "is for fit forces: fit machine takes the case's own law");
  const input::LoadedCase loaded = options.load(context);
  const ModelChoice choice = options.model_for(loaded.job);
  const input::TextFile table = options.read_text(options.table, context);
  const machining::DiameterTableFit found =
      machining::fit_diameter_table(table, loaded.job, solver_for(choice, context));

  FitResult result;
  result.begin(loaded);
  result.warn(found.warnings);
  result.machine = {choice.model, model::um_per_mm * found.rms_error};
  result.rms_error = found.relative_rms_error;
  add_fit(found.fit, result);
  result.case_lines = case_lines(result.constants);
  for (std::size_t row = 0; row < found.errors.size(); ++row) {
    result.rows.push_back(
        {.row = row + 1,
         .diameter = DiameterRow{found.positions[row], model::um_per_mm * found.errors[row],
                                 model::um_per_mm * found.fit.fitted[row]}});
  }
  return result;
}

}  // namespace

void FitOptions::describe(OptionList& options) {
  options.add("what", what, "WHAT", "what to fit").one_of(what_names).operand().required();
  options.add("law", law, "NAME", "the law, for fit forces")
      .one_of(model::law_names)
      .usually(std::string(usual_law));
  SolveOptions::describe(options);
  options["case"].is_required = false;
  options.add("table", table, "CSV", "the table of measurements")
      .shaped(Option::Shape::file)
      .operand()
      .required();
}

FitResult fit(const FitOptions& options, const Context& context) {
  return options.what == FitOptions::What::forces ? fit_forces(options, context)
                                                  : fit_machine(options, context);
}

}  // namespace shaftflex::api
