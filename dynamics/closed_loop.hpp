#pragma once

#include <optional>
#include <vector>

#include "dynamics/regulator.hpp"

namespace shaftflex::dynamics {

/// The longest response that is followed grows with B, and so does the work.
inline constexpr double most_relative_stiffness = 1000;

enum class Plant { two_lags, exact };

/// A regulator on a linear cut.
///
///                                      disturbance
///                                           v
///     set point --> - --> regulator --> K --+--> plant --+--> output
///                   ^------------------------------------'
struct ClosedLoop {
  CuttingLoop cut;
  double gain = 1;  ///< K
  Regulator regulator;
  Plant plant = Plant::exact;
  /// If given (s), the regulator is its difference equation, with the feed held between samples.
  std::optional<double> sample_time;
};

enum class StepOf { set_point, disturbance };

/// The output after a unit step, every `interval` seconds from 0.
struct Transient {
  double interval = 0;
  std::vector<double> values;
};

/// Long enough for any useful loop to settle twice over. Requires a stable cut.
Transient follow_step(const ClosedLoop& loop, StepOf step);

/// Whether the cut is stable, and the regulator leaves it so.
bool is_stable(const ClosedLoop& loop);

struct Quality {
  /// After a step of the set point: as a share of it, and the time to stay within 2 % (s).
  double overshoot = 0;
  double settling = 0;
  /// After a step of allowance or hardness: the largest deviation y, as a share of what it would
  /// become with no regulator, and ∫ y² dt (s).
  double peak_deviation = 0;
  double squared_integral = 0;
};

/// Nothing if the loop is unstable, or so nearly that it rings on.
std::optional<Quality> quality_of(const ClosedLoop& loop);

}  // namespace shaftflex::dynamics
