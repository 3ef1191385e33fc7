#include "postprocess/summary.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "input/case_writer.hpp"
#include "input/text.hpp"

namespace shaftflex::postprocess {
namespace {

std::string difference(const Json& percent) {
  return percent.is_null()
             ? ""
             : fmt::format("{:+.2f} %", std::round(100 * percent.get<double>()) / 100 + 0.0);
}

std::string budget_line(const Json& peak) {
  const double total = peak["deflection_um"];
  const Json& budget = peak["budget_um"];
  const bool cancel = std::any_of(budget.begin(), budget.end(), [&](const Json& part) {
    return part.get<double>() * total < -0.005 * total * total;
  });
  std::vector<std::string> parts;
  for (const auto& part : peak["budget_um"].items()) {
    if (const double share = 100 * part.value().get<double>() / total; std::abs(share) >= 0.5) {
      parts.push_back(cancel ? fmt::format("{} {:+.1f} µm", part.key(), part.value().get<double>())
                             : fmt::format("{} {:.0f} %", part.key(), share));
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string reaction_line(const Json& peak) {
  std::vector<std::string> parts;
  for (const Json& reaction : peak["reactions"]) {
    parts.push_back(fmt::format("{} {:.1f} N", reaction["support"].get<std::string>(),
                                std::round(10 * reaction["force_n"][0].get<double>()) / 10 + 0.0));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// Up to eleven of the stations, evenly chosen.
std::string station_table(const Json& result) {
  const Json& stations = result["stations"];
  const bool hollow = std::any_of(stations.begin(), stations.end(), [](const Json& station) {
    return station["wall_um_per_n"] != 0;
  });
  const auto row = [&](const std::array<std::string, 9>& cells) {
    const std::string text = fmt::format(
        "{:>8}{:>12}{:>10}{:>11}{}{:>11}{:>10}{:>11}{:>10}", cells[0], cells[1], cells[2], cells[3],
        hollow ? fmt::format("{:>11}", cells[4]) : "", cells[5], cells[6], cells[7], cells[8]);
    return text.substr(0, text.find_last_not_of(' ') + 1) + '\n';
  };
  std::string table =
      row({"z", "deflection", "Ø error", "axis", "wall", "Timoshenko", "", "Euler-B.", ""}) +
      row({"mm", "µm", "µm", "µm/N", "µm/N", "µm/N", "vs axis", "µm/N", "vs axis"});
  const std::size_t shown = std::min<std::size_t>(stations.size(), 11);
  for (std::size_t i = 0; i < shown; ++i) {
    const Json& station = stations[shown == 1 ? 0 : i * (stations.size() - 1) / (shown - 1)];
    table += row({fmt::format("{:.6g}", station["z_mm"].get<double>()),
                  fmt::format("{:.2f}", station["deflection_um"].get<double>()),
                  fmt::format("{:.2f}", station["diameter_error_um"].get<double>()),
                  significant(station["axis_um_per_n"]), significant(station["wall_um_per_n"]),
                  significant(station["timoshenko_um_per_n"]),
                  difference(station["timoshenko_difference_percent"]),
                  significant(station["euler_bernoulli_um_per_n"]),
                  difference(station["euler_bernoulli_difference_percent"])});
  }
  return table;
}

std::string cad_lines(const Json& result) {
  const Json& cad = result["cad"];
  const auto list = [](const Json& numbers) {
    return fmt::format("{:g}", fmt::join(numbers.get<std::vector<double>>(), ", "));
  };
  const std::string unit = cad["length_unit"];
  return fmt::format(
      "From STEP{}: {}, axis along ({}), diameters {} mm.\n"
      "Held at the Ø{:.4g} end, at ({}) mm in the file; shaft.reverse swaps the ends.\n",
      unit.empty() ? "" : " (" + unit + ")", result["round"] ? "round" : "not round",
      list(cad["axis"]),
      cad["diameters_mm"].empty() ? "up to " + significant(cad["largest_diameter_mm"])
                                  : list(cad["diameters_mm"]),
      cad["held_end_diameter_mm"].get<double>(), list(cad["held_end_mm"]));
}

std::string model_line(const Json& result) {
  if (result["dofs"] == 0) {
    return "Beam model (Timoshenko), in closed form.\n";
  }
  return fmt::format(
      "Finite elements ({}), {} unknowns, mesh error about {} %.\n"
      "Differences beyond that are real: a solid is not a beam.\n",
      result["model"].get<std::string>(), result["dofs"].get<std::size_t>(),
      significant(100 * result["error_estimate"].get<double>(), 2));
}

}  // namespace

std::string significant(double value, int digits) {
  if (value == 0) {
    return "0";
  }
  const int magnitude = static_cast<int>(std::floor(std::log10(std::abs(value))));
  if (magnitude < -4 || magnitude > 8) {
    return fmt::format("{:.{}e}", value, digits - 1);
  }
  return fmt::format("{:.{}f}", value, std::max(0, digits - 1 - magnitude));
}

std::string case_heading(const Json& result) {
  const Json& resolved = result["case"];
  const std::string title = input::printable(resolved["title"].get<std::string>());
  const Json& material = resolved["material"];
  std::string line = fmt::format("{:g} mm long", result["length_mm"].get<double>());
  if (material.contains("name")) {
    line += ", " + material["name"].get<std::string>();
  }
  if (!result["mass_kg"].is_null()) {
    line += fmt::format(", {} kg", significant(result["mass_kg"], 3));
  }
  line += ", " + resolved["clamping"]["scheme"].get<std::string>();
  const std::size_t followers = result.value("followers", Json::array()).size();
  if (const std::size_t count = resolved["steady"].size() - followers; count > 0) {
    line += fmt::format(", {} {}", count, count == 1 ? "steady" : "steadies");
  }
  if (followers > 0) {
    line += fmt::format(", {} follower{}", followers, followers == 1 ? "" : "s");
  }
  return fmt::format("{}{}{}\n{}", title, title.empty() ? "" : "\n", line,
                     result.contains("cad") ? cad_lines(result) : "");
}

std::string check_summary(const Json& result) {
  const std::string heading =
      case_heading(result) + fmt::format("Volume {} mm³. The case is valid, and resolves to:",
                                         significant(result["volume_mm3"], 6));
  return fmt::format("# {}\n\n{}", input::replace_all(heading, "\n", "\n# "),
                     input::to_toml(result["case"]));
}

std::string run_summary(const Json& result) {
  const Json& peak = result["peak"];
  std::string text = case_heading(result) + '\n';
  const auto line = [&](std::string_view label, const std::string& value) {
    text += value.empty() ? "" : fmt::format("  {:<20}{}\n", label, value);
  };
  line("Shape",
       fmt::format("{}, {} µm from smallest to largest diameter",
                   result["shape"].get<std::string>(), significant(result["form_error_um"])));
  if (result.contains("tolerance")) {
    const Json& band = result["tolerance"];
    line("Tolerance", fmt::format("{}: the diameters spread over {} of {:g} µm, centred {} µm {}",
                                  band["holds"] ? "holds" : "DOES NOT HOLD",
                                  significant(band["spread_um"], 3), band["band_um"].get<double>(),
                                  significant(std::abs(band["mean_error_um"].get<double>()), 3),
                                  band["mean_error_um"] < 0 ? "undersize" : "oversize"));
  }
  if (result.contains("passes")) {
    line("Cylindricity", significant(result["cylindricity_um"]) + " µm");
    line("Copied run-out",
         result.contains("runout_um") ? significant(result["runout_um"], 3) + " µm" : "");
    int number = 0;
    for (const Json& pass : result["passes"]) {
      line(fmt::format("Pass {}, {}", ++number, pass["kind"].get<std::string>()),
           fmt::format("{:g} mm deep, up to {} N radial, leaves up to {:+.1f} µm",
                       pass["depth_mm"].get<double>(), significant(pass["radial_force_n"], 3),
                       pass["diameter_error_um"].get<double>()));
    }
  }
  line("Peak deflection", fmt::format("{} µm at z = {:.1f} mm", significant(peak["deflection_um"]),
                                      peak["z_mm"].get<double>()));
  line("  diameter error", significant(peak["diameter_error_um"]) + " µm");
  line("  comes from", budget_line(peak));
  line("  radial reactions", reaction_line(peak));
  if (result.contains("ovality")) {
    const Json& oval = result["ovality"];
    line("Ovality", fmt::format("{} µm at z = {:.1f} mm, as the part turns",
                                significant(oval["ovality_um"]), oval["z_mm"].get<double>()));
    for (const std::string way : {"softest", "stiffest"}) {
      line("  " + way, fmt::format("{} µm/N at angle {:.0f}°", significant(oval[way + "_um_per_n"]),
                                   oval[way + "_angle_deg"].get<double>()));
    }
  }
  if (result.contains("buckling_load_n")) {
    line("Buckling load", significant(result["buckling_load_n"]) + " N of thrust");
  }
  line("Nominal stress", fmt::format("up to {} MPa, at z = {:.1f} mm",
                                     significant(result["nominal_stress"]["von_mises_mpa"], 3),
                                     result["nominal_stress"]["z_mm"].get<double>()));
  return text + '\n' + station_table(result) + '\n' + model_line(result);
}

}  // namespace shaftflex::postprocess
