#pragma once

#include <array>
#include <cmath>

namespace shaftflex::dynamics {

/// Coefficients by ascending power: of s, or of the delay by one sample.
using Quadratic = std::array<double, 3>;

/// From the input e to the output u, with a₀ = 1:
///
///     u[k] = b₀ e[k] + b₁ e[k-1] + b₂ e[k-2] - a₁ u[k-1] - a₂ u[k-2]
struct DifferenceEquation {
  Quadratic b{};
  Quadratic a{};
  double sample_time = 0;  ///< s
};

/// By Tustin's rule, s = 2/T (1 - z⁻¹)/(1 + z⁻¹). Requires a denominator of the first or second
/// degree, and a numerator of no more.
DifferenceEquation discretise(const Quadratic& numerator, const Quadratic& denominator,
                              double sample_time);

struct Bounds {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
};

/// A difference equation at work. Its next output is pending() + direct() · input.
class Filter {
 public:
  explicit Filter(const DifferenceEquation& equation) : equation_(equation) {}

  /// Starts an integrator from this output in place of 0.
  void rest_at(double output) { outputs_ = {output, output}; }

  double direct() const { return equation_.b[0]; }
  double pending() const;

  /// Takes one sample. It is the bounded output that is remembered, so an integrator cannot wind
  /// up.
  double advance(double input, const Bounds& bounds = {});

  /// Takes the samples that have fallen due by `time` (s), the first at 0, and holds the output.
  double run_until(double time, double input, const Bounds& bounds = {});

 private:
  DifferenceEquation equation_;
  std::array<double, 2> inputs_{};  ///< the latest first
  std::array<double, 2> outputs_{};
  double samples_ = 0;
};

}  // namespace shaftflex::dynamics
