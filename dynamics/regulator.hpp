#pragma once

#include "dynamics/cutting_loop.hpp"
#include "dynamics/difference_equation.hpp"

namespace shaftflex::dynamics {

/// (T_F s + 1) / (T_i s (T_e s + 1)), in seconds. Its input is the shortfall from the set point as
/// a share of the set point, and its output the feed as a multiple of the programmed feed.
struct Regulator {
  double lead = 0;      ///< T_F
  double integral = 0;  ///< T_i
  double lag = 0;       ///< T_e
};

inline constexpr int tuning_count = 4;

/// The settings of Abakumow, Taranenko, Zubrzycki and co-workers, for a cut of static gain K.
/// T_e = τ/π keeps the loop deaf to run-out.
///
///     tuning   T_F     T_i       lag
///     1        T₁      2 T_e K   T_e
///     2        1.5 τ   2 T_e K   T_e
///     3        1.5 τ   4 T_e K   T_e
///     4        1.5 τ   4 T_e K   none
Regulator tune(int tuning, const CuttingLoop& loop, double gain);

/// For an output in newtons of tension, each of which takes the share `gain` off the deflection at
/// once. Each also stretches the shaft into the tool, which for a revolution adds the share `kick`.
/// That acts like a delay, so T_i = 2 (T_e gain + τ kick), and there is no lead.
Regulator tune_tension(double revolution, double gain, double kick);

/// At `frequency` > 0 (Hz).
std::complex<double> transfer(const Regulator& regulator, double frequency);

DifferenceEquation discretise(const Regulator& regulator, double sample_time);

}  // namespace shaftflex::dynamics
