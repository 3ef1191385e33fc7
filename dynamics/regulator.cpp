#include "dynamics/regulator.hpp"

#include <cassert>
#include <numbers>

#include "dynamics/approximations.hpp"

namespace shaftflex::dynamics {

using std::numbers::pi;

Regulator tune(int tuning, const CuttingLoop& loop, double gain) {
  assert(tuning >= 1 && tuning <= tuning_count);
  const double lag = loop.revolution / pi;
  return {.lead = tuning == 1 ? as_two_lags(loop).slow : 1.5 * loop.revolution,
          .integral = (tuning <= 2 ? 2 : 4) * lag * gain,
          .lag = tuning <= 3 ? lag : 0};
}

Regulator tune_tension(double revolution, double gain, double kick) {
  const double lag = revolution / pi;
  return {.integral = 2 * (lag * gain + revolution * kick), .lag = lag};
}

std::complex<double> transfer(const Regulator& regulator, double frequency) {
  const std::complex<double> s(0, 2 * pi * frequency);
  return (regulator.lead * s + 1.0) / (regulator.integral * s * (regulator.lag * s + 1.0));
}

DifferenceEquation discretise(const Regulator& regulator, double sample_time) {
  return discretise({1, regulator.lead, 0},
                    {0, regulator.integral, regulator.integral * regulator.lag}, sample_time);
}

}  // namespace shaftflex::dynamics
