#include "machining/pass.hpp"

#include <gmock/gmock.h>
#include <numbers>

#include "analytic/beam_model.hpp"
#include "machining/shape.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::machining {
namespace {

using fixtures::cylinder;
using fixtures::shaft;
using fixtures::springs;
using model::Scheme;
using testing::Contains;
using testing::HasSubstr;

model::Solution bending_only(const model::Case& job, std::span<const double> stations) {
  const auto beam = std::make_shared<analytic::BeamModel>(job, analytic::Theory::euler_bernoulli);
  return {beam, beam->at(stations)};
}

Pass pass_of(const model::Case& job, const std::vector<double>& stations = {0}) {
  return simulate_pass(job, stations, {bending_only});
}

const double bending_stiffness = 210'000 * std::numbers::pi * 2500;  // of a 20 mm bar

TEST(Pass, FindsThePeakBetweenStations) {
  const Pass pass = pass_of(shaft({cylinder(400, 20)}, Scheme::chuck_tailstock), {400, 0, 100});
  EXPECT_NEAR(pass.peak.z(), 400 * (2 - std::sqrt(2)), 0.05);
  EXPECT_RELATIVE(pass.peak.deflection, 0.009812 * 100 * 64e6 / bending_stiffness, 1e-4);
  EXPECT_EQ(pass.stations[0].z(), 400);
  EXPECT_EQ(pass.stations[2].z(), 100);
}

TEST(Pass, NoPositionDeflectsMoreThanThePeak) {
  fixtures::check_property(30, [] {
    const model::Case job = fixtures::any_case();
    const double peak = std::abs(pass_of(job).peak.deflection);
    std::vector<double> dense(1000);
    std::ranges::generate(dense, [&, i = 0]() mutable { return job.shaft.length() * ++i / 1000; });
    EXPECT_RELATIVE(std::abs(pass_of(job, dense).peak.deflection), peak, 1e-4);
  });
}

TEST(Pass, TheBudgetFollowsTheLeverRule) {
  model::Case job = shaft({cylinder(400, 20)}, Scheme::centres);
  job.clamping.headstock = springs(20'000);
  job.clamping.tailstock = springs(10'000);
  job.tool.stiffness.x() = 50'000;
  const ToolResponse response = pass_of(job, {100}).stations[0];
  EXPECT_RELATIVE(response.budget.supports[0], 100 * 0.75 * 0.75 / 20'000, 1e-10);
  EXPECT_RELATIVE(response.budget.supports[1], 100 * 0.25 * 0.25 / 10'000, 1e-10);
  EXPECT_RELATIVE(response.budget.tool, 100.0 / 50'000, 1e-10);
  EXPECT_RELATIVE(response.budget.shaft, 100 * 9e8 / (3 * bending_stiffness * 400), 1e-10);
  EXPECT_RELATIVE(response.reactions[0].x(), -75, 1e-10);
  EXPECT_RELATIVE(response.diameter_error, 2 * response.deflection, 1e-12);
}

TEST(Pass, TangentialBendingWidensThePartButTwistDoesNot) {
  model::Case job = shaft({cylinder(200, 20)});
  job.force = {0, 300, 0};
  job.clamping.headstock.torsional = 1e5;
  const double sideways = 300 * 8e6 / (3 * bending_stiffness);
  EXPECT_RELATIVE(pass_of(job, {200}).stations[0].diameter_error,
                  2 * (std::hypot(10, sideways) - 10), 1e-9);
}

TEST(Pass, FeedForceTowardsTheChuckPullsTheShaftOntoTheTool) {
  model::Case job = shaft({cylinder(200, 20)});
  job.force = {0, 0, -100};
  EXPECT_RELATIVE(pass_of(job).peak.deflection, -100 * 10 * 200 * 200 / (2 * bending_stiffness),
                  1e-9);
}

TEST(Pass, NamesTheShape) {
  EXPECT_EQ(pass_of(shaft({cylinder(200, 20)})).form.shape, "taper");
  model::Case job = shaft({cylinder(400, 20)}, Scheme::centres);
  EXPECT_EQ(pass_of(job).form.shape, "barrel");
  job.clamping.headstock = job.clamping.tailstock = springs(100);
  EXPECT_EQ(pass_of(job).form.shape, "saddle");
  job.clamping = {.scheme = Scheme::centres, .steadies = {{200, {}}}};
  EXPECT_EQ(pass_of(job).form.shape, "wavy");
  EXPECT_EQ(name_shape(std::vector{0.02, 0.02001, 0.02}), "cylinder");
}

TEST(Pass, WarnsWhereTheModelStopsHolding) {
  model::Case job = shaft({cylinder(200, 20)});
  job.material.yield_strength = 300;
  EXPECT_TRUE(pass_of(job).warnings().empty());
  EXPECT_RELATIVE(pass_of(job).stress.stress, 32 * 100 * 200 / (std::numbers::pi * 8000), 1e-6);
  job.force.x() = 1200;
  EXPECT_THAT(pass_of(job).warnings(), Contains(HasSubstr("above the yield strength of 300 MPa")));
  EXPECT_THAT(pass_of(job).warnings(), Contains(HasSubstr("too large for linear theory")));
}

}  // namespace
}  // namespace shaftflex::machining
