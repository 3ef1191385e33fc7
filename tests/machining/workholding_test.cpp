#include <gmock/gmock.h>
#include <numbers>
#include <numeric>

#include "analytic/beam_model.hpp"
#include "machining/contact.hpp"
#include "machining/pass.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"
#include "tests/fixtures/solvers.hpp"

namespace shaftflex::machining {
namespace {

using fixtures::any_integer;
using fixtures::any_number;
using fixtures::cylinder;
using fixtures::shaft;
using fixtures::springs;
using model::Scheme;
using model::Vector6;
using std::numbers::pi;
using testing::HasSubstr;

/// Without the survey of a whole pass, which the solid model would make slow.
std::vector<ToolResponse> responses(const model::Case& job, const std::string& name,
                                    const std::vector<double>& stations) {
  std::vector<ToolResponse> found;
  for (const auto& station : fixtures::solver(name)(job, stations).stations) {
    found.push_back(respond(job, station, job.force));
  }
  return found;
}

model::Case wire(double tension) {
  model::Case job = shaft({cylinder(200, 5)}, Scheme::centres);
  job.clamping.axial_force = tension;
  job.force.x() = 1;
  return job;
}

const double wire_stiffness = 210'000 * pi * 625 / 64;

class EveryModel : public testing::TestWithParam<const char*> {
 protected:
  static double tolerance() { return std::string(GetParam()) == "beam" ? 0.001 : 0.005; }
};

INSTANTIATE_TEST_SUITE_P(Workholding, EveryModel, testing::Values("beam", "harmonic", "solid"),
                         [](const auto& each) { return each.param; });

TEST_P(EveryModel, TensionStiffensAndThrustSoftens) {
  // The published values leave shear out, which is 0.15 % here.
  for (const auto& [tension, expected] : {std::pair(2000.0, 11.624), std::pair(-500.0, 37.579)}) {
    EXPECT_RELATIVE(1000 * responses(wire(tension), GetParam(), {100})[0].compliance.axis(),
                    expected, 0.005);
  }
}

TEST_P(EveryModel, BucklesAtEulersLoadLessShear) {
  const model::Case job = wire(0);
  EXPECT_RELATIVE(fixtures::solver(GetParam())(job, std::array{100.0}).model->buckling_load(),
                  1 / (1 / 1589.7 + 8.8 / 7.8 * 2.6 / (210'000 * pi * 6.25)), tolerance());
}

TEST_P(EveryModel, ASteadyWithAGapTouchesOnlyOnceItIsClosed) {
  model::Case job = shaft({cylinder(400, 20)}, Scheme::centres);
  job.clamping.steadies = {{200, springs(10'000), 0.02}};
  const model::StationCompliance closed = responses(job, GetParam(), {200})[0].closed();
  const ToolResponse light = respond(job, closed, {20, 0, 0});
  const ToolResponse heavy = respond(job, closed, {100, 0, 0});
  EXPECT_RELATIVE(1000 * light.deflection, 16.257, tolerance());
  EXPECT_RELATIVE(1000 * heavy.deflection, 26.714, tolerance());
  EXPECT_NEAR(light.reactions[2].norm(), 0, 1e-7);
  EXPECT_RELATIVE(1000 * light.compliance.axis(), 16.257 / 20, tolerance());
  EXPECT_RELATIVE(1 / heavy.compliance.axis(), 10'000 + 20 / 0.016257, tolerance());
}

TEST_P(EveryModel, MatchesTheStaticDeflectionsOfROSS) {
  model::Case job = shaft({cylinder(1500, 50)}, Scheme::centres);
  job.material = {.youngs_modulus = 211'000, .poisson_ratio = 211 / 162.4 - 1, .density = 7810};
  job.gravity_angle = 0;
  job.loads = {{500, 319.591 * Vector6::Unit(0)}, {1000, 505.282 * Vector6::Unit(0)}};

  const std::array expected{451.249, 788.421, 918.114, 808.560, 468.789};
  const auto found = responses(job, GetParam(), {250, 500, 750, 1000, 1250});
  for (std::size_t i = 0; i < expected.size(); ++i) {
    EXPECT_RELATIVE(1000 * found[i].static_deflection, expected[i], tolerance());
  }
}

TEST_P(EveryModel, AMisalignedTailstockTurnsACone) {
  model::Case job = shaft({cylinder(400, 20)}, Scheme::centres);
  job.clamping.offset = 0.02;
  job.force.setZero();
  for (const ToolResponse& response : responses(job, GetParam(), {0, 100, 400})) {
    EXPECT_NEAR(response.diameter_error, -0.04 * response.z() / 400, 1e-8);
  }
}

TEST(AxialForce, FollowsTheClosedFormWithoutShear) {
  for (const auto& [tension, expected] : {std::pair(0.0, 25.869), std::pair(500.0, 19.758),
                                          std::pair(2000.0, 11.624), std::pair(-500.0, 37.579)}) {
    const analytic::BeamModel beam(wire(tension), analytic::Theory::euler_bernoulli);
    EXPECT_NEAR(1000 * beam.at(std::array{100.0})[0].axis(), expected, 5e-4);
  }
  // So taut that one exponential along the whole length would lose every digit.
  model::Case string = shaft({cylinder(4000, 5)}, Scheme::centres);
  string.clamping.axial_force = 8000;
  const double k = std::sqrt(8000 / wire_stiffness);
  EXPECT_RELATIVE(analytic::BeamModel(string, analytic::Theory::euler_bernoulli)
                      .at(std::array{2000.0})[0]
                      .axis(),
                  (k * 2000 - std::tanh(k * 2000)) / (2 * 8000 * k), 1e-8);
}

TEST(AxialForce, BucklesEachSchemeAtItsOwnLoad) {
  const double euler = pi * pi * wire_stiffness / (200 * 200);
  model::Case job = wire(0);
  const auto load = [&] {
    return analytic::BeamModel(job, analytic::Theory::euler_bernoulli).buckling_load();
  };
  EXPECT_NEAR(load(), 1589.7, 0.05);
  job.clamping.scheme = Scheme::chuck_tailstock;
  EXPECT_RELATIVE(load(), std::pow(4.493409 / pi, 2) * euler, 1e-4);
  job.clamping.scheme = Scheme::two_chucks;
  EXPECT_RELATIVE(load(), 4 * euler, 1e-4);
  job.clamping = {.scheme = Scheme::centres, .steadies = {{100, {}}}};
  EXPECT_RELATIVE(load(), 4 * euler, 1e-4);
  job.clamping = {.scheme = Scheme::centres, .tailstock = springs(2)};
  EXPECT_RELATIVE(load(), 2 * 200.0, 1e-6);  // it topples as a rigid bar
}

TEST(AxialForce, IsRefusedAtTheBucklingLoadAndWarnedOfNearIt) {
  const auto pass = [](double tension) {
    return simulate_pass(wire(tension), std::array{100.0}, {analytic::solve_beam});
  };
  EXPECT_THAT(fixtures::input_error_of([&] { pass(-1590); }), HasSubstr("buckles the shaft"));
  EXPECT_THAT(fixtures::input_error_of([&] { pass(-7000); }), HasSubstr("buckles the shaft"));
  EXPECT_THAT(pass(-1200).warnings(), testing::Contains(HasSubstr("of the buckling load")));
  EXPECT_THAT(pass(-500).warnings(), testing::IsEmpty());
}

TEST(AxialForce, OffTheAxisBendsTheSpanTowardsTheTool) {
  model::Case job = wire(2000);
  job.clamping.eccentricity = 0.5;
  const double k = std::sqrt(2000 / wire_stiffness);
  const double expected = -0.5 * (0.6 - std::sinh(k * 120) / std::sinh(k * 200));
  for (const char* name : {"beam", "harmonic"}) {
    const ToolResponse response = responses(job, name, {120})[0];
    EXPECT_RELATIVE(response.static_deflection, expected, 0.002);
    EXPECT_THAT(response.budget.others,
                testing::ElementsAre(testing::Pair(
                    "eccentric force", testing::DoubleNear(response.static_deflection, 1e-12))));
  }
}

TEST(AxialForce, TakesItsShareOfTheBendingMoment) {
  model::Case job = wire(2000);
  job.force.x() = 20;
  const double k = std::sqrt(2000 / wire_stiffness);
  const double moment = 20 * std::tanh(k * 100) / (2 * k);
  EXPECT_RELATIVE(simulate_pass(job, std::array{100.0}, {analytic::solve_beam}).stress.stress,
                  2000 / (pi * 6.25) + moment / (pi * 125 / 32), 0.001);
}

TEST(AxialForce, MayBeProgrammedAlongThePass) {
  model::Case job = wire(0);
  job.clamping.axial_force = model::Schedule({{0, 0}, {100, 2000}, {200, -500}});
  for (const char* name : {"beam", "harmonic"}) {
    const Pass pass = simulate_pass(job, std::array{100.0, 25.0}, fixtures::solver(name));
    const double k = std::sqrt(500 / wire_stiffness);
    const double at_25 =
        (25 * 175 / 200.0 - std::sinh(k * 25) * std::sinh(k * 175) / (k * std::sinh(k * 200))) /
        500;
    EXPECT_RELATIVE(1000 * pass.stations[0].compliance.axis(), 11.624, 0.005);
    EXPECT_RELATIVE(pass.stations[1].compliance.axis(), at_25, 0.005);
  }
}

TEST(EndMoments, BendABarBetweenCentresIntoAnArc) {
  model::Case job = wire(0);
  job.clamping.headstock_moment = job.clamping.tailstock_moment = 100;
  EXPECT_RELATIVE(responses(job, "harmonic", {100})[0].static_deflection,
                  -100 * 200 * 200 / (8 * wire_stiffness), 0.001);
}

TEST(Follower, IsASteadyWhereverItIs) {
  fixtures::check_property(60, [] {
    model::Case job = fixtures::any_case();
    const double length = job.shaft.length();
    const double z = length * any_number(0.02, 0.8);
    model::Steady rest{z + length * any_number(0.001, 0.15), springs(any_number(1e3, 1e5)),
                       any_integer(0, 1) * any_number(1e-4, 0.01)};
    job.material.density = 7850;
    job.gravity_angle = any_number(0, 360);
    job.clamping.steadies.push_back(rest);
    const ToolResponse fixed = responses(job, "beam", {z})[0];
    job.clamping.steadies.back().trail = rest.position - z;
    const ToolResponse following = responses(job, "beam", {z})[0];
    EXPECT_LE((following.motion - fixed.motion).norm(), 1e-6 * fixed.motion.norm());
    EXPECT_LE((following.reactions.back() - fixed.reactions.back()).norm(), 1e-3);
  });
}

TEST(Follower, HoldsNothingUntilItIsOnTheShaft) {
  model::Case job = shaft({cylinder(200, 20)});
  job.clamping.steadies = {{.springs = springs(1e4), .gap = 0.001, .trail = 10}};
  EXPECT_NEAR(1000 * responses(job, "beam", {200})[0].deflection, 162.570, 1e-3);
}

TEST(OpposedTools, LeaveOnlyTheirImbalance) {
  model::Case job = shaft({cylinder(200, 20)});
  job.force = {100, 300, -80};
  const ToolResponse alone = responses(job, "beam", {200})[0];
  job.tool.opposed_ratio = 0.9;
  const ToolResponse opposed = responses(job, "beam", {200})[0];
  EXPECT_RELATIVE(opposed.deflection, 0.1 * alone.deflection, 1e-9);
  EXPECT_RELATIVE(opposed.reactions[0](model::about_axial), 1.9 * 300 * 10, 1e-9);
}

TEST(Contact, LeavesEachRestFreeOrPushingStraightBack) {
  fixtures::check_property(200, [] {
    const int rests = any_integer(1, 5);
    const auto any = [] { return any_number(-1, 1); };
    const Eigen::MatrixXd root = Eigen::MatrixXd::NullaryExpr(2 * rests, 2 * rests + 1, any);
    const Eigen::MatrixXd stiffness = 1e4 * root * root.transpose();
    const Eigen::VectorXd closed = 300 * Eigen::VectorXd::NullaryExpr(2 * rests, any);
    std::vector<double> gaps(rests);
    std::ranges::generate(gaps, [] { return any_number(0.001, 0.05); });
    const Eigen::VectorXd shifts = settle(stiffness, closed, gaps).shifts;
    const Eigen::VectorXd reactions = closed + stiffness * shifts;
    for (int i = 0; i < rests; ++i) {
      const Eigen::Vector2d reaction = reactions.segment<2>(2 * i);
      EXPECT_LE(shifts.segment<2>(2 * i).norm(), gaps[i] * (1 + 1e-8));
      EXPECT_NEAR(-reaction.dot(shifts.segment<2>(2 * i)), reaction.norm() * gaps[i], 1e-6);
    }
  });
}

/// Everything at once, on a shaft slender enough for beam theory to judge.
model::Case crowded_case() {
  model::Case job = shaft({cylinder(any_number(150, 250), 12), cylinder(150, 11)},
                          static_cast<Scheme>(any_integer(1, 3)));
  job.material.density = 7850;
  job.gravity_angle = any_number(0, 360);
  job.loads = {{80, 40 * Vector6::Unit(any_integer(0, 1))}};
  job.force = {60, 120, -40};
  job.clamping.tailstock = springs(2e4, 1e8);
  job.clamping.offset = any_number(-0.05, 0.05);
  job.clamping.axial_force = any_number(-8000, 8000);
  job.clamping.eccentricity = any_number(-0.1, 0.1);
  job.clamping.steadies = {{120, springs(2000), any_number(0, 0.05)},
                           {.springs = springs(500), .gap = 0.005, .trail = 12}};
  return job;
}

TEST(Workholding, FiniteElementsAgreeWithBeamTheoryAndTheBudgetAddsUp) {
  int trial = 0;
  fixtures::check_property(6, [&] {
    const model::Case job = crowded_case();
    const std::vector<double> stations{60, 170, 240};
    const auto beam = responses(job, "beam", stations);
    const auto meshed = responses(job, trial++ == 0 ? "solid" : "harmonic", stations);
    for (std::size_t i = 0; i < stations.size(); ++i) {
      EXPECT_LE((meshed[i].motion - beam[i].motion).norm(), 0.02 * beam[i].motion.norm());
      const Budget& budget = meshed[i].budget;
      double sum = std::accumulate(budget.supports.begin(), budget.supports.end(), budget.shaft);
      for (const auto& other : budget.others) {
        sum += other.second;
      }
      EXPECT_NEAR(sum, meshed[i].deflection, 1e-10);
    }
  });
}

TEST(Workholding, TheFieldsShowAllThatActs) {
  int trial = 0;
  fixtures::check_property(3, [&] {
    model::Case job = crowded_case();
    job.tool.opposed_ratio = 0.5;
    const auto solution = fixtures::solver(api::model_names[trial++])(job, std::array{120.0});
    const ToolResponse response = respond(job, solution.stations[0], job.force);
    const model::Frame frame = solution.model->deform(std::array{response.load(1e3)})(0);
    Eigen::Index nearest = 0;
    (frame.mesh->points.colwise() - model::Vector3(0, 0, 120)).colwise().norm().minCoeff(&nearest);
    const model::Vector3 expected =
        model::rigid_link(frame.mesh->points.col(nearest) - model::Vector3(0, 0, 120))
            .topRows<3>() *
        response.motion;
    EXPECT_LE((frame.field.displacement.col(nearest).cast<double>() - expected).norm(),
              0.03 * expected.norm());
  });
}

}  // namespace
}  // namespace shaftflex::machining
