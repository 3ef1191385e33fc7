#include "verification/discrepancy.hpp"

#include <gmock/gmock.h>
#include <numeric>

#include "analytic/beam_model.hpp"
#include "analytic/catalogue.hpp"
#include "analytic/uniform_bar.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"
#include "verification/slenderness.hpp"

namespace shaftflex::verification {
namespace {

using fixtures::cylinder;
using model::Scheme;

Discrepancy compare(std::string_view text, const model::Case& job) {
  input::Formula formula(text, formula_names);
  return compare_formula(formula, job, machining::simulate_pass(job, {}, {analytic::solve_beam}));
}

/// The causes with the tool at the far end, in µm.
std::array<double, rung_count> at_the_tip(const Discrepancy& found) {
  auto causes = found.causes(found.stations.back());
  for (double& cause : causes) {
    cause *= 1000;
  }
  return causes;
}

TEST(Discrepancy, IsSplitIntoItsCauses) {
  model::Case job = fixtures::shaft({cylinder(200, 20)});
  job.clamping.headstock = fixtures::springs(1e5, 1e8);
  const auto near = [](std::array<double, rung_count> expected) {
    return testing::Pointwise(testing::DoubleNear(2e-3), expected);
  };
  // Bending 161.681, with shear 162.570; the chuck shifts by 1 and tilts by 40 µm.
  EXPECT_THAT(at_the_tip(compare("P*z^3/(2*E*I)", job)), near({80.841, -0.889, -41, 0, 0}));
  EXPECT_THAT(at_the_tip(compare("P*z^3/(3*E*I) + P/k_head", job)), near({0, -0.889, -40, 0, 0}));
  EXPECT_THAT(at_the_tip(compare("P*z^3/(3*E*I) + P*z/(7.8/8.8*G*A)", job)),
              near({0, 0, -41, 0, 0}));

  // 100 N along the axis at R = 10 is a moment of 1000 N·mm: M L² / 2EI + M L / k.
  job.force.z() = 100;
  EXPECT_NEAR(at_the_tip(compare("0", job))[4], -(12.126 + 2), 2e-3);
}

TEST(Discrepancy, TheTextbookFormulasHaveNoAlgebra) {
  for (const Scheme scheme :
       {Scheme::chuck, Scheme::centres, Scheme::chuck_tailstock, Scheme::two_chucks}) {
    const Discrepancy found = compare(analytic::textbook_formula(scheme),
                                      fixtures::shaft({cylinder(300, 30, 20)}, scheme));
    for (const Discrepancy::Station& station : found.stations) {
      ASSERT_NEAR(found.causes(station)[0] / found.peak, 0, 1e-9);
    }
  }
}

TEST(Discrepancy, CausesAddUpForAnyCase) {
  fixtures::check_property(8, [] {
    model::Case job = fixtures::any_case();
    job.force.x() = 100;
    const Discrepancy found = compare("P*z^2/(E*I) + P*s/k_tail + (D-d)/A/1e3", job);
    const Discrepancy::Station& worst = found.stations[found.worst()];
    const auto causes = found.causes(worst);
    EXPECT_RELATIVE(std::accumulate(causes.begin(), causes.end(), 0.0), worst.excess(), 1e-8);
  });
}

TEST(Discrepancy, AMeasuredTableIsNotBlamedForTheSpringsItIncludes) {
  model::Case job = fixtures::shaft({cylinder(200, 20)});
  job.clamping.headstock = fixtures::springs(1e5, 1e8);
  const auto pass = machining::simulate_pass(job, std::array{200.0}, {analytic::solve_beam});
  EXPECT_LT(compare_table(std::array{0.203570}, job, pass).max_deviation(), 1e-5);
  EXPECT_NEAR(at_the_tip(compare_table(std::array{0.204570}, job, pass))[0], 1, 2e-3);
  EXPECT_NEAR(at_the_tip(compare_table(std::array{0.161681}, job, pass))[2], -41, 2e-3);
}

TEST(Slenderness, BendingAloneHoldsWhereShearIsSmall) {
  const model::Case job = fixtures::shaft({cylinder(400, 20)}, Scheme::centres);
  input::Formula formula(analytic::textbook_formula(Scheme::centres), formula_names);
  const auto points =
      map_slenderness(formula, solve_stretched(job, job.force, {analytic::solve_beam}));
  for (const double limit : {0.01, 0.05}) {
    // At mid-span, shear over bending is 12 E I / (k G A L²) = 1.5 (1 + ν) / (k (L/D)²).
    const double least =
        std::sqrt(1.5 * 1.3 / analytic::shear_coefficient(0.3, 0) * (1 - limit) / limit);
    const auto ranges = ranges_within(points, limit);
    ASSERT_EQ(ranges.size(), 1);
    EXPECT_RELATIVE(ranges[0][0], least, 0.005);
    EXPECT_DOUBLE_EQ(ranges[0][1], 100);
  }
}

TEST(Slenderness, ARangeMayEndAndAnotherBegin) {
  const std::vector<SlendernessPoint> points{{1, 0.001}, {4, 0.1}, {16, 0.001}};
  using testing::DoubleEq;
  using testing::ElementsAre;
  EXPECT_THAT(ranges_within(points, 0.01),
              ElementsAre(ElementsAre(1, DoubleEq(2)), ElementsAre(DoubleEq(8), 16)));
  EXPECT_THAT(ranges_within(points, 1e-4), testing::IsEmpty());
}

}  // namespace
}  // namespace shaftflex::verification
