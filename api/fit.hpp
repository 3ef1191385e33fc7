#pragma once

#include "api/case_options.hpp"
#include "api/result.hpp"

namespace shaftflex::api {

struct FitOptions : SolveOptions {
  static constexpr std::string_view name = "fit";
  static constexpr std::string_view purpose =
      "Constants from measurements: fit forces CSV, or fit machine CASE CSV.";

  enum class What { forces, machine };
  static constexpr std::array<std::string_view, 2> what_names{"forces", "machine"};

  What what = What::forces;
  std::string table;
  std::optional<std::string> law;

  void describe(OptionList& options) override;
};

struct Constant {
  schema::NumberOrText value;
  std::string unit;
  std::optional<double> uncertainty;
  std::optional<std::array<schema::NumberOrText, 2>> interval;

  void describe(Fields& fields) {
    fields.add("value", value, "a number, or rigid for a support that did not measurably give");
    fields.add("unit", unit, "of the value");
    fields.add("uncertainty", uncertainty,
               "the further end of the interval from the value; null if that has no end");
    fields.add("interval", interval,
               "the 95 % interval; null if the data could not tell, and the value was held");
  }
};

struct ForceRow {
  double depth_mm = 0;
  double feed_mm_per_rev = 0;
  std::array<std::optional<double>, 3> measured;
  std::array<std::optional<double>, 3> fitted;

  void describe(Fields& fields) {
    constexpr std::array<std::array<std::string_view, 2>, 3> names{
        {{"radial_n", "fitted_radial_n"},
         {"tangential_n", "fitted_tangential_n"},
         {"axial_n", "fitted_axial_n"}}};
    fields.add("depth_mm", depth_mm, "of the test cut");
    fields.add("feed_mm_per_rev", feed_mm_per_rev, "of the test cut");
    for (std::size_t i = 0; i < names.size(); ++i) {
      fields.add(names[i][0], measured[i], "as measured").unless_empty();
      fields.add(names[i][1], fitted[i], "by the law").unless_empty();
    }
  }
};

struct DiameterRow {
  double z_mm = 0;
  double diameter_error_um = 0;
  double fitted_diameter_error_um = 0;

  void describe(Fields& fields) {
    fields.add("z_mm", z_mm, "where the diameter was measured");
    fields.add("diameter_error_um", diameter_error_um, "as measured");
    fields.add("fitted_diameter_error_um", fitted_diameter_error_um, "with the fitted constants");
  }
};

struct FitRow {
  std::size_t row = 0;
  std::optional<ForceRow> force;
  std::optional<DiameterRow> diameter;

  void describe(Fields& fields) {
    fields.add("row", row, "its number among the data rows, from 1");
    fields.merge(force);
    fields.merge(diameter);
  }
};

struct MachineFit {
  Model model{};
  double rms_error_um = 0;

  void describe(Fields& fields) {
    Method::describe_model(fields, model);
    fields.add("rms_error_um", rms_error_um, "of the diameters, over the rows that were kept");
  }
};

struct FitResult : OptionalCaseResult {
  FitResult() : OptionalCaseResult(FitOptions::name) {}

  std::optional<std::string> law;
  std::optional<MachineFit> machine;
  double rms_error = 0;
  std::vector<schema::Named<Constant>> constants;
  std::vector<std::size_t> outliers;
  std::vector<std::string> notes;
  std::string case_lines;
  std::vector<FitRow> rows;

  void describe(Fields& fields) override {
    OptionalCaseResult::describe(fields);
    fields.add("law", law, "the force law that was fitted").one_of(model::law_names).unless_empty();
    fields.merge(machine);
    fields.add("rms_error", rms_error, "relative, over the rows that were kept");
    fields.add("constants", constants, "by their keys in a case");
    fields.add("outliers", outliers, "the data rows that were set aside, from 1");
    fields.add("notes", notes, "what the data cannot tell apart");
    fields.add("case_lines", case_lines, "the constants as lines for a case file");
    fields.add("rows", rows, "each data row beside the fit");
  }
};

FitResult fit(const FitOptions& options, const Context& context);

}  // namespace shaftflex::api
