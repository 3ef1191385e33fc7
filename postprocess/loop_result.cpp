#include "postprocess/loop_result.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "dynamics/approximations.hpp"
#include "postprocess/summary.hpp"

namespace shaftflex::postprocess {
namespace {

using dynamics::time_constant_share;
using model::um_per_mm;

Json quality_to_json(const std::optional<dynamics::Quality>& quality) {
  if (!quality) {
    return nullptr;
  }
  return {{"overshoot_percent", 100 * quality->overshoot},
          {"settling_s", quality->settling},
          {"peak_deviation_percent", 100 * quality->peak_deviation},
          {"squared_integral_s", quality->squared_integral}};
}

Json review_to_json(const dynamics::TuningReview& review) {
  return {{"tuning", review.tuning},
          {"lead_s", review.regulator.lead},
          {"integral_s", review.regulator.integral},
          {"lag_s", review.regulator.lag},
          {"spindle_gain_db", 20 * std::log10(review.spindle_gain)},
          {"spindle_feed_swing", review.feed_swing},
          {"two_lags", quality_to_json(review.two_lags)},
          {"exact", quality_to_json(review.exact)},
          {"sampled", quality_to_json(review.sampled)},
          {"b_low", quality_to_json(review.lower_stiffness)},
          {"b_high", quality_to_json(review.higher_stiffness)}};
}

/// Along the length of the part, on which fast stretches have fewer instants.
template <class Value>
double mean_of(std::span<const dynamics::Instant> instants, Value value) {
  double sum = 0;
  for (std::size_t i = 1; i < instants.size(); ++i) {
    sum += value(instants[i]) * (instants[i].z - instants[i - 1].z);
  }
  return sum / (instants.back().z - instants.front().z);
}

std::string loop_lines(const Json& result) {
  const auto figure = [&](const char* pointer) {
    return significant(result[Json::json_pointer(pointer)], 3);
  };
  std::string text = fmt::format(
      "  Cutting loop{}: B = {}, one revolution {} s\n"
      "  A change of feed takes {} s to act by 63 %, and {} s by 95 %\n"
      "  As two lags: {} and {} s, up to {} % off; with B dropped, {} % off\n",
      result.contains("z_mm") ? fmt::format(" at z = {} mm", significant(result["z_mm"])) : "",
      figure("/relative_stiffness"), figure("/revolution_s"), figure("/t63_s"), figure("/t95_s"),
      figure("/t1_s"), figure("/t2_s"), figure("/approximations/two_lags/step_error_percent"),
      figure("/approximations/rigid/step_error_percent"));
  if (result.contains("stations")) {
    std::vector<double> along;
    for (const Json& station : result["stations"]) {
      along.push_back(station["relative_stiffness"]);
    }
    text += fmt::format("  Along the pass B runs from {} to {}\n",
                        significant(std::ranges::min(along), 3),
                        significant(std::ranges::max(along), 3));
  }
  return text;
}

std::string tuning_table(const Json& result) {
  constexpr auto row = "{:>8}{:>18}{:>18}{:>18}{:>18}\n";
  const auto cell = [](const Json& quality) {
    return quality.is_null()
               ? "unstable"
               : fmt::format("{:.1f} %, {} s", quality["overshoot_percent"].get<double>(),
                             significant(quality["settling_s"], 3));
  };
  std::string text =
      "\n  Overshoot and settling time of the feed regulator\n" +
      fmt::format(row, "tuning", "two lags", "exact", "B 20 % lower", "B 20 % higher");
  for (const Json& tuning : result["tunings"]) {
    text += fmt::format(
        row, (tuning["tuning"] == result["tuning"] ? "> " : "") + tuning["tuning"].dump(),
        cell(tuning["two_lags"]), cell(tuning["exact"]), cell(tuning["b_low"]),
        cell(tuning["b_high"]));
  }
  return text;
}

std::string equation_lines(const Json& result) {
  const Json& equation = result["difference_equation"];
  const auto b = equation["b"].get<dynamics::Quadratic>();
  const auto a = equation["a"].get<dynamics::Quadratic>();
  return fmt::format(
      "\n  Tuning {}, every {} s, with e = 1 - {} / set point and u = feed / programmed feed:\n"
      "  u[k] = {:.7g} e[k] {:+.7g} e[k-1] {:+.7g} e[k-2] {:+.9f} u[k-1] {:+.9f} u[k-2]\n",
      result["tuning"].dump(), significant(equation["sample_time_s"]),
      result["hold"].get<std::string>(), b[0], b[1], b[2], 0 - a[1], 0 - a[2]);
}

std::string pass_table(const Json& simulation) {
  std::string text = fmt::format(
      "\n  Over an allowance that steps between {} and {} mm, with the feed up to {} mm/rev\n"
      "{:>10}{:>9}{:>9}{:>14}{:>30}\n{:>52}{:>10}{:>10}\n",
      significant(simulation["least_allowance_mm"]), significant(simulation["most_allowance_mm"]),
      significant(simulation["feed_limit_mm_per_rev"]), "regulated", "time s", "saved %",
      "peak force N", "diameter error µm", "largest", "mean", "deviation");
  for (const Json& pass : simulation["passes"]) {
    const auto number = [&](const char* key) { return pass[key].get<double>(); };
    text += fmt::format("{:>10}{:9.1f}{:9.1f}{:14.1f}{:10.1f}{:10.1f}{:10.1f}\n",
                        pass["regulated"].get<std::string>(), number("time_s"),
                        number("time_saved_percent"), number("peak_force_n"),
                        number("largest_error_um"), number("mean_error_um"),
                        number("error_deviation_um"));
  }
  return text;
}

}  // namespace

Json loop_to_json(const dynamics::CuttingLoop& loop, const dynamics::Sensitivities& to) {
  const dynamics::TwoLags lags = dynamics::as_two_lags(loop);
  const auto approximation = [&](const auto& stand_in) {
    return Json{{"t63_s", rise_time(stand_in, time_constant_share)},
                {"step_error_percent", 100 * step_error(loop, stand_in)}};
  };
  return {
      {"relative_stiffness", loop.relative_stiffness},
      {"revolution_s", loop.revolution},
      {"t1_s", lags.slow},
      {"t2_s", lags.fast},
      {"t63_s", rise_time(loop, time_constant_share)},
      {"t95_s", rise_time(loop, 0.95)},
      {"static_gains",
       {{"feed", to.feed.steady},
        {"allowance", to.allowance.steady},
        {"hardness", to.hardness.steady},
        {"runout", to.runout.steady}}},
      {"approximations",
       {{"rigid", approximation(dynamics::as_rigid(loop))}, {"two_lags", approximation(lags)}}}};
}

Json regulator_to_json(std::span<const dynamics::TuningReview> reviews, int tuning,
                       double sample_time) {
  const dynamics::TuningReview& chosen = reviews[tuning - 1];
  const dynamics::DifferenceEquation equation = discretise(chosen.regulator, sample_time);
  Json result{{"tuning", tuning},
              {"overshoot_percent", 100 * chosen.two_lags->overshoot},
              {"settling_s", chosen.two_lags->settling},
              {"exact_overshoot_percent", 100 * chosen.exact->overshoot},
              {"exact_settling_s", chosen.exact->settling},
              {"difference_equation",
               {{"sample_time_s", sample_time}, {"b", equation.b}, {"a", equation.a}}}};
  for (const dynamics::TuningReview& review : reviews) {
    result["tunings"].push_back(review_to_json(review));
  }
  return result;
}

Json station_to_json(const dynamics::LinearCut& cut) {
  return {{"z_mm", cut.z},
          {"depth_mm", cut.depth},
          {"feed_mm_per_rev", cut.feed},
          {"relative_stiffness", cut.loop.relative_stiffness},
          {"revolution_s", cut.loop.revolution},
          {"t63_s", cut.loop.stable() ? Json(rise_time(cut.loop, time_constant_share)) : Json()},
          {"copied_percent", 100 * cut.copied}};
}

Json timed_pass_to_json(std::string_view regulated, const dynamics::TimedPass& pass,
                        const dynamics::TimedPass& unregulated) {
  using dynamics::Instant;
  const auto error = [](const Instant& instant) { return 2 * um_per_mm * instant.oversize; };
  const auto error_size = [&](const Instant& instant) { return std::abs(error(instant)); };
  const double mean = mean_of(pass.instants, error);
  const double variance = mean_of(
      pass.instants, [&](const Instant& instant) { return std::pow(error(instant) - mean, 2); });
  const double time = pass.instants.back().time;
  Json result{{"regulated", regulated},
              {"time_s", time},
              {"time_saved_percent", 100 * (1 - time / unregulated.instants.back().time)},
              {"peak_force_n", std::ranges::max(pass.instants, {}, &Instant::force).force},
              {"largest_error_um", error(std::ranges::max(pass.instants, {}, error_size))},
              {"mean_error_um", mean},
              {"error_deviation_um", std::sqrt(variance)}};
  if (pass.set_point && pass.held == dynamics::Held::force) {
    result["held_force_n"] = *pass.set_point;
  } else if (pass.set_point) {
    result["held_deflection_um"] = um_per_mm * *pass.set_point;
  }
  return result;
}

std::string loop_summary(const Json& result) {
  return (result.contains("case") ? case_heading(result) + "\n" : "") + loop_lines(result) +
         tuning_table(result) + equation_lines(result) +
         (result.contains("simulation") ? pass_table(result["simulation"]) : "");
}

}  // namespace shaftflex::postprocess
