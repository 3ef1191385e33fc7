#include "dynamics/closed_loop.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "dynamics/approximations.hpp"

namespace shaftflex::dynamics {
namespace {

/// Everything is stepped by the trapezoidal rule, whose error is then about 1e-5.
constexpr std::size_t steps_per_revolution = 200;

/// The exact plant, with the interface of a Filter: (1 + B) y(t) = B y(t - τ) + the mean input over
/// the last revolution.
class DelayPlant {
 public:
  explicit DelayPlant(const CuttingLoop& cut) : carried_(cut.carry_over()) {}

  double direct() const { return (1 - carried_) / (2 * steps_per_revolution); }

  double pending() const {
    return carried_ * outputs_[oldest_] + direct() * (2 * input_sum_ - inputs_[oldest_]);
  }

  double advance(double input) {
    const double output = pending() + direct() * input;
    input_sum_ += input - inputs_[oldest_];
    inputs_[oldest_] = input;
    outputs_[oldest_] = output;
    oldest_ = (oldest_ + 1) % steps_per_revolution;
    return output;
  }

 private:
  double carried_;
  std::array<double, steps_per_revolution> inputs_{};
  std::array<double, steps_per_revolution> outputs_{};
  double input_sum_ = 0;
  std::size_t oldest_ = 0;
};

template <class SteppedPlant>
void follow(const ClosedLoop& loop, SteppedPlant plant, StepOf step, Transient& transient) {
  Filter regulator(discretise(loop.regulator, loop.sample_time.value_or(transient.interval)));
  const double set_point = step == StepOf::set_point ? 1 : 0;
  const double disturbance = 1 - set_point;
  double held = 0;
  for (std::size_t i = 0; i < transient.values.size(); ++i) {
    // The rule takes a jump at its middle value, whether of the step or of a held feed.
    const double begun = i == 0 ? 0.5 : 1;
    const auto output_for = [&](double feed) {
      return plant.pending() + plant.direct() * (loop.gain * feed + begun * disturbance);
    };
    double feed = 0;
    if (loop.sample_time) {
      const double time = transient.interval * static_cast<double>(i);
      const double next = regulator.run_until(time, set_point - output_for(held));
      feed = std::midpoint(std::exchange(held, next), next);
    } else {
      const double through = regulator.direct() * loop.gain * plant.direct();
      feed =
          regulator.advance((begun * set_point - output_for(regulator.pending())) / (1 + through));
    }
    transient.values[i] = plant.advance(loop.gain * feed + begun * disturbance);
  }
}

/// The largest distance from 1. After an overflow it is not a number.
double largest_error(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0, [](double largest, double value) {
    return std::max(std::abs(1 - value), largest);
  });
}

/// Requires that the response starts outside the band.
std::optional<double> settling_time(const Transient& response) {
  constexpr double band = 0.02;
  const std::vector<double>& values = response.values;
  std::size_t last = values.size() - 1;
  while (std::abs(1 - values[last]) <= band) {
    --last;
  }
  if (last > values.size() / 2) {
    return std::nullopt;
  }
  const double edge = 1 + std::copysign(band, values[last] - 1);
  const double onwards = (edge - values[last]) / (values[last + 1] - values[last]);
  return response.interval * (static_cast<double>(last) + onwards);
}

}  // namespace

Transient follow_step(const ClosedLoop& loop, StepOf step) {
  // With a fixed lead the slowest mode decays over about B revolutions.
  const double revolutions = 100 + 10 * std::max(0.0, loop.cut.relative_stiffness);
  Transient transient{
      loop.cut.revolution / steps_per_revolution,
      std::vector<double>(static_cast<std::size_t>(revolutions) * steps_per_revolution)};
  if (loop.plant == Plant::exact) {
    follow(loop, DelayPlant(loop.cut), step, transient);
  } else {
    const TwoLags lags = as_two_lags(loop.cut);
    const Quadratic denominator{1, lags.slow + lags.fast, lags.slow * lags.fast};
    follow(loop, Filter(discretise({1, 0, 0}, denominator, transient.interval)), step, transient);
  }
  return transient;
}

bool is_stable(const ClosedLoop& loop) {
  if (!loop.cut.stable()) {
    return false;
  }
  constexpr double round_off = 1e-6;
  const Transient response = follow_step(loop, StepOf::set_point);
  const std::size_t quarter = response.values.size() / 4;
  const std::span<const double> late = std::span(response.values).last(2 * quarter);
  return largest_error(late.last(quarter)) < largest_error(late.first(quarter)) + round_off;
}

std::optional<Quality> quality_of(const ClosedLoop& loop) {
  if (!is_stable(loop)) {
    return std::nullopt;
  }
  const Transient response = follow_step(loop, StepOf::set_point);
  const std::optional<double> settling = settling_time(response);
  if (!settling) {
    return std::nullopt;
  }
  const Transient disturbed = follow_step(loop, StepOf::disturbance);
  const std::vector<double>& deviations = disturbed.values;
  return Quality{.overshoot = std::max(0.0, std::ranges::max(response.values) - 1),
                 .settling = *settling,
                 .peak_deviation = std::ranges::max(deviations),
                 .squared_integral =
                     disturbed.interval * std::inner_product(deviations.begin(), deviations.end(),
                                                             deviations.begin(), 0.0)};
}

}  // namespace shaftflex::dynamics
