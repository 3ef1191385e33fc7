#include "dynamics/difference_equation.hpp"

#include <algorithm>

namespace shaftflex::dynamics {

DifferenceEquation discretise(const Quadratic& numerator, const Quadratic& denominator,
                              double sample_time) {
  const double rate = 2 / sample_time;
  // Taken as second degree, a first-degree filter would gain an undamped pole at z = -1.
  const bool first_degree = denominator[2] == 0;
  const auto substitute = [&](const Quadratic& polynomial) -> Quadratic {
    const double constant = polynomial[0];
    const double linear = polynomial[1] * rate;
    const double square = polynomial[2] * rate * rate;
    if (first_degree) {
      return {constant + linear, constant - linear, 0};
    }
    return {constant + linear + square, 2 * (constant - square), constant - linear + square};
  };

  DifferenceEquation equation{substitute(numerator), substitute(denominator), sample_time};
  const double leading = equation.a[0];
  for (std::size_t i = 0; i < equation.a.size(); ++i) {
    equation.b[i] /= leading;
    equation.a[i] /= leading;
  }
  return equation;
}

double Filter::pending() const {
  return equation_.b[1] * inputs_[0] + equation_.b[2] * inputs_[1] - equation_.a[1] * outputs_[0] -
         equation_.a[2] * outputs_[1];
}

double Filter::advance(double input, const Bounds& bounds) {
  const double output = std::clamp(pending() + direct() * input, bounds.low, bounds.high);
  inputs_ = {input, inputs_[0]};
  outputs_ = {output, outputs_[0]};
  ++samples_;
  return output;
}

double Filter::run_until(double time, double input, const Bounds& bounds) {
  constexpr double round_off = 1e-4;  // of a sample, in a time that is a long sum
  while (samples_ <= time / equation_.sample_time + round_off) {
    advance(input, bounds);
  }
  return outputs_[0];
}

}  // namespace shaftflex::dynamics
