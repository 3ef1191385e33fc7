#include "postprocess/chatter_summary.hpp"

#include <fmt/format.h>

#include "postprocess/summary.hpp"

namespace shaftflex::postprocess {
namespace {

std::string millimetres(const Json& limit) {
  return limit.is_null() ? "no limit" : significant(limit, 3) + " mm";
}

std::string verdict_line(const Json& result) {
  const Json& cut = result["cut"];
  const std::string speed = cut["speed_rpm"].is_null()
                                ? "the worst speed"
                                : fmt::format("{:.0f} rev/min", cut["speed_rpm"].get<double>());
  if (cut["margin"].is_null()) {
    return fmt::format("  The cut is stable: no depth chatters at {}\n", speed);
  }
  return fmt::format(
      "  The cut {}, with a margin of {}\n    It takes {}, and the limit for its chip is {}, at {} "
      "and z = {:g} mm\n",
      result["verdict"] == "stable" ? "is stable" : "CHATTERS", significant(cut["margin"], 3),
      millimetres(cut["depth_mm"]), millimetres(cut["stable_depth_mm"]), speed,
      cut["z_mm"].get<double>());
}

std::string limit_lines(std::string_view place, const Json& limits) {
  if (limits["min_width_mm"].is_null()) {
    return fmt::format("\n  {}\n    No width of cut chatters\n", place);
  }
  std::vector<std::string> speeds;
  for (const Json& best : limits["best_speeds"]) {
    speeds.push_back(
        fmt::format("{:.0f} ({})", best["speed_rpm"].get<double>(), millimetres(best["depth_mm"])));
  }
  speeds.resize(std::min<std::size_t>(speeds.size(), 3));
  return fmt::format(
      "\n  {}\n    Stable at any speed: {} wide, {} deep; beyond that it chatters at {:.0f} Hz\n"
      "    Best speeds, rev/min: {}\n",
      place, millimetres(limits["min_width_mm"]), millimetres(limits["min_depth_mm"]),
      limits["chatter_hz"].get<double>(), fmt::join(speeds, ", "));
}

/// Only where the depth turns the chip, or changes the force's slopes.
std::string onset_line(const Json& result) {
  const Json& onset = result["onset_depth_mm"];
  const Json& least = result["min_depth_mm"];
  if (onset.is_null() ||
      (!least.is_null() && std::abs(onset.get<double>() / least.get<double>() - 1) < 0.02)) {
    return "";
  }
  if (onset == 0) {
    return "    A lighter cut makes a thinner chip, and chatters too\n";
  }
  return fmt::format(
      "    Another depth makes another chip; allowing for that, the limit is {} deep\n",
      millimetres(onset));
}

std::string sensitivity_table(const Json& result) {
  const auto row = [](std::string_view label, const Json& rows, const char* key) {
    // The rows double from one end to the other in two steps, or in four.
    const std::size_t middle = rows.size() / 2;
    const std::size_t octave = (middle + 1) / 2;
    return fmt::format("    {:<22}{:>12}{:>12}{:>12}\n", label,
                       millimetres(rows[middle - octave][key]), millimetres(rows[middle][key]),
                       millimetres(rows[middle + octave][key]));
  };
  return fmt::format("\n    {:<22}{:>12}{:>12}{:>12}\n", "least width with", "half", "as given",
                     "double") +
         row("the damping", result["damping"], "min_width_mm") +
         row("the feed, Kienzle law", result["laws"], "kienzle_min_width_mm") +
         row("the feed, linear law", result["laws"], "linear_min_width_mm");
}

std::string mode_table(const Json& result) {
  constexpr std::string_view columns = "    {:<22}{:>12}{:>12}{:>12}\n";
  std::string text = '\n' + fmt::format(columns, "mode", "Hz", "beam Hz", "damping %");
  const auto add = [&](const std::string& kind, const Json& mode) {
    const Json beam = mode.value("timoshenko_hz", Json());
    text += fmt::format(columns, kind, fmt::format("{:.1f}", mode["frequency_hz"].get<double>()),
                        beam.is_null() ? "" : fmt::format("{:.1f}", beam.get<double>()),
                        fmt::format("{:.2f}", 100 * mode["damping_ratio"].get<double>()));
  };
  for (const Json& mode : result["modes"]) {
    add(mode["kind"], mode);
  }
  for (const Json& mode : result["tool_modes"]) {
    add("tool", mode);
  }
  if (const Json& finished = result["natural_frequencies_hz"]; !finished.empty()) {
    text += fmt::format("    Finished, the shaft bends first at {:.1f} Hz.\n",
                        finished[0].get<double>());
  }
  return text;
}

}  // namespace

std::string chatter_summary(const Json& result) {
  const Json& pass = result["pass"];
  std::string text = case_heading(result) + '\n' + verdict_line(result);
  if (pass["stations"].size() > 1) {
    text += limit_lines(
        fmt::format("The whole pass, least stable at z = {:g} mm", pass["z_mm"].get<double>()),
        pass);
  }
  return text +
         limit_lines(fmt::format("With the tool at z = {:g} mm", result["z_mm"].get<double>()),
                     result) +
         onset_line(result) + sensitivity_table(result) + mode_table(result) +
         (result["tap_test"].is_null()
              ? "\nThe limits go with the damping, which only a tap test can tell.\n"
              : "\nThe modes listed, and the damping that is varied, are those of the case and not "
                "of the tap test.\n");
}

}  // namespace shaftflex::postprocess
