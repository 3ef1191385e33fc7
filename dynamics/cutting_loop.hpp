#pragma once

#include <complex>

namespace shaftflex::dynamics {

/// How the force of a cut answers a change, far below the natural frequencies. Deflection leaves
/// material uncut, which thickens the next revolution's chip. With v the feed, averaged over a
/// revolution τ, the chip's thickness h obeys
///
///     h(t) = v(t) - B [h(t) - h(t - τ)]
///
/// The model is that of Abakumow, Taranenko, Zubrzycki and co-workers.
struct CuttingLoop {
  double relative_stiffness = 0;  ///< B: the cut's stiffness over that of the machine and part
  double revolution = 0;          ///< τ (s)

  /// The share of a disturbance that one revolution hands on to the next.
  double carry_over() const { return relative_stiffness / (1 + relative_stiffness); }
  /// Whether that dies away. Every function of a loop requires it.
  bool stable() const { return relative_stiffness > -0.5; }
};

/// What a unit step of one input does to the output.
struct Sensitivity {
  double first = 0;   ///< after one revolution
  double steady = 0;  ///< in the end: the static gain
  /// Feed, and whatever changes along the shaft, take a revolution to fill the chip.
  /// Run-out acts on all of it at once.
  bool at_once = false;
};

/// That of the feed, with a static gain of 1.
Sensitivity unit_sensitivity(const CuttingLoop& loop);

/// The output `time` (s) after the step. For the unit sensitivity it is 1 - (B/(1+B))ʲ after j
/// revolutions, and straight in between.
double step_response(const CuttingLoop& loop, const Sensitivity& sensitivity, double time);

/// At `frequency` > 0 (Hz). For the unit sensitivity, (1 - e^(-sτ)) / (sτ [1 + B (1 - e^(-sτ))]).
std::complex<double> transfer(const CuttingLoop& loop, const Sensitivity& sensitivity,
                              double frequency);

/// 1 - 1/e, which a single lag reaches after its time constant.
inline constexpr double time_constant_share = 0.6321205588285577;

/// When the response to a step of feed first reaches this share of its end (s). It is also the time
/// that this share of the deflection takes to go once the feed stops. Requires 0 < share < 1.
double rise_time(const CuttingLoop& loop, double share);

}  // namespace shaftflex::dynamics
