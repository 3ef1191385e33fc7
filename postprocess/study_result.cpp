#include "postprocess/study_result.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "input/text.hpp"
#include "postprocess/csv.hpp"
#include "postprocess/summary.hpp"
#include "study/trade_offs.hpp"

namespace shaftflex::postprocess {
namespace {

constexpr std::array figures{"stiffness_n_per_um",
                             "axis_um_per_n",
                             "deflection_um",
                             "diameter_error_um",
                             "form_error_um",
                             "holds",
                             "mass_kg",
                             "volume_mm3",
                             "model",
                             "error_estimate"};

/// A bare number as a number; anything else as it was typed.
Json typed(const std::string& value) {
  const Json number = Json::parse(value, nullptr, /*allow_exceptions=*/false);
  return number.is_number() ? number : Json(value);
}

void mark_trade_offs(Json& rows) {
  const bool weighed = std::all_of(rows.begin(), rows.end(), [](const Json& row) {
    return !row["error"].is_null() || !row["mass_kg"].is_null();
  });
  // Digits that are only round-off must not decide.
  const auto cost = [](const Json& value) {
    return std::abs(std::stod(fmt::format("{:.9g}", value.get<double>())));
  };
  std::vector<Json*> solved;
  std::vector<study::Costs> costs;
  for (Json& row : rows) {
    if (row["error"].is_null()) {
      solved.push_back(&row);
      const Json& stiffness = row["stiffness_n_per_um"];
      costs.push_back({stiffness.is_null() ? -HUGE_VAL : -cost(stiffness),
                       cost(row["diameter_error_um"]),
                       cost(row[weighed ? "mass_kg" : "volume_mm3"])});
    }
  }
  for (const std::size_t i : study::best_trade_offs(costs)) {
    (*solved[i])["best_trade_off"] = true;
  }
}

std::string label(const Json& row) {
  std::vector<std::string> values;
  for (const Json& value : row["values"]) {
    values.push_back(value.is_string() ? input::printable(value.get<std::string>())
                                       : fmt::format("{:g}", value.get<double>()));
  }
  return fmt::format("{}", fmt::join(values, ", "));
}

std::string table_row(const Json& row) {
  if (!row["error"].is_null()) {
    return fmt::format("{:>6}{:>42}   {}: {}\n", row["variant"].get<std::size_t>(), "failed",
                       label(row), row["error"].get<std::string>());
  }
  const auto cell = [&](const char* key) {
    return row[key].is_null() ? "" : significant(row[key]);
  };
  return fmt::format("{:>6}{:>12}{:>10}{:>10}{:>10} {} {}{}\n", row["variant"].get<std::size_t>(),
                     cell("stiffness_n_per_um"), cell("diameter_error_um"), cell("form_error_um"),
                     cell("mass_kg"), row["best_trade_off"] ? '*' : ' ', label(row),
                     row["holds"] == false ? " (out of tolerance)" : "");
}

}  // namespace

Json study_row(const nlohmann::json& run) {
  double axis = 0;
  double whole = 0;
  const auto include = [&](const nlohmann::json& station) {
    axis = std::max(axis, station["axis_um_per_n"].get<double>());
    whole = std::max(whole, station["compliance_um_per_n"][0][0].get<double>() +
                                station["tool_um_per_n"].get<double>());
  };
  include(run["peak"]);
  std::for_each(run["stations"].begin(), run["stations"].end(), include);
  Json row{{"stiffness_n_per_um", whole > 0 ? Json(1 / whole) : Json()},
           {"axis_um_per_n", axis},
           {"deflection_um", run["peak"]["deflection_um"]},
           {"diameter_error_um", run["peak"]["diameter_error_um"]},
           {"holds", run.contains("tolerance") ? Json(run["tolerance"]["holds"]) : Json()}};
  for (const char* key :
       {"form_error_um", "mass_kg", "volume_mm3", "model", "error_estimate", "warnings"}) {
    row[key] = run[key];
  }
  return row;
}

Json study_result(const input::LoadedCase& loaded, const study::Variants& variants,
                  study::Sweep sweep) {
  Json result = new_result("study", loaded);
  for (const study::Variable& variable : variants.variables()) {
    result["varied"].push_back(variable.key);
  }
  Json rows = Json::array();
  std::size_t failed = 0;
  std::size_t warned = 0;
  for (Json& found : sweep.rows) {
    const std::vector<std::string> values = variants.values(rows.size());
    Json row{{"variant", rows.size() + 1}, {"values", Json::object()}};
    for (std::size_t i = 0; i < values.size(); ++i) {
      row["values"][variants.variables()[i].key] = typed(values[i]);
    }
    for (const char* key : figures) {
      row[key] = found[key];
    }
    row.update({{"best_trade_off", false}, {"error", found["error"]}, {"warnings", Json::array()}});
    for (const Json& warning : found["warnings"]) {
      if (std::ranges::count(loaded.warnings, warning.get<std::string>()) == 0) {
        row["warnings"].push_back(warning);
      }
    }
    failed += row["error"].is_null() ? 0 : 1;
    warned += row["warnings"].empty() ? 0 : 1;
    rows.push_back(std::move(row));
    found = {};
  }
  mark_trade_offs(rows);
  for (const auto& [count, what] :
       {std::pair(failed, "failed"), std::pair(warned, "drew warnings")}) {
    if (count > 0) {
      result["warnings"].push_back(
          fmt::format("{} of {} variants {}; their rows say why", count, rows.size(), what));
    }
  }
  result.update(
      {{"computed", rows.size() - sweep.resumed}, {"resumed", sweep.resumed}, {"failed", failed}});
  result["variants"] = std::move(rows);
  return result;
}

std::string study_summary(const Json& result) {
  constexpr std::size_t most_shown = 40;
  const Json& rows = result["variants"];
  std::vector<const Json*> shown;
  for (const Json& row : rows) {
    if (rows.size() <= most_shown || row["best_trade_off"]) {
      shown.push_back(&row);
    }
  }
  std::string text = fmt::format(
      "{}\n{} variants{}.\n\n", case_heading(result), rows.size(),
      result["resumed"] == 0
          ? ""
          : fmt::format(", {} of them from an earlier run", result["resumed"].get<std::size_t>()));
  text += fmt::format("{:>18}{:>10}{:>10}{:>10}\n{:>18}{:>10}{:>10}{:>10}   {}\n", "stiffness",
                      "Ø error", "form", "mass", "N/µm", "µm", "µm", "kg",
                      fmt::join(result["varied"].get<std::vector<std::string>>(), ", "));
  const std::size_t count = std::min(shown.size(), most_shown);
  for (std::size_t i = 0; i < count; ++i) {
    text += table_row(*shown[count == 1 ? 0 : i * (shown.size() - 1) / (count - 1)]);
  }
  text += "\n* A best trade-off: no other variant is as stiff, as accurate and as light.\n";
  return count == rows.size()
             ? text
             : text + fmt::format("{} of the {} such are shown; variants.csv has every row.\n",
                                  count, shown.size());
}

std::string variants_csv(const Json& result) {
  Json rows = Json::array();
  for (const Json& variant : result["variants"]) {
    Json row{{"variant", variant["variant"]}};
    row.update(variant["values"]);
    row.update(variant);
    row["warnings"] =
        fmt::format("{}", fmt::join(variant["warnings"].get<std::vector<std::string>>(), " | "));
    rows.push_back(std::move(row));
  }
  return to_csv(rows);
}

}  // namespace shaftflex::postprocess
