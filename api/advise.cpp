#include "api/advise.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "advice/advise.hpp"
#include "advice/cycle_time.hpp"
#include "dynamics/chatter.hpp"
#include "input/values.hpp"

namespace shaftflex::api {
namespace {

using model::um_per_mm;

Prediction prediction_of(const model::Case& job, const machining::Pass& pass) {
  const machining::Form& form = pass.form;
  Prediction prediction{.holds = form.holds(job.cut.tolerance.value()),
                        .spread_um = um_per_mm * form.spread(),
                        .mean_error_um = um_per_mm * form.mean_error(),
                        .form_error_um = um_per_mm * form.error,
                        .diameter_error_um = um_per_mm * form.worst_error(),
                        .cutting_time_s = advice::has_time(job)
                                              ? std::optional(advice::cutting_time(job))
                                              : std::nullopt,
                        .nominal_stress_mpa = pass.stress.stress};
  for (const machining::ToolResponse& response : pass.survey) {
    prediction.profile.z_mm.push_back(response.z());
    prediction.profile.diameter_error_um.push_back(um_per_mm * response.diameter_error);
  }
  return prediction;
}

Remedy remedy_of(const advice::Option& option, std::string_view rank,
                 std::span<const std::string> known_warnings) {
  std::vector<std::string> warnings = option.changed.warnings;
  std::ranges::move(option.pass.warnings(), std::back_inserter(warnings));
  std::erase_if(warnings, [&](const std::string& warning) {
    return std::ranges::count(known_warnings, warning) > 0;
  });
  return {.remedy = std::string(option.remedy),
          .title = option.title,
          .note = option.note,
          .effort = option.effort,
          .file = fmt::format("options/{}-{}.toml", rank, option.remedy),
          .changes = option.changes,
          .time_ratio = option.time_ratio,
          .force_margin_percent = 100 * option.force_margin,
          .chatter_margin = if_finite(option.chatter_margin.value_or(HUGE_VAL)),
          .prediction = prediction_of(option.changed.job, option.pass),
          .warnings = std::move(warnings),
          .set_up = set_up_of(option.changed)};
}

}  // namespace

void AdviseOptions::describe(OptionList& options) {
  options
      .add("rest_stiffness", rest_stiffness, "K",
           "the stiffness of a steady, follower or tailstock that is added, or rigid")
      .number(input::quantities::stiffness, {input::least_stiffness, 1e12})
      .shaped(Option::Shape::stiffness)
      .usually("as the case's own steady, tailstock or headstock");
  SolveOptions::describe(options);
}

AdviseResult advise(const AdviseOptions& options, const Context& context) {
  const input::LoadedCase loaded = options.load(context);
  if (!loaded.job.cut.tolerance) {
    throw model::key_error("cut.tolerance", "the case has no tolerance to hold",
                           "give one, such as " + model::mention("set", "cut.tolerance=0.02"));
  }
  const ModelChoice choice = options.model_for(loaded.job);
  // Beam theory has every mode but those of a wall.
  const Model modal = loaded.job.shaft.profile.hollow() ? choice.model : Model::beam;
  const machining::Solver vibrating = solver_for({modal, modal_accuracy}, quietly(context));
  const auto chatter_margin = [&](const model::Case& job, const machining::Pass& pass) {
    return dynamics::chatter_margin(job, pass, vibrating);
  };
  const advice::Advice advice =
      advice::advise(loaded, solver_for(choice, quietly(context)),
                     {options.rest_stiffness, chatter_margin, context.monitor.progress});

  AdviseResult result;
  result.begin(loaded);
  result.warn(advice.pass.warnings());
  result.method = {choice.model, advice.pass.error_estimate()};
  result.tolerance_um = um_per_mm * *loaded.job.cut.tolerance;
  result.as_it_is = prediction_of(loaded.job, advice.pass);
  for (const advice::Option& option : advice.options) {
    result.options.push_back(
        remedy_of(option, std::to_string(result.options.size() + 1), loaded.warnings));
  }
  if (advice.nearest) {
    result.nearest = remedy_of(*advice.nearest, "nearest", loaded.warnings);
  }
  for (const auto& [remedy, title, reason, spread] : advice.rejected) {
    result.rejected.push_back(
        {std::string(remedy), title, reason, if_finite(um_per_mm * spread.value_or(HUGE_VAL))});
  }
  return result;
}

}  // namespace shaftflex::api
