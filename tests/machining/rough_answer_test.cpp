#include <gmock/gmock.h>

#include "api/models.hpp"
#include "machining/pass.hpp"
#include "meshing/make_shaft.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/solvers.hpp"

namespace shaftflex::machining {
namespace {

using testing::Contains;
using testing::HasSubstr;

model::Case drilled_bar() {
  model::Case job = fixtures::shaft({fixtures::cylinder(120, 20)});
  job.shaft = meshing::make_shaft(
      {.profile = job.shaft.profile,
       .features = {
           {.kind = model::Feature::Kind::cross_hole, .start = 26, .length = 8, .width = 8}}});
  return job;
}

/// A solid model that is interrupted once it has finished so many meshes.
Solver interrupted_after(int meshes) {
  const auto finished = std::make_shared<std::atomic<int>>(0);
  return api::solver_for({api::Model::solid, 1e-3},
                         {.monitor = {.interim = [=](const std::string& /*answer*/,
                                                     double /*seconds*/) { ++*finished; },
                                      .interrupted = [=] { return *finished >= meshes; }}});
}

TEST(RoughAnswer, ItsEstimateCoversItsErrorHoweverEarlyTheStop) {
  const model::Case job = drilled_bar();
  const std::array stations{20.0, 40.0, 120.0};
  const model::Solution refined = fixtures::solver("solid")(job, stations);
  for (const auto& [meshes, basis] :
       {std::pair(0, "no mesh of the part"), std::pair(1, "one coarse mesh")}) {
    const model::Solution rough = interrupted_after(meshes)(job, stations);
    EXPECT_THAT(rough.warnings,
                testing::ElementsAre(HasSubstr(basis), HasSubstr("was not reached")));
    EXPECT_LT(relative_change(rough.stations, refined.stations),
              rough.meshes.back().error_estimate);
    EXPECT_RELATIVE(rough.model->at(stations)[2].axis(), refined.stations[2].axis(), 0.1);
  }
}

TEST(RoughAnswer, AnUnsampledAllowanceCountsInTheEstimate) {
  model::Case job = fixtures::shaft({fixtures::cylinder(100, 20)}, model::Scheme::centres);
  job.cut = {.depth = 1};
  const Pass rough = simulate_pass(job, std::array{50.0}, interrupted_after(2));
  const Pass refined = simulate_pass(job, std::array{50.0}, fixtures::solver("harmonic"));
  EXPECT_THAT(rough.warnings(), Contains(HasSubstr("the run was interrupted")));
  EXPECT_RELATIVE(rough.stations[0].compliance.axis(), refined.stations[0].compliance.axis(),
                  rough.error_estimate());
}

}  // namespace
}  // namespace shaftflex::machining
