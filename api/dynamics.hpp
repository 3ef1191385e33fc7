#pragma once

#include "api/case_options.hpp"
#include "api/result.hpp"
#include "dynamics/loop_curves.hpp"
#include "dynamics/stepped_pass.hpp"

namespace shaftflex::api {

struct DynamicsOptions : SolveOptions {
  static constexpr std::string_view name = "dynamics";
  static constexpr std::string_view purpose =
      "How the force follows the feed, and a regulator to hold it.";

  std::optional<double> at;
  std::optional<double> relative_stiffness;
  std::optional<double> revolution;
  dynamics::Process process = dynamics::Process::longitudinal;
  dynamics::Held hold = dynamics::Held::force;
  std::size_t tuning = 1;
  std::optional<double> sample_time;
  std::optional<std::vector<double>> allowance;
  std::optional<double> feed_limit;
  std::optional<dynamics::Entry> entry;
  std::optional<double> tension_limit;

  void describe(OptionList& options) override;
  std::optional<std::string> results_name() const override {
    return source ? named_after_case("-dynamics") : "dynamics";
  }
};

struct LoopStation {
  double z_mm = 0;
  double depth_mm = 0;
  double feed_mm_per_rev = 0;
  double relative_stiffness = 0;
  double revolution_s = 0;
  std::optional<double> t63_s;
  double copied_percent = 0;

  void describe(Fields& fields) {
    describe_cut(fields);
    fields.add("relative_stiffness", relative_stiffness, "B there");
    fields.add("revolution_s", revolution_s, "the time of one revolution there");
    fields.add("t63_s", t63_s, "the time constant there; null if the cut is unstable");
    describe_copying(fields);
  }
  void describe_cut(Fields& fields) {
    fields.add("z_mm", z_mm, "the tool's position");
    fields.add("depth_mm", depth_mm, "the depth that is really cut");
    fields.add("feed_mm_per_rev", feed_mm_per_rev, "the programmed feed");
  }
  void describe_copying(Fields& fields) {
    fields.add("copied_percent", copied_percent,
               "how much of an allowance error or eccentricity the part keeps");
  }
};

/// Where on a case the loop was taken.
struct TunedCut {
  Method method;
  LoopStation here;
  std::vector<LoopStation> stations;

  void describe(Fields& fields) {
    method.describe(fields);
    here.describe_cut(fields);
    here.describe_copying(fields);
    fields.add("stations", stations, "the loop along the whole pass");
  }
};

struct StaticGains {
  double feed = 0;
  double allowance = 0;
  double hardness = 0;
  double runout = 0;

  void describe(Fields& fields) {
    fields.add("feed", feed, "of a change of feed");
    fields.add("allowance", allowance, "of a change of allowance");
    fields.add("hardness", hardness, "of a change of hardness");
    fields.add("runout", runout, "of run-out");
  }
};

struct Approximation {
  double t63_s = 0;
  double step_error_percent = 0;

  void describe(Fields& fields) {
    fields.add("t63_s", t63_s, "its time constant");
    fields.add("step_error_percent", step_error_percent,
               "the largest distance of its step response from the exact one");
  }
};

struct Approximations {
  Approximation rigid;
  Approximation two_lags;

  void describe(Fields& fields) {
    fields.add("rigid", rigid, "with B dropped");
    fields.add("two_lags", two_lags, "as the lags T1 and T2");
  }
};

struct ControlQuality {
  double overshoot_percent = 0;
  double settling_s = 0;
  double peak_deviation_percent = 0;
  double squared_integral_s = 0;

  void describe(Fields& fields) {
    fields.add("overshoot_percent", overshoot_percent, "after a step of the set point");
    fields.add("settling_s", settling_s, "the time to stay within 2 % of it");
    fields.add("peak_deviation_percent", peak_deviation_percent,
               "the largest y after a step of allowance or hardness that would take y to 1");
    fields.add("squared_integral_s", squared_integral_s, "the integral of y² after that step");
  }
};

struct Tuning {
  std::size_t tuning = 0;
  double lead_s = 0;
  double integral_s = 0;
  double lag_s = 0;
  double spindle_gain_db = 0;
  double spindle_feed_swing = 0;
  std::optional<ControlQuality> two_lags;
  std::optional<ControlQuality> exact;
  std::optional<ControlQuality> sampled;
  std::optional<ControlQuality> b_low;
  std::optional<ControlQuality> b_high;

  void describe(Fields& fields) {
    fields.add("tuning", tuning, "its number");
    fields.add("lead_s", lead_s, "the regulator's lead");
    fields.add("integral_s", integral_s, "its integral time");
    fields.add("lag_s", lag_s, "its lag");
    fields.add("spindle_gain_db", spindle_gain_db,
               "of the two-lag open loop at the spindle frequency; the exact loop has none");
    fields.add("spindle_feed_swing", spindle_feed_swing,
               "the gain of the regulator alone at that frequency");
    fields.add("two_lags", two_lags, "on the two-lag plant; null if unstable, as are the next");
    fields.add("exact", exact, "on the exact plant");
    fields.add("sampled", sampled, "on the exact plant, as a difference equation");
    fields.add("b_low", b_low, "with B 20 % lower than it was tuned for");
    fields.add("b_high", b_high, "with B 20 % higher");
  }
};

struct DifferenceEquation {
  double sample_time_s = 0;
  dynamics::Quadratic b{};
  dynamics::Quadratic a{};

  void describe(Fields& fields) {
    fields.add("sample_time_s", sample_time_s, "the time between samples");
    fields.add("b", b, "the factors on e[k], e[k-1] and e[k-2]");
    fields.add("a", a, "1, and the factors on u[k-1] and u[k-2], which are subtracted");
  }
};

struct SimulatedPass {
  std::string regulated;
  double time_s = 0;
  double time_saved_percent = 0;
  double peak_force_n = 0;
  double largest_error_um = 0;
  double mean_error_um = 0;
  double error_deviation_um = 0;
  std::optional<double> held_force_n;
  std::optional<double> held_deflection_um;

  std::vector<dynamics::Instant> instants;  ///< enough to draw it

  void describe(Fields& fields) {
    fields.add("regulated", regulated, "what was varied").one_of(dynamics::regulated_names);
    fields.add("time_s", time_s, "of the pass");
    fields.add("time_saved_percent", time_saved_percent, "against the programmed feed");
    fields.add("peak_force_n", peak_force_n, "the largest size of the force");
    fields.add("largest_error_um", largest_error_um, "of the diameter");
    fields.add("mean_error_um", mean_error_um, "of the diameter, along the part");
    fields.add("error_deviation_um", error_deviation_um, "the standard deviation about that mean");
    fields.add("held_force_n", held_force_n, "the set point, if the force was held").unless_empty();
    fields
        .add("held_deflection_um", held_deflection_um, "the set point, if the deflection was held")
        .unless_empty();
  }
};

struct Simulation {
  double least_allowance_mm = 0;
  double most_allowance_mm = 0;
  double feed_limit_mm_per_rev = 0;
  dynamics::Entry entry{};
  std::vector<SimulatedPass> passes;
  std::optional<double> tension_limit_n;

  void describe(Fields& fields) {
    fields.add("least_allowance_mm", least_allowance_mm, "of the stepped blank");
    fields.add("most_allowance_mm", most_allowance_mm, "of the stepped blank");
    fields.add("feed_limit_mm_per_rev", feed_limit_mm_per_rev,
               "the most that the regulator may feed");
    fields.add("entry", entry, "what takes the tool into the cut").one_of(dynamics::entry_names);
    fields.add("passes", passes, "unregulated, and then with each regulator");
    fields.add("tension_limit_n", tension_limit_n, "the most tension, if that was regulated too")
        .unless_empty();
  }
};

struct DynamicsResult : OptionalCaseResult {
  DynamicsResult() : OptionalCaseResult(DynamicsOptions::name) {}

  dynamics::Process process{};
  dynamics::Held hold{};
  double relative_stiffness = 0;
  double revolution_s = 0;
  double t1_s = 0;
  double t2_s = 0;
  double t63_s = 0;
  double t95_s = 0;
  StaticGains static_gains;
  Approximations approximations;
  std::size_t tuning = 0;
  double overshoot_percent = 0;
  double settling_s = 0;
  double exact_overshoot_percent = 0;
  double exact_settling_s = 0;
  DifferenceEquation difference_equation;
  std::vector<Tuning> tunings;
  std::optional<TunedCut> cut;
  std::optional<Simulation> simulation;

  std::vector<schema::Named<dynamics::Curves>> curves;

  void describe(Fields& fields) override {
    OptionalCaseResult::describe(fields);
    fields.add("process", process, "which way the tool feeds").one_of(dynamics::process_names);
    fields.add("hold", hold, "what the feed holds steady").one_of(dynamics::held_names);
    fields.add("relative_stiffness", relative_stiffness,
               "B: the cut's stiffness over that of machine and part");
    fields.add("revolution_s", revolution_s, "the time of one revolution");
    fields.add("t1_s", t1_s, "the slower of the two lags that approximate the loop");
    fields.add("t2_s", t2_s, "the faster one");
    fields.add("t63_s", t63_s, "the time that a change of feed takes to act by 63 %");
    fields.add("t95_s", t95_s, "the same, by 95 %");
    fields.add("static_gains", static_gains,
               "the share of the held quantity, for a like share of each input");
    fields.add("approximations", approximations, "the two published stand-ins for the loop");
    fields.add("tuning", tuning, "the one that was chosen");
    fields.add("overshoot_percent", overshoot_percent,
               "after a step of the set point, on the two-lag plant");
    fields.add("settling_s", settling_s, "the time to stay within 2 % of it");
    fields.add("exact_overshoot_percent", exact_overshoot_percent,
               "the overshoot on the exact plant");
    fields.add("exact_settling_s", exact_settling_s, "the settling time on the exact plant");
    fields.add("difference_equation", difference_equation,
               "the chosen regulator, by Tustin's rule");
    fields.add("tunings", tunings, "each tuning, on five plants");
    fields.merge(cut);
    fields.add("simulation", simulation, "a pass over a stepped allowance, if there is a case")
        .unless_empty();
  }
};

DynamicsResult analyse_dynamics(const DynamicsOptions& options, const Context& context);

}  // namespace shaftflex::api
