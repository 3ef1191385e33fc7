#include <fmt/format.h>
#include <algorithm>

#include "app/case_flags.hpp"
#include "app/stepped_pass.hpp"
#include "postprocess/csv.hpp"
#include "postprocess/loop_curves.hpp"
#include "postprocess/loop_result.hpp"

namespace shaftflex::app {
namespace {

using dynamics::Held;
using dynamics::Process;
using model::InputError;
using postprocess::Json;

constexpr input::Quantity duration{"time", "s", "ms min"};
constexpr std::array<std::string_view, 2> process_names{"longitudinal", "plunge"};
constexpr std::array<std::string_view, 2> held_names{"force", "deflection"};

struct Choices {
  Process process;
  Held held;
  int tuning;
};

Choices read_choices(const Invocation& invocation) {
  const auto choice = [&](std::string_view flag, std::span<const std::string_view> names) {
    const std::optional<std::string> text = invocation.value(flag);
    return text ? read_choice(flag, *text, names) : 0;
  };
  return {static_cast<Process>(choice("process", process_names)),
          static_cast<Held>(choice("hold", held_names)),
          static_cast<int>(read_count("tuning", invocation.value("tuning").value_or("1"), 1,
                                      dynamics::tuning_count))};
}

double read_sample_time(const Invocation& invocation, double revolution) {
  const std::optional<std::string> text = invocation.value("sample-time");
  return text ? read_flag("sample-time", *text, {duration, {revolution / 1000, revolution}})
              : revolution / 20;
}

void check_loop(const dynamics::CuttingLoop& loop, std::string_view remedy) {
  if (!loop.stable()) {
    throw InputError(
        fmt::format("at B = {:.3g} the cut is unstable even with no regulator: the force pulls the "
                    "tool in, and "
                    "each revolution swings further than the last; {}",
                    loop.relative_stiffness, remedy));
  }
  if (loop.relative_stiffness > dynamics::most_relative_stiffness) {
    throw InputError(
        fmt::format("B is {:.4g}, and the limit is {:g}; check the units of its inputs",
                    loop.relative_stiffness, dynamics::most_relative_stiffness));
  }
}

void check_tuning(std::span<const dynamics::TuningReview> reviews, int tuning, double sample_time) {
  if (!reviews[tuning - 1].stable()) {
    const auto other = std::ranges::find_if(reviews, &dynamics::TuningReview::stable);
    throw InputError(fmt::format(
        "with tuning {} the loop is unstable, or rings on; {}", tuning,
        other == reviews.end() ? "no tuning will do, so raise B, as a smaller entering angle does"
                               : fmt::format("use --tuning {}", other->tuning)));
  }
  if (!reviews[tuning - 1].sampled) {
    throw InputError(
        fmt::format("sampled every {:g} s the loop is unstable, or rings on; shorten --sample-time",
                    sample_time));
  }
}

/// The result, and the rows of each CSV file by its name.
struct Findings {
  Json result;
  Json curves;
};

/// Adds the loop and its regulator to the findings, and returns that regulator.
dynamics::FeedRegulation regulate(const Invocation& invocation, const Choices& choices,
                                  const dynamics::CuttingLoop& loop,
                                  const dynamics::Sensitivities& to, Findings& findings) {
  const double sample_time = read_sample_time(invocation, loop.revolution);
  const std::vector<dynamics::TuningReview> reviews =
      dynamics::review_tunings(loop, to.feed.steady, sample_time);
  check_tuning(reviews, choices.tuning, sample_time);

  Json& result = findings.result;
  result["process"] = process_names[static_cast<int>(choices.process)];
  result["hold"] = held_names[static_cast<int>(choices.held)];
  result.update(postprocess::loop_to_json(loop, to));
  result.update(postprocess::regulator_to_json(reviews, choices.tuning, sample_time));
  findings.curves = {{"step", postprocess::step_rows(loop, to)},
                     {"frequency", postprocess::frequency_rows(loop, to)},
                     {"regulator", postprocess::regulator_rows(loop, to.feed.steady, reviews)}};
  return {reviews[choices.tuning - 1].regulator, sample_time, choices.held};
}

Findings from_numbers(const Invocation& invocation, const Choices& choices) {
  constexpr std::string_view needs_case = "needs a case: shaftflex dynamics CASE";
  refuse(invocation, {"at", "set", "model", "accuracy", "angle"}, needs_case);
  refuse_pass_flags(invocation, needs_case);
  if (!invocation.has("relative-stiffness") || !invocation.has("revolution")) {
    throw InputError(
        "give a case, or both B and the time of a revolution, such as --relative-stiffness 1.2 "
        "--revolution 0.12");
  }
  const dynamics::CuttingLoop loop{
      read_flag("relative-stiffness", *invocation.value("relative-stiffness"),
                {input::quantities::ratio, {-HUGE_VAL, HUGE_VAL}}),
      read_flag("revolution", *invocation.value("revolution"), {duration, {1e-4, 600}})};
  check_loop(loop, "--relative-stiffness must be above -0.5");

  Findings findings{postprocess::new_result("dynamics")};
  regulate(invocation, choices, loop, unit_sensitivities(loop, choices.process), findings);
  return findings;
}

void check_case(const model::Case& job, Process process) {
  if (!job.law) {
    throw InputError(
        "the cutting loop needs a force that follows the chip; set force.law, or leave out [force] "
        "and give material.name, cut.depth and cut.feed");
  }
  if (!job.cut.feed) {
    throw InputError("the cutting loop needs the feed; set cut.feed");
  }
  if (!job.cut.spindle_speed && !job.cut.cutting_speed) {
    throw InputError(
        "the cutting loop needs the time of a revolution; set cut.spindle_speed or "
        "cut.cutting_speed");
  }
  if (process == Process::plunge && !job.cut.depth) {
    throw InputError("a plunge needs the width of the edge; set cut.depth to it");
  }
}

void check_cut(const dynamics::LinearCut& cut, Held held) {
  if (cut.depth < model::coincidence) {
    throw InputError(
        fmt::format("at z = {:g} mm the tool cuts nothing; choose another --at", cut.z));
  }
  check_loop(cut.loop, "lower cut.entering_angle or cut.depth, or support the shaft");
  if (cut.to.feed.steady < 1e-3) {
    throw InputError(fmt::format(
        "at z = {:g} mm more feed does not raise the {}, so the feed cannot hold it; {}", cut.z,
        held_names[static_cast<int>(held)],
        held == Held::force ? "give a force law that grows with the feed"
                            : "choose another --at, or --hold force"));
  }
}

void add_to(Findings& findings, SteppedPass stepped) {
  if (stepped.obstacle) {
    findings.result["warnings"].push_back("the pass is not simulated, because " +
                                          *stepped.obstacle);
    return;
  }
  findings.result["simulation"] = std::move(stepped.result);
  findings.curves["pass"] = std::move(stepped.rows);
}

Findings from_case(const Invocation& invocation, const Choices& choices) {
  refuse(invocation, {"relative-stiffness", "revolution"},
         "is for use without a case; change the case with --set");
  const input::LoadedCase loaded = read_case(invocation);
  model::Case job = loaded.job;
  job.cut.spring_passes = 0;  // the loop is that of the sizing pass
  check_case(job, choices.process);
  const bool plunge = choices.process == Process::plunge;
  if (plunge) {
    refuse_pass_flags(invocation, "is for a pass along the shaft, not a plunge");
  }
  const PassRequest request = read_pass_request(invocation, job);
  const ModelChoice choice = read_model_choice(invocation, job);
  const std::vector<double> at = read_positions(invocation, job.shaft);
  if (at.size() > 1) {
    throw InputError("--at takes one position here; the result gives B along the whole pass");
  }

  const machining::Solver solver = solver_for(choice, invocation.progress);
  const machining::Pass pass = machining::simulate_pass(
      plunge ? dynamics::as_plunge(job, at.empty() ? job.travel().from : at.front()) : job, at,
      solver);
  const machining::ToolResponse& response = at.empty() ? pass.peak : pass.stations.front();
  const dynamics::LinearCut cut =
      dynamics::linearise(job, {&response, 1}, choices.process, choices.held).front();
  check_cut(cut, choices.held);

  Findings findings{postprocess::new_result("dynamics", loaded, pass.warnings)};
  Json& result = findings.result;
  result["model"] = choice.name;
  result["error_estimate"] = pass.error_estimate();
  result.update(postprocess::station_to_json(cut));
  const dynamics::FeedRegulation regulation =
      regulate(invocation, choices, cut.loop, cut.to, findings);
  for (const dynamics::LinearCut& station :
       dynamics::linearise(job, pass.survey, choices.process, choices.held)) {
    result["stations"].push_back(postprocess::station_to_json(station));
  }
  findings.curves["stations"] = result["stations"];
  if (!plunge) {
    add_to(findings, simulate_stepped_pass(request, job, solver, pass, regulation));
  }
  return findings;
}

Outcome execute(Invocation& invocation) {
  const Choices choices = read_choices(invocation);
  const bool typed = invocation.operands.empty();
  postprocess::OutputFolder* folder =
      invocation.output(typed ? "dynamics" : case_name(invocation) + "-dynamics");

  Findings findings = typed ? from_numbers(invocation, choices) : from_case(invocation, choices);
  Outcome outcome = outcome_of(std::move(findings.result), postprocess::loop_summary);
  if (folder != nullptr) {
    for (const auto& curve : findings.curves.items()) {
      folder->write(curve.key() + ".csv", postprocess::to_csv(curve.value()));
    }
  }
  invocation.report(outcome, [&] { return findings.curves; });
  return outcome;
}

}  // namespace

Command dynamics_command() {
  return {
      "dynamics", "[CASE]", "How the force follows the feed, and a regulator to hold it.",
      with_solve_flags({
          {"at", "Z", "the tool position to tune for (where the deflection peaks)"},
          {"relative-stiffness", "B", "without a case: the cut's stiffness over the machine's"},
          {"revolution", "SECONDS", "without a case: the time of one revolution"},
          {"process", "NAME", "longitudinal or plunge, in turning or grinding (longitudinal)"},
          {"hold", "NAME", "what the feed holds steady: force or deflection (force)"},
          {"tuning", "1..4", "the regulator's setting; 1 follows B, the others only the speed (1)"},
          {"sample-time", "SECONDS", "of the difference equation (a twentieth of a revolution)"},
          {"allowance", "MM,MM,...",
           "simulate these depths over equal stretches (the case's, half of it, the case's)"},
          {"feed-limit", "MM",
           "the most feed per revolution (twice the case's, within cut.roughness)"},
          {"entry", "NAME", "what takes the tool into the cut: on-off or regulator (on-off)"},
          {"tension-limit", "N", "also simulate holding the deflection by up to this tension"},
      }),
      execute};
}

}  // namespace shaftflex::app
