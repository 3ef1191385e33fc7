#include "api/models.hpp"

#include "analytic/beam_model.hpp"

namespace shaftflex::api {

ModelChoice choose_model(const model::Case& job, std::optional<Model> wanted,
                         std::optional<double> accuracy) {
  const Model chosen = wanted.value_or(job.shaft.round() ? Model::harmonic : Model::solid);
  if (chosen == Model::harmonic && !job.shaft.round()) {
    throw model::InputError({.cause = "the harmonic model needs a round shaft, and this one is not",
                             .remedy = "use " + model::mention("model", "solid") + " or beam",
                             .option = "model"});
  }
  return {chosen, accuracy.value_or(chosen == Model::solid ? solid_accuracy : harmonic_accuracy)};
}

machining::Solver solver_for(const ModelChoice& choice, const Context& context) {
  machining::Solver chosen{
      .solve = analytic::solve_beam,
      .accuracy = choice.accuracy,
      .concurrent = choice.model != Model::solid,  // one fills the memory, or the cluster
      .make_shaft = shaft_maker(context),
      .progress = context.progress};
  if (choice.model != Model::beam) {
    const model::ElasticityBackend& backend = context.elasticity();
    chosen.solve =
        [solve = choice.model == Model::solid ? backend.solve_solid : backend.solve_harmonic,
         accuracy = choice.accuracy,
         progress = context.progress](const model::Case& job, std::span<const double> stations) {
          return solve(job, stations, accuracy, progress);
        };
  }
  return chosen;
}

Context quietly(Context context) {
  context.progress = model::no_progress;
  return context;
}

model::MakeShaft shaft_maker(const Context& context) {
  return [geometry = context.geometry](const model::ShaftDesign& design) {
    return geometry().make_shaft(design);
  };
}

}  // namespace shaftflex::api
