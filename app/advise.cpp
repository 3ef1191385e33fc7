#include "advice/advise.hpp"
#include "app/case_flags.hpp"

#include "dynamics/chatter.hpp"
#include "input/values.hpp"
#include "postprocess/advice_result.hpp"

namespace shaftflex::app {
namespace {

Outcome execute(Invocation& invocation) {
  const input::LoadedCase loaded = read_case(invocation);
  if (!loaded.job.cut.tolerance) {
    throw model::InputError(
        "the case has no tolerance to hold; give one, such as --set cut.tolerance=0.02");
  }
  const ModelChoice choice = read_model_choice(invocation, loaded.job);
  advice::Settings settings;
  if (const auto stiffness = invocation.value("rest-stiffness")) {
    settings.rest_stiffness =
        *stiffness == "rigid"
            ? model::rigid
            : read_flag("rest-stiffness", *stiffness,
                        {input::quantities::stiffness, {input::least_stiffness, 1e12}});
  }
  postprocess::OutputFolder* folder = invocation.output(case_name(invocation) + "-advise");

  const machining::Solver solver = solver_for(choice, model::no_progress);
  settings.progress = invocation.progress;
  // Beam theory has every mode but those of a wall.
  const std::string modal = loaded.job.shaft.profile.hollow() ? choice.name : "beam";
  settings.chatter_margin = [vibrating = solver_for({modal, 0.01}, model::no_progress)](
                                const model::Case& job, const machining::Pass& pass) {
    return dynamics::chatter_margin(job, pass, vibrating);
  };
  Outcome outcome = outcome_of(
      postprocess::advice_result(loaded, choice.name, advice::advise(loaded, solver, settings)),
      postprocess::advice_summary);
  if (folder != nullptr) {
    postprocess::write_options(outcome.result, *folder);
  }
  invocation.report(outcome);
  return outcome;
}

}  // namespace

Command advise_command() {
  return {"advise", "CASE", "What to change so that the part holds its tolerance, best first.",
          with_solve_flags({{"rest-stiffness", "K",
                             "of a steady, follower or tailstock that is added (as the case's "
                             "own steady, tailstock or headstock)"}}),
          execute};
}

}  // namespace shaftflex::app
