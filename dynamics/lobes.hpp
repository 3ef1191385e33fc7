#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "dynamics/chatter_force.hpp"
#include "dynamics/frequency_response.hpp"

namespace shaftflex::dynamics {

/// The widest chip that cuts quietly.
struct Limit {
  double width = HUGE_VAL;  ///< mm; infinite if no width chatters
  double frequency = 0;     ///< of the chatter that sets in (Hz)
};

/// The stability of a cut that meets the wave it left one revolution, T, before. A chip of width b
/// is on the verge of chatter at ω when
///
///     1 + b Φ(ω) (1 - exp(-iωT)) = 0,
///
/// that is, when b = -1 / (2 Re Φ) and ωT = π + 2 atan(Im Φ / Re Φ) + 2πk. Each k is one lobe.
class Lobes {
 public:
  /// Of a tool that cuts nothing.
  Lobes() = default;
  Lobes(const FrequencyResponse& response, const ChipForce& force);

  /// At this spindle speed (rev/min). Without one, the bottom of the lobes, which holds at any.
  Limit at(std::optional<double> speed = std::nullopt) const;

 private:
  struct Point {
    double frequency;  ///< rad/s
    double gain;       ///< 1 / b
    double phase;      ///< ωT - 2πk
  };
  /// Between two neighbouring frequencies.
  struct Arc {
    Point high;  ///< the end with the larger gain
    Point low;
  };

  std::vector<Arc> arcs_;  ///< by falling gain
};

/// The limit of a shaft that is `share` of the way from one to another. Their lobes are first slid
/// to the frequency in between, so that peaks meet peaks.
Limit between(const Lobes& first, const Lobes& second, double share, std::optional<double> speed);

/// The indices of up to `count` of the highest peaks of a curve, highest first. An end is no peak,
/// unless it is the highest point of all.
std::vector<std::size_t> highest_peaks(std::span<const double> values, std::size_t count);

}  // namespace shaftflex::dynamics
