#include "dynamics/chatter.hpp"

#include <gtest/gtest.h>
#include <numbers>

#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"
#include "tests/fixtures/solvers.hpp"

namespace shaftflex::dynamics {
namespace {

using fixtures::cylinder;
using fixtures::solver;
using model::KienzleLaw;
using model::Scheme;
using model::Vector3;
using std::numbers::pi;

constexpr std::array<KienzleLaw, 3> steel_law{{{310, 0.43}, {2200, 0.14}, {370, 0.73}}};

model::Case turned(model::Case job) {
  job.material.density = 7850;
  job.material.damping_ratio = 0.03;
  job.law = model::ForceLaw{{steel_law[0], steel_law[1], steel_law[2]}};
  job.cut = {.depth = 1, .removal = false, .feed = 0.2, .entering_angle = 60};
  return job;
}

machining::Pass pass_of(const model::Case& job) {
  return machining::simulate_pass(job, {}, solver("beam"));
}

Chatter analysed(const model::Case& job, const ChatterRequest& request,
                 const std::string& name = "beam") {
  return analyse_chatter(job, pass_of(job), request, solver(name));
}

/// A mass (t) on a spring, whose unit motion parts tool and work by `shape`.
struct Oscillator {
  double mass;
  double frequency;
  double damping;
  std::array<double, 3> shape;
  double now = 1e-8;
  double before = 1e-8;
};

/// Steps the cut of turned() through time by central differences, under Kienzle's law itself.
/// Returns the vibration of the last quarter over that of the second.
double simulated_growth(std::vector<Oscillator> modes, double width, double speed) {
  constexpr int steps_per_turn = 400;
  constexpr int steps = 60'000;
  const double step = 60 / speed / steps_per_turn;
  const double sine = std::sin(pi / 3);
  const double steady_thickness = 0.2 * sine;
  std::vector<double> surface(steps_per_turn);
  std::array<double, 4> peaks{};
  for (int i = 0; i < steps; ++i) {
    double parted = 0;
    for (const Oscillator& mode : modes) {
      parted += mode.now * (0.5 * mode.shape[0] - sine * mode.shape[2]);
    }
    const double change = std::exchange(surface[i % steps_per_turn], parted) - parted;
    peaks[4 * i / steps] = std::max(peaks[4 * i / steps], std::abs(change));
    std::array<double, 3> force{};
    for (int k = 0; k < 3; ++k) {
      const auto [k11, m] = steel_law[k];
      force[k] = k11 * width *
                 (std::pow(steady_thickness + change, 1 - m) - std::pow(steady_thickness, 1 - m));
    }
    for (Oscillator& mode : modes) {
      const double load =
          mode.shape[0] * force[0] + mode.shape[1] * force[1] - mode.shape[2] * force[2];
      const double acceleration = load / mode.mass - mode.frequency * mode.frequency * mode.now;
      const double drag = mode.damping * mode.frequency * step;
      const double next =
          (2 * mode.now - (1 - drag) * mode.before + step * step * acceleration) / (1 + drag);
      mode.before = std::exchange(mode.now, next);
    }
  }
  return peaks[3] / peaks[1];
}

TEST(Chatter, ASimulatedCutGrowsJustAboveTheLobesAndDiesJustBelow) {
  // The bar's first mode is the textbook's: a quarter of its mass, and a tip slope of 1.3765 / L.
  const double bar_mass = 7.85e-9 * pi * 25 * 200;
  const double bar_frequency = 3.51602 * std::sqrt(210'000 * pi * 625 / 4 / (bar_mass * 8e6));
  // The tool's soft spring is turned 30° from radial towards tangential.
  const std::vector<Oscillator> modes{
      {bar_mass / 4, bar_frequency, 0.03, {1, 0, 5 * 1.3765 / 200}},
      {2e-4, std::sqrt(300 / 2e-4), 0.02, {std::cos(pi / 6), 0.5, 0}},
      {2e-4, std::sqrt(150 / 2e-4), 0.02, {0, 0, 1}}};

  model::Case job = turned(fixtures::shaft({cylinder(200, 10)}));
  job.tool = {
      .stiffness = {300, model::rigid, 150}, .rotation = {0, 0, 30}, .vibration = {0.2, 0.02}};
  const std::vector<double> speeds{3300, 4400, 5000, 6500, 9000, 14'000};
  const Chatter chatter = analysed(job, {200, speeds, 2}, "harmonic");
  for (std::size_t i = 0; i < speeds.size(); ++i) {
    SCOPED_TRACE(speeds[i]);
    const double width = chatter.here.at_speeds[i].width;
    EXPECT_GT(simulated_growth(modes, 1.03 * width, speeds[i]), 1);
    EXPECT_LT(simulated_growth(modes, 0.97 * width, speeds[i]), 1);
  }
}

TEST(Chatter, TheResponseAtRestIsTheStaticCompliance) {
  fixtures::check_property(5, [] {
    model::Case job = turned(fixtures::any_case());
    job.tool = {.stiffness = {4e4, 9e4, 2e4}, .rotation = {10, 20, 30}, .vibration = {.mass = 8}};
    const std::array z{fixtures::any_number(0, 1) * job.shaft.length()};
    const Eigen::Matrix3cd response =
        frequency_response(shaft_receptance(solve_modes(job, z, solver("beam")), 0),
                           tool_receptance(job))
            .tensors.front();
    const model::Matrix3 expected =
        solver("beam")(job, z).stations[0].tensor() + job.tool.compliance();
    EXPECT_LT((response - expected).norm(), 1e-9 * expected.norm());
  });
}

TEST(Chatter, ListsACantileversModesByKindAndItsTwinsOnce) {
  const Chatter chatter =
      analysed(turned(fixtures::shaft({cylinder(200, 20)})), {200, {}, 2}, "harmonic");
  const std::vector<ModeEntry>& modes = chatter.modes;
  EXPECT_RELATIVE(modes[0].frequency, 361.8, 0.01);
  EXPECT_TRUE(modes[0].twin);
  EXPECT_NEAR(modes[0].shape[50], 0.3395, 0.003);
  const std::array kinds{ModeKind::bending, ModeKind::bending, ModeKind::torsion, ModeKind::bending,
                         ModeKind::axial};
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    EXPECT_EQ(modes[i].kind, kinds[i]);
    EXPECT_RELATIVE(modes[i].frequency, modes[i].beam_frequency.value(), 0.01);
  }
}

TEST(Chatter, AThinTubeChattersInItsWall) {
  const model::Case job = turned(fixtures::shaft({cylinder(60, 60, 56)}));
  const Chatter chatter = analyse_chatter(job, pass_of(job), {60, {}, 2}, solver("harmonic", 0.05));
  EXPECT_EQ(chatter.modes[0].kind, ModeKind::wall);
  EXPECT_FALSE(chatter.modes[0].beam_frequency);
  const auto rings = [&](const ModeEntry& mode) {
    return mode.kind == ModeKind::wall &&
           std::abs(chatter.here.least.frequency / mode.frequency - 1) < 0.05;
  };
  EXPECT_TRUE(std::ranges::any_of(chatter.modes, rings));
}

TEST(Chatter, DampingGoesByStrainEnergy) {
  // Two equal springs hold a stiff bar, which first bounces on both alike.
  model::Case job = turned(fixtures::shaft({cylinder(100, 60)}, Scheme::centres));
  job.clamping.headstock = job.clamping.tailstock = fixtures::springs(100);
  job.clamping.headstock.vibration.damping_ratio = 0.11;
  EXPECT_NEAR(analysed(job, {50, {}, 2}).modes[0].damping_ratio, (0.11 + 0.03) / 2, 1e-4);
}

TEST(Chatter, APowerLawHasTheSlopesOfItsKienzleTwin) {
  model::Case job = turned(fixtures::shaft({cylinder(200, 20)}));
  const double sine = std::sin(pi / 3);
  job.law->components.fill(model::PowerLaw{310 * std::pow(sine, -0.43), 1, 0.57});
  const ChipForce force = chip_force(job, 2, 100);
  EXPECT_RELATIVE(force.slopes.x(), 310 * 0.57 * std::pow(0.2 * sine, -0.43), 1e-7);
  EXPECT_RELATIVE(force.slopes.dot(force.normal), force.slopes.x() * (0.5 + sine), 1e-7);
}

TEST(Chatter, TheMapOfAShrinkingShaftConvergesOnExactSolves) {
  model::Case job = turned(fixtures::shaft({cylinder(300, 24)}, Scheme::centres));
  job.cut.removal = true;
  job.cut.depth = 2;
  const std::vector<double> speeds{2500, 3100, 3700, 4300, 4900};
  const Chatter chatter = analysed(job, {.speeds = speeds});
  EXPECT_NEAR(chatter.here.z, 150, 15);
  const StationLimits exact = analysed(job, {192, speeds, 2}).here;
  EXPECT_RELATIVE(chatter.map[64].least.width, exact.least.width, 0.01);
  for (std::size_t i = 0; i < speeds.size(); ++i) {
    EXPECT_RELATIVE(chatter.map[64].at_speeds[i].width, exact.at_speeds[i].width, 0.03);
  }

  // Towards an end the limit changes fastest.
  const auto width_between = [&](const std::vector<double>& positions, std::size_t anchors) {
    return map_limits(deepest_pass(job, solver("beam")), pass_of(job), {positions, {}, anchors},
                      solver("beam"))[1]
        .least.width;
  };
  const double solved = width_between({60, 75, 90}, 3);
  const double coarse = width_between({60, 75, 90}, 2) / solved - 1;
  const double fine = width_between({67.5, 75, 82.5}, 2) / solved - 1;
  EXPECT_LT(std::abs(fine), std::min(0.01, std::abs(coarse) / 2));
}

TEST(Chatter, ARestCountsOnlyWhereItBears) {
  const auto width = [](const std::vector<model::Steady>& steadies) {
    model::Case job = turned(fixtures::shaft({cylinder(400, 20)}, Scheme::centres));
    job.clamping.steadies = steadies;
    return analysed(job, {.z = 0, .positions = 3}).map[1].least.width;
  };
  const model::Springs springs = fixtures::springs(1e4);
  const double held = width({{210, springs}});
  EXPECT_GT(held, 5 * width({}));
  EXPECT_RELATIVE(width({{.springs = springs, .trail = 10}}), held, 1e-6);
  EXPECT_RELATIVE(width({{210, springs, 0.001}}), held, 1e-6);
  EXPECT_RELATIVE(width({{210, springs, 5}}), width({}), 1e-6);
}

TEST(Chatter, ANoseRadiusMakesTheOnsetItsOwnLimit) {
  model::Case job = turned(fixtures::shaft({cylinder(100, 30)}));
  job.cut.nose_radius = 0.8;
  job.cut.depth = analysed(job, {100, {}, 2}).onset_depth;
  EXPECT_NEAR(analysed(job, {100, {}, 2}).here.margin(), 1, 1e-4);
}

TEST(ChatterMargin, IsThatOfTheDeepestPassAtItsLeastStablePlace) {
  model::Case job = turned(fixtures::shaft({cylinder(200, 10)}));
  job.cut.roughing = {2, 1.5};
  const auto margin = [&] { return chatter_margin(job, pass_of(job), solver("beam")); };
  // The first mode alone, 1.03 times as stiff as the bar, whose tip moves back as it tilts.
  const double stiffness = 1.0302 * 3 * 210'000 * pi * 625 / 4 / 8e6;
  const double sine = std::sin(pi / 3);
  const double tilt = 5 * 1.3765 / 200;
  const double slope = (0.5 - sine * tilt) * (310 * 0.57 * std::pow(0.2 * sine, -0.43) -
                                              tilt * 370 * 0.27 * std::pow(0.2 * sine, -0.73));
  const double depth = 2 * stiffness * 0.03 * 1.03 / slope * sine;
  EXPECT_RELATIVE(margin().value(), depth / 2, 0.01);

  job.cut.spindle_speed = 60 * 181;  // a revolution to a wave leaves the chip even
  EXPECT_GT(margin().value(), 3 * depth / 2);
  job.material.damping_ratio.reset();
  EXPECT_FALSE(margin());
}

}  // namespace
}  // namespace shaftflex::dynamics
