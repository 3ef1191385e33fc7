#include "dynamics/lobes.hpp"

#include <gmock/gmock.h>
#include <numbers>

#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::dynamics {
namespace {

using fixtures::any_number;
using model::Vector3;
using std::numbers::pi;

/// Stiffness in N/mm, frequency in rad/s and slope in N/mm², all along the chip's thickness.
Lobes one_mode(double stiffness, double frequency, double damping, double slope) {
  const Receptance mode{
      {{frequency, damping, Vector3::UnitX() * frequency / std::sqrt(stiffness)}}};
  return {frequency_response(mode, {}), {.normal = Vector3::UnitX(), .slopes = {slope, 0, 0}}};
}

TEST(Lobes, OfOneModeFollowTheirClosedForm) {
  fixtures::check_property(30, [] {
    const double stiffness = any_number(1e3, 1e5);
    const double natural = any_number(300, 9000);
    const double damping = any_number(0.002, 0.2);
    const double slope = any_number(100, 3000);
    const Lobes lobes = one_mode(stiffness, natural, damping, slope);
    EXPECT_RELATIVE(lobes.at().width, 2 * stiffness * damping * (1 + damping) / slope, 2e-4);
    EXPECT_RELATIVE(2 * pi * lobes.at().frequency, natural * std::sqrt(1 + 2 * damping), 0.004);

    // A point of the first lobe, short of where the second cuts it off.
    const double ratio = std::sqrt(1 + 2 * damping * any_number(0.5, 3));
    const double excess = ratio * ratio - 1;
    const double width =
        stiffness * (excess * excess + std::pow(2 * damping * ratio, 2)) / (2 * slope * excess);
    const double phase = pi + 2 * std::atan(2 * damping * ratio / excess);
    EXPECT_RELATIVE(lobes.at(60 * ratio * natural / phase).width, width, 1e-3);
  });
}

TEST(Lobes, NeverDipBelowTheirBottom) {
  const Lobes lobes = one_mode(5e4, 2000, 0.03, 1000);
  fixtures::check_property(
      200, [&] { EXPECT_GE(lobes.at(any_number(10, 30'000)).width, lobes.at().width); });
}

TEST(Lobes, AModeThatLeavesTheChipAloneSetsNoLimit) {
  const Receptance tangential{{{2000, 0.03, Vector3::UnitY()}}};
  const Lobes lobes(frequency_response(tangential, {}),
                    {.normal = Vector3::UnitX(), .slopes = {500, 2000, 500}});
  EXPECT_EQ(lobes.at().width, HUGE_VAL);
  EXPECT_EQ(lobes.at(1000).width, HUGE_VAL);
}

TEST(Lobes, BetweenTwoShaftsKeepTheirPeaks) {
  const Lobes first = one_mode(5e4, 2000, 0.02, 1000);
  const Lobes second = one_mode(5e4, 2100, 0.02, 1000);
  const Lobes exact = one_mode(5e4, 2025, 0.02, 1000);
  for (int speed = 2000; speed < 3000; speed += 37) {
    EXPECT_RELATIVE(between(first, second, 0.25, speed).width, exact.at(speed).width, 0.01);
  }
}

TEST(Lobes, PeaksComeHighestFirst) {
  EXPECT_THAT(highest_peaks(std::array{4., 1., 3., 2., 5., 1., 2., 1.}, 2),
              testing::ElementsAre(4, 2));
  EXPECT_THAT(highest_peaks(std::array{1., 2., 1., 3.}, 5), testing::ElementsAre(3, 1));
}

}  // namespace
}  // namespace shaftflex::dynamics
