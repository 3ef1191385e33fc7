#include <gtest/gtest.h>
#include <numbers>

#include "machining/pass.hpp"
#include "machining/survey.hpp"
#include "meshing/make_shaft.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"
#include "tests/fixtures/solvers.hpp"

namespace shaftflex::machining {
namespace {

using fixtures::cylinder;

TEST(Removal, TheShaftIsThickAheadOfTheToolInEitherDirection) {
  const auto cantilever = [](double diameter) {
    const double area = std::numbers::pi * diameter * diameter / 4;
    return 512e3 / (3 * 210'000 * area * diameter * diameter / 16) +
           80 / (7.8 / 8.8 * fixtures::steel.shear_modulus() * area);
  };
  model::Case job = fixtures::shaft({cylinder(120, 16)});
  const auto at_80 = [&] {
    return simulate_pass(job, std::array{80.0}, fixtures::solver("beam"))
        .stations[0]
        .compliance.axis();
  };
  job.cut = {.depth = 2};
  EXPECT_RELATIVE(at_80(), cantilever(20), 1e-9);
  job.cut = {.stock_diameter = 22};
  EXPECT_RELATIVE(at_80(), cantilever(22), 1e-9);
  job.cut = {.from = 0, .depth = 2};
  EXPECT_RELATIVE(at_80(), cantilever(16), 1e-9);
}

TEST(Removal, InterpolatedStationsMatchTheirOwnSolves) {
  fixtures::check_property(4, [] {
    model::Case job = fixtures::any_case(/*may_be_hollow=*/false);
    job.cut = {.from = fixtures::any_integer(0, 1) * job.shaft.length(),
               .depth = fixtures::any_number(0.2, 2)};
    const Solver solver = fixtures::solver("harmonic", 0.003);
    const Pass pass = simulate_pass(job, even_stations(job.travel(), 101), solver);
    double peak = 0;
    for (const ToolResponse& station : pass.stations) {
      peak = std::max(peak, station.compliance.tensor().diagonal().maxCoeff());
    }
    for (int trial = 0; trial < 4; ++trial) {
      const model::StationCompliance& station =
          pass.stations[fixtures::any_integer(0, 100)].compliance;
      model::Case frozen = job;
      frozen.shaft = pass.stock->at(station.z);
      const model::StationCompliance own = solver(frozen, std::array{station.z}).stations.front();
      EXPECT_LT((station.tensor() - own.tensor()).cwiseAbs().maxCoeff(), 0.003 * peak) << station.z;
    }
  });
}

TEST(Removal, ACupsWallFollowsTheStepThatMovesWithTheTool) {
  model::Case job = fixtures::shaft({cylinder(15, 50), cylinder(85, 50, 46)});
  job.cut = {.depth = 1};
  const Pass pass =
      simulate_pass(job, even_stations(job.travel(), 101), fixtures::solver("harmonic"));
  const double peak = pass.stations.back().compliance.tensor()(0, 0);
  for (const std::size_t i : {17, 33, 61, 86, 94, 98}) {
    const model::StationCompliance& station = pass.stations[i].compliance;
    model::Case frozen = job;
    frozen.shaft = pass.stock->at(station.z);
    const model::Solution own = fixtures::solver("harmonic", 0.001)(frozen, std::array{station.z});
    EXPECT_NEAR(station.wall, own.stations[0].wall, pass.error_estimate() * peak) << station.z;
  }
}

TEST(Removal, AJournalWeakensItsEndPlateAsSoonAsItIsCut) {
  model::Case job = fixtures::shaft(
      {cylinder(296, 42), cylinder(11, 104), cylinder(1175, 104, 97.6)}, model::Scheme::centres);
  job.cut = {.depth = 0.65};
  const Pass pass =
      simulate_pass(job, even_stations(job.travel(), 101), fixtures::solver("harmonic"));
  const model::StationCompliance& beside = pass.stations[19].compliance;
  job.shaft = pass.stock->at(beside.z);
  EXPECT_RELATIVE(beside.axis(),
                  fixtures::solver("harmonic")(job, std::array{beside.z}).stations[0].axis(),
                  0.003);
}

TEST(Removal, AFlatKeepsItsFloorUnderTheAllowance) {
  model::Case job = fixtures::shaft({cylinder(200, 20)});
  const auto milled = [](double diameter, double depth) {
    return meshing::make_shaft({.profile = model::Profile({cylinder(200, diameter)}),
                                .features = {{.start = 20, .length = 60, .depth = depth}}});
  };
  job.shaft = milled(22, 5);
  const double uncut = fixtures::solver("beam")(job, std::array{150.0}).stations[0].axis();
  job.shaft = milled(20, 4);
  job.cut = {.depth = 1};
  EXPECT_RELATIVE(
      simulate_pass(job, std::array{150.0}, fixtures::solver("beam")).stations[0].compliance.axis(),
      uncut, 1e-6);
  // The flat's two shoulders add a few per cent to the beam.
  EXPECT_RELATIVE(simulate_pass(job, std::array{150.0}, fixtures::solver("solid", 0.1))
                      .stations[0]
                      .compliance.axis(),
                  1.025 * uncut, 0.025);
}

}  // namespace
}  // namespace shaftflex::machining
