#include <gtest/gtest.h>
#include <boost/math/special_functions/lambert_w.hpp>
#include <boost/math/tools/minima.hpp>
#include <fstream>
#include <numbers>
#include <sstream>

#include "dynamics/approximations.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::dynamics {
namespace {

using fixtures::any_number;
using std::numbers::pi;

CuttingLoop any_loop() {
  return {any_number(-0.4, 6), any_number(0.01, 2)};
}

TEST(CuttingLoop, RisesByThePublishedStepsAndStraightBetweenThem) {
  const CuttingLoop loop{1.2, 0.12};
  const auto after = [](int revolutions) { return 1 - std::pow(1.2 / 2.2, revolutions); };
  for (int j = 0; j < 8; ++j) {
    EXPECT_NEAR(step_response(loop, unit_sensitivity(loop), 0.12 * j), after(j), 1e-12);
    EXPECT_NEAR(step_response(loop, unit_sensitivity(loop), 0.12 * (j + 0.25)),
                0.75 * after(j) + 0.25 * after(j + 1), 1e-12);
  }
}

TEST(CuttingLoop, HasThePublishedTransferFunction) {
  fixtures::check_property(50, [] {
    const CuttingLoop loop = any_loop();
    const double frequency = any_number(0.01, 3) / loop.revolution;
    const std::complex<double> s_tau(0, 2 * pi * frequency * loop.revolution);
    const std::complex<double> change = 1.0 - std::exp(-s_tau);
    EXPECT_LT(std::abs(transfer(loop, unit_sensitivity(loop), frequency) -
                       change / (s_tau * (1.0 + loop.relative_stiffness * change))),
              1e-12);
  });
}

TEST(CuttingLoop, AtTheSpindleFrequencyTheFeedDoesNothingAndRunOutIsCopiedInFull) {
  const CuttingLoop loop{1.2, 0.12};
  const Sensitivity runout{.first = 0.3 / 2.2, .steady = 0.3, .at_once = true};
  for (const int order : {1, 2, 3}) {
    EXPECT_LT(std::abs(transfer(loop, unit_sensitivity(loop), order / 0.12)), 1e-12);
    EXPECT_LT(std::abs(transfer(loop, runout, order / 0.12) - 0.3), 1e-12);
  }
  EXPECT_NEAR(std::abs(transfer(loop, runout, 0.5 / 0.12)), 0.3 / (1 + 2 * 1.2), 1e-12);
  EXPECT_NEAR(step_response(loop, runout, 0.01), 0.3 / 2.2, 1e-12);
}

TEST(CuttingLoop, RiseTimesInvertTheStepResponses) {
  fixtures::check_property(100, [] {
    const CuttingLoop loop = any_loop();
    const double share = any_number(0.05, 0.99);
    EXPECT_NEAR(step_response(loop, unit_sensitivity(loop), rise_time(loop, share)), share, 1e-10);
    const TwoLags lags = as_two_lags(loop);
    EXPECT_NEAR(step_response(lags, rise_time(lags, share)), share, 1e-10);
  });
}

TEST(CuttingLoop, InGrindingItIsOneLagThatSparksOutInThreeTimeConstants) {
  const CuttingLoop grinding{40, 0.25};
  EXPECT_RELATIVE(rise_time(grinding, time_constant_share), 40.5 * 0.25, 1e-3);
  EXPECT_RELATIVE(rise_time(grinding, 0.95), std::log(20) * 40.5 * 0.25, 1e-3);
}

TEST(Approximations, TwoLagsHaveThePublishedValuesAndAlwaysTheMeanDelay) {
  const TwoLags published = as_two_lags({1.2, 0.12});
  EXPECT_NEAR(published.slow, 0.198, 5e-4);
  EXPECT_NEAR(published.fast, 0.006, 5e-4);
  fixtures::check_property(50, [] {
    const CuttingLoop loop = any_loop();
    const double crawl = 1e-5 / loop.revolution;
    EXPECT_RELATIVE(std::arg(transfer(as_two_lags(loop), crawl)),
                    std::arg(transfer(loop, unit_sensitivity(loop), crawl)), 1e-5);
  });
}

TEST(Approximations, TwoLagsAnswerAsInTheTextbook) {
  EXPECT_NEAR(step_response(TwoLags{2, 0.5}, 1),
              1 - (2 * std::exp(-0.5) - 0.5 * std::exp(-2)) / 1.5, 1e-12);
  EXPECT_NEAR(step_response(TwoLags{2, 2}, 1), 1 - 1.5 * std::exp(-0.5), 1e-12);
}

TEST(Approximations, HaveTheErrorsThatCalculusGives) {
  const CuttingLoop light{0.1, 0.5};
  EXPECT_NEAR(step_error(light, as_rigid(light)), 0.1 / 1.1, 1e-12);
  // At B = 0 the lags are τ/4 each. With x = 4t/τ they are furthest from the ramp where 4x = eˣ.
  const double x = -boost::math::lambert_wm1(-0.25);
  const CuttingLoop rigid{0, 0.5};
  EXPECT_NEAR(step_error(rigid, as_two_lags(rigid)), 1 - (1 + x) * std::exp(-x) - x / 4, 1e-5);
}

struct MeasuredCut {
  double revolution;
  double entering_angle;
  double depth;
  double measured;
  double published;

  /// Relative, for a B of so much per millimetre of depth.
  double miss(double per_depth) const {
    return rise_time(CuttingLoop{per_depth * depth, revolution}, time_constant_share) / measured -
           1;
  }
};

std::vector<MeasuredCut> measured_cuts() {
  std::ifstream file(fixtures::source_path("tests/reference/entry-transients.csv"));
  std::vector<MeasuredCut> cuts;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    std::istringstream row(line);
    std::vector<double> cells;
    for (std::string cell; std::getline(row, cell, ',');) {
      cells.push_back(std::stod(cell));
    }
    cuts.push_back({cells[0], cells[1], cells[3], cells[6], cells[7]});
  }
  return cuts;
}

TEST(MeasuredCuts, AreEachPredictedFromTheOthersOfTheirEnteringAngle) {
  const std::vector<MeasuredCut> cuts = measured_cuts();
  ASSERT_EQ(cuts.size(), 26);
  double ours = 0;
  double published = 0;
  for (const MeasuredCut& left_out : cuts) {
    const auto squared_misses = [&](double per_depth) {
      double sum = 0;
      for (const MeasuredCut& cut : cuts) {
        if (&cut != &left_out && cut.entering_angle == left_out.entering_angle) {
          sum += std::pow(cut.miss(per_depth), 2);
        }
      }
      return sum;
    };
    const double fitted = boost::math::tools::brent_find_minima(squared_misses, 0.0, 2.0, 26).first;
    ours += std::abs(left_out.miss(fitted)) / 26;
    published += std::abs(left_out.published / left_out.measured - 1) / 26;
  }
  RecordProperty("mean_error_percent", std::to_string(100 * ours));
  EXPECT_LE(ours, 0.075);
  EXPECT_NEAR(published, 0.099, 5e-4);
}

}  // namespace
}  // namespace shaftflex::dynamics
