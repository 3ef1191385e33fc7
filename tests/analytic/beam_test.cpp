#include <gtest/gtest.h>
#include <numbers>

#include "analytic/beam_model.hpp"
#include "analytic/clebsch.hpp"
#include "analytic/uniform_bar.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::analytic {
namespace {

using fixtures::cylinder;
using fixtures::shaft;
using fixtures::springs;
using model::Scheme;
using std::numbers::pi;

model::StationCompliance at(const model::Case& job, double z, Theory theory = Theory::timoshenko) {
  return BeamModel(job, theory).at(std::array{z}).front();
}

/// To the five or more digits to which the values are known.
void expect_deflections(const model::Case& job, double z, double force, double euler_bernoulli_um,
                        double timoshenko_um) {
  EXPECT_RELATIVE(1000 * force * at(job, z, Theory::euler_bernoulli).axis(), euler_bernoulli_um,
                  4e-5);
  EXPECT_RELATIVE(1000 * force * at(job, z).axis(), timoshenko_um, 4e-5);
}

TEST(TextbookForms, HaveTheirKnownPeaks) {
  const UniformBar unit{1, 1};
  EXPECT_DOUBLE_EQ(textbook_compliance(Scheme::chuck, unit, 1), 1.0 / 3);
  EXPECT_DOUBLE_EQ(textbook_compliance(Scheme::centres, unit, 0.5), 1.0 / 48);
  EXPECT_NEAR(textbook_compliance(Scheme::chuck_tailstock, unit, 2 - std::sqrt(2)), 0.009812, 5e-7);
  EXPECT_DOUBLE_EQ(textbook_compliance(Scheme::two_chucks, unit, 0.5), 1.0 / 192);
}

TEST(MaxwellMohr, GivesTheTextbookFormsForAUniformBar) {
  const UniformBar bar{400, 210'000 * pi * std::pow(20, 4) / 64};
  for (const Scheme scheme :
       {Scheme::chuck, Scheme::centres, Scheme::chuck_tailstock, Scheme::two_chucks}) {
    for (const double z : {0.0, 37.0, 200.0, 333.0, 400.0}) {
      EXPECT_RELATIVE(at(shaft({cylinder(400, 20)}, scheme), z, Theory::euler_bernoulli).axis(),
                      textbook_compliance(scheme, bar, z), 1e-10);
    }
  }
}

TEST(MaxwellMohr, GivesTheCheckValues) {
  model::Case bar = shaft({cylinder(200, 20)});
  expect_deflections(bar, 200, 100, 161.681, 162.570);
  bar.clamping.headstock = springs(1e5, 1e8);
  expect_deflections(bar, 200, 100, 202.681, 203.570);
  expect_deflections(shaft({{60, 40, 20, 0, 0}}), 60, 1000, 5.4567, 6.7906);
  expect_deflections(shaft({cylinder(80, 40, 32)}), 80, 1000, 10.954, 15.0005);
  model::Case propped = shaft({cylinder(400, 20)}, Scheme::chuck_tailstock);
  propped.clamping.tailstock = springs(20'000);
  expect_deflections(propped, 200, 100, 35.854, 36.362);
}

TEST(MaxwellMohr, IntegratesASteepConeExactly) {
  // Between diameters D and d, the tip gives by 64 L³ / (3 π E D³ d).
  EXPECT_RELATIVE(at(shaft({{100, 80, 1, 0, 0}}), 100, Theory::euler_bernoulli).axis(),
                  64e6 / (3 * pi * 210'000 * std::pow(80, 3)), 1e-8);
}

TEST(MaxwellMohr, CarriesTwistAndStretchToTheToolTip) {
  const double area = pi * 100;
  const double bending = 210'000 * area * 25;
  const double torsion = fixtures::steel.shear_modulus() * area * 50;
  const model::Matrix3 tensor =
      at(shaft({cylinder(200, 20)}), 200, Theory::euler_bernoulli).tensor();
  EXPECT_RELATIVE(tensor(1, 1) - tensor(0, 0), 100 * 200 / torsion, 1e-10);
  EXPECT_RELATIVE(tensor(2, 2), 200 / (210'000 * area) + 100 * 200 / bending, 1e-10);
  EXPECT_RELATIVE(tensor(0, 2), 10 * 200 * 200 / (2 * bending), 1e-10);
}

TEST(Clebsch, AgreesWithMaxwellMohrInEveryDirection) {
  fixtures::check_property(100, [] {
    const model::Case job = fixtures::any_case();
    const Beam beam(job.shaft, job.material, Theory::timoshenko);
    const double z = job.shaft.length() * fixtures::any_number(0.02, 0.98);
    const int direction = fixtures::any_integer(0, 5);
    const Clebsch held(beam, job.supports());
    const ElasticLines lines = held.under(unit_loads(std::array{z}));
    const model::Matrix6 section = at(job, z).section;
    EXPECT_LE((lines.motion(z).col(direction) - section.col(direction)).norm(),
              1e-7 * section.col(direction).norm());
  });
}

TEST(Clebsch, GivesTheElasticLineOfACantilever) {
  const model::Case job = shaft({cylinder(200, 20)});
  const Beam beam(job.shaft, job.material, Theory::euler_bernoulli);
  const Clebsch held(beam, job.supports());
  const ElasticLines line = held.under(unit_loads(std::array{120.0}));
  const double bending = 210'000 * pi * 2500;
  EXPECT_RELATIVE(line.motion(50)(0, 0), 50 * 50 * (3 * 120 - 50) / (6 * bending), 1e-10);
  EXPECT_RELATIVE(line.motion(200)(0, 0), 120 * 120 * (3 * 200 - 120) / (6 * bending), 1e-10);
}

}  // namespace
}  // namespace shaftflex::analytic
