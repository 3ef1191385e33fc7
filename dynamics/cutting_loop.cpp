#include "dynamics/cutting_loop.hpp"

#include <cassert>
#include <cmath>
#include <numbers>

namespace shaftflex::dynamics {
namespace {

double after_revolutions(const CuttingLoop& loop, const Sensitivity& sensitivity, double count) {
  if (count == 0) {
    return 0;
  }
  return sensitivity.steady +
         (sensitivity.first - sensitivity.steady) * std::pow(loop.carry_over(), count - 1);
}

}  // namespace

Sensitivity unit_sensitivity(const CuttingLoop& loop) {
  return {.first = 1 - loop.carry_over(), .steady = 1};
}

double step_response(const CuttingLoop& loop, const Sensitivity& sensitivity, double time) {
  double whole = 0;
  const double begun = std::modf(time / loop.revolution, &whole);
  return std::lerp(after_revolutions(loop, sensitivity, whole),
                   after_revolutions(loop, sensitivity, whole + 1),
                   sensitivity.at_once ? 1 : begun);
}

std::complex<double> transfer(const CuttingLoop& loop, const Sensitivity& sensitivity,
                              double frequency) {
  const std::complex<double> s_tau(0, 2 * std::numbers::pi * frequency * loop.revolution);
  const std::complex<double> delay = std::exp(-s_tau);
  const std::complex<double> regenerated =
      sensitivity.steady +
      (sensitivity.first - sensitivity.steady) * (1.0 - delay) / (1.0 - loop.carry_over() * delay);
  return sensitivity.at_once ? regenerated : regenerated * (1.0 - delay) / s_tau;
}

double rise_time(const CuttingLoop& loop, double share) {
  assert(loop.stable() && share > 0 && share < 1);
  const double carried = loop.carry_over();
  const double whole = carried > 0 ? std::floor(std::log(1 - share) / std::log(carried)) : 0;
  const double left = std::pow(carried, whole);
  return loop.revolution * (whole + (left - (1 - share)) / (left * (1 - carried)));
}

}  // namespace shaftflex::dynamics
