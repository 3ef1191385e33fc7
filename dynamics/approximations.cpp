#include "dynamics/approximations.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <numbers>

namespace shaftflex::dynamics {
namespace {

template <class Response>
double largest_distance(const CuttingLoop& exact, Response stand_in) {
  // Both stand-ins are at their worst within the first revolutions, where the corners are sharpest.
  constexpr int revolutions = 10;
  constexpr int per_revolution = 200;
  double largest = 0;
  for (int i = 1; i <= revolutions * per_revolution; ++i) {
    const double time = exact.revolution * i / per_revolution;
    largest = std::max(
        largest, std::abs(stand_in(time) - step_response(exact, unit_sensitivity(exact), time)));
  }
  return largest;
}

}  // namespace

CuttingLoop as_rigid(const CuttingLoop& loop) {
  return {.relative_stiffness = 0, .revolution = loop.revolution};
}

TwoLags as_two_lags(const CuttingLoop& loop) {
  const double sum = loop.relative_stiffness + 0.5;
  const double difference = std::sqrt(std::max(0.0, sum * sum - 1.0 / 3));
  return {.slow = loop.revolution * (sum + difference) / 2,
          .fast = loop.revolution * (sum - difference) / 2};
}

double step_response(const TwoLags& lags, double time) {
  // 1 - (T₁ e^(-t/T₁) - T₂ e^(-t/T₂)) / (T₁ - T₂), in a form that holds for equal lags too.
  const double apart = time / lags.slow - time / lags.fast;
  const double weight = apart == 0 ? 1 : std::expm1(apart) / apart;
  return 1 - std::exp(-time / lags.slow) * (1 + weight * time / lags.slow);
}

std::complex<double> transfer(const TwoLags& lags, double frequency) {
  const std::complex<double> s(0, 2 * std::numbers::pi * frequency);
  return 1.0 / ((lags.slow * s + 1.0) * (lags.fast * s + 1.0));
}

double rise_time(const TwoLags& lags, double share) {
  const auto beyond = [&](double time) { return step_response(lags, time) - share; };
  std::uintmax_t steps = 100;
  return boost::math::tools::toms748_solve(beyond, 0.0, 50 * lags.slow,
                                           boost::math::tools::eps_tolerance<double>(), steps)
      .first;
}

double step_error(const CuttingLoop& exact, const CuttingLoop& stand_in) {
  return largest_distance(exact, [&](double time) {
    return step_response(stand_in, unit_sensitivity(stand_in), time);
  });
}

double step_error(const CuttingLoop& exact, const TwoLags& stand_in) {
  return largest_distance(exact, [&](double time) { return step_response(stand_in, time); });
}

}  // namespace shaftflex::dynamics
