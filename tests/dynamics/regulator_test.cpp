#include <gtest/gtest.h>
#include <boost/math/tools/roots.hpp>
#include <numbers>

#include "dynamics/tuning_review.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::dynamics {
namespace {

using fixtures::any_integer;
using fixtures::any_number;
using std::numbers::pi;

ClosedLoop tuned(int tuning, const CuttingLoop& cut, double gain = 1) {
  return {cut, gain, tune(tuning, cut, gain)};
}

std::complex<double> open_loop(const ClosedLoop& loop, double frequency) {
  return loop.gain * transfer(loop.regulator, frequency) *
         transfer(loop.cut, unit_sensitivity(loop.cut), frequency);
}

/// Over ω from 0 to far above the loop's bandwidth, by the midpoint rule.
template <class Integrand>
double integrate_spectrum(const CuttingLoop& cut, Integrand integrand) {
  const double step = 0.004 / cut.revolution;
  double sum = 0;
  for (int i = 0; i < 2500; ++i) {
    sum += 2 * pi * step * integrand((i + 0.5) * step);
  }
  return sum;
}

TEST(Tunings, ReproduceThePublishedTableToItsPrintedDigits) {
  struct Printed {
    double overshoot_percent;
    double revolutions;
  };
  // Four times are printed a digit short, as 2.74, 6.92, 3.26 and 4.38. By partial fractions they
  // are 2.7485, 6.9265, 3.2689 and 4.3898.
  constexpr std::array stiffnesses{0.2, 1.2, 2.0};
  constexpr std::array<std::array<Printed, 3>, tuning_count> table{{
      {{{13.9, 3.80}, {6.9, 2.77}, {6.0, 2.75}}},
      {{{13.2, 4.42}, {7.8, 3.21}, {12.2, 5.39}}},
      {{{0, 6.93}, {1.1, 3.27}, {7.7, 8.67}}},
      {{{0, 7.50}, {0.2, 4.39}, {4.5, 8.86}}},
  }};
  for (std::size_t i = 0; i < stiffnesses.size(); ++i) {
    for (const TuningReview& review : review_tunings({stiffnesses[i], 0.12}, 0.7, 0.006)) {
      SCOPED_TRACE(testing::Message() << "tuning " << review.tuning << ", B " << stiffnesses[i]);
      const Printed& printed = table[review.tuning - 1][i];
      EXPECT_NEAR(100 * review.two_lags->overshoot, printed.overshoot_percent, 0.05);
      EXPECT_NEAR(review.two_lags->settling / 0.12, printed.revolutions, 0.005);
    }
  }
}

TEST(Tunings, TheFirstBecomesTheModulusOptimumAndIsDeafToRunOut) {
  // With T₁ cancelled and T₂ gone, the open loop is 1 / (2 T_e s (T_e s + 1)), and ω T_e = 2.
  const TuningReview review = review_tunings({100, 0.2}, 1, 0.01).front();
  EXPECT_NEAR(review.two_lags->overshoot, std::exp(-pi), 5e-4);
  EXPECT_RELATIVE(review.spindle_gain, 1 / (4 * std::sqrt(5)), 1e-4);
}

TEST(Tunings, AreJudgedWithTheRegulatorLeftAsItWasWhenBIsOff) {
  // Tuning 2 does not depend on B, so for it that is the same as a loop with the other B.
  const auto review = [](double stiffness) { return review_tunings({stiffness, 1}, 1, 0.05); };
  const std::vector<TuningReview> nominal = review(1.5);
  const std::vector<TuningReview> lower = review(1.2);
  EXPECT_NEAR(nominal[1].lower_stiffness->overshoot, lower[1].exact->overshoot, 1e-9);
  EXPECT_NEAR(nominal[1].higher_stiffness->overshoot, review(1.8)[1].exact->overshoot, 1e-9);
  EXPECT_GT(std::abs(nominal[0].lower_stiffness->overshoot - lower[0].exact->overshoot), 0.005);
}

TEST(ExactLoop, AgreesInTimeWithItsFrequencyResponse) {
  fixtures::check_property(12, [] {
    const ClosedLoop loop = tuned(any_integer(1, tuning_count),
                                  {any_number(0, 3), any_number(0.02, 1)}, any_number(0.3, 2));
    // y(t) = 2/π ∫ Re T(ω) sin(ωt) / ω dω
    const Transient response = follow_step(loop, StepOf::set_point);
    const auto sample = static_cast<std::size_t>(any_integer(100, 1000));
    const double time = response.interval * static_cast<double>(sample);
    const auto inverse = [&](double frequency) {
      const std::complex<double> open = open_loop(loop, frequency);
      const double omega = 2 * pi * frequency;
      return (open / (1.0 + open)).real() * std::sin(omega * time) / omega;
    };
    EXPECT_NEAR(response.values[sample], 2 / pi * integrate_spectrum(loop.cut, inverse), 5e-4);

    // Parseval: ∫ y² dt = 1/π ∫ |Y(ω)|² dω
    const auto energy = [&](double frequency) {
      return std::norm(transfer(loop.cut, unit_sensitivity(loop.cut), frequency) /
                       ((1.0 + open_loop(loop, frequency)) * 2.0 * pi * frequency));
    };
    EXPECT_RELATIVE(quality_of(loop)->squared_integral, integrate_spectrum(loop.cut, energy) / pi,
                    1e-3);
  });
}

TEST(ExactLoop, WithASlowRegulatorADisturbanceAllButArrives) {
  const CuttingLoop cut{0, 1};
  // To first order y = t - t³/(6 T_i) in the first revolution, and it falls after that.
  EXPECT_NEAR(quality_of({cut, 1, {.integral = 10}})->peak_deviation, 1 - 1.0 / 60, 2e-3);
}

TEST(ExactLoop, TurnsUnstableAtNyquistsGain) {
  fixtures::check_property(12, [] {
    ClosedLoop loop = tuned(any_integer(1, 3), {any_number(0, 0.3), 1});
    const double crossing = boost::math::tools::bisect(
                                [&](double frequency) { return open_loop(loop, frequency).imag(); },
                                0.05, 0.95, boost::math::tools::eps_tolerance<double>(30))
                                .first;
    const double critical = 1 / std::abs(open_loop(loop, crossing));
    loop.gain = 0.98 * critical;
    EXPECT_TRUE(is_stable(loop));
    loop.gain = 1.02 * critical;
    EXPECT_FALSE(is_stable(loop));
    loop.gain = 1e4 * critical;
    EXPECT_FALSE(quality_of(loop));
  });
}

TEST(DifferenceEquation, HasTheRegulatorsResponseAtTheWarpedFrequency) {
  fixtures::check_property(50, [] {
    const Regulator regulator = tune(any_integer(1, tuning_count), {any_number(0, 5), 0.1}, 0.8);
    const double sample_time = any_number(0.001, 0.05);
    const DifferenceEquation equation = discretise(regulator, sample_time);
    const double angle = any_number(0.01, 3);
    const auto evaluate = [delay = std::polar(1.0, -angle)](const Quadratic& polynomial) {
      return polynomial[0] + delay * (polynomial[1] + delay * polynomial[2]);
    };
    const std::complex<double> expected =
        transfer(regulator, std::tan(angle / 2) / (pi * sample_time));
    EXPECT_LT(std::abs(evaluate(equation.b) / evaluate(equation.a) / expected - 1.0), 1e-9);
    EXPECT_EQ(equation.a[0], 1);
  });
}

TEST(DifferenceEquation, LeavesItsLimitAsSoonAsTheErrorTurns) {
  for (int tuning = 1; tuning <= tuning_count; ++tuning) {
    Filter filter(discretise(tune(tuning, {1.2, 1}, 1), 0.05));
    EXPECT_EQ(filter.run_until(100, 1, {0, 2}), 2);
    EXPECT_LT(filter.run_until(100.05, -0.1, {0, 2}), 2);
  }
}

TEST(SampledLoop, TurnsUnstableAtNyquistsGain) {
  // At five samples a revolution, a rigid cut is the mean of the last five feeds: a delay of three
  // samples. With an integrator's 90°, the loop's phase is 180° at θ = π/6 a sample.
  constexpr double sample_time = 0.2;
  constexpr double half_angle = pi / 12;
  const double cut_gain = std::sin(5 * half_angle) / (5 * std::sin(half_angle));
  const double critical = 2 * std::tan(half_angle) / (sample_time * cut_gain);
  ClosedLoop loop{{0, 1}, 0.98 * critical, {.integral = 1}, Plant::exact, sample_time};
  EXPECT_TRUE(is_stable(loop));
  loop.gain = 1.02 * critical;
  EXPECT_FALSE(is_stable(loop));
}

}  // namespace
}  // namespace shaftflex::dynamics
