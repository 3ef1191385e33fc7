#pragma once

#include "dynamics/cutting_loop.hpp"

/// The two published stand-ins for a cutting loop's answer to the feed, and how far off they are.
namespace shaftflex::dynamics {

/// B dropped, which is meant for B < 0.1: the force rises straight over one revolution.
CuttingLoop as_rigid(const CuttingLoop& loop);

/// 1 / ((T₁s + 1)(T₂s + 1)), in seconds.
struct TwoLags {
  double slow = 0;  ///< T₁
  double fast = 0;  ///< T₂
};

/// From the second-order Padé form of the delay: T₁,₂ = τ/2 [(B + ½) ± √((B + ½)² - ⅓)].
/// Below B = 0.077 these are complex, and both lags are their real part, which keeps the mean
/// delay.
TwoLags as_two_lags(const CuttingLoop& loop);

double step_response(const TwoLags& lags, double time);
std::complex<double> transfer(const TwoLags& lags, double frequency);
double rise_time(const TwoLags& lags, double share);

/// The largest distance of a stand-in's unit step response from the exact one.
double step_error(const CuttingLoop& exact, const CuttingLoop& stand_in);
double step_error(const CuttingLoop& exact, const TwoLags& stand_in);

}  // namespace shaftflex::dynamics
