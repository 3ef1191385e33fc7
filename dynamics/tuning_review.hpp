#pragma once

#include "dynamics/closed_loop.hpp"

namespace shaftflex::dynamics {

/// How far the true B is taken to be from the one that the regulator was set for.
inline constexpr double stiffness_doubt = 0.2;

/// All that is known of one tuning before the cycle. A missing quality means an unstable loop.
struct TuningReview {
  int tuning = 0;
  Regulator regulator;
  std::optional<Quality> two_lags;
  std::optional<Quality> exact;
  /// These three are on the exact plant.
  std::optional<Quality> sampled;
  std::optional<Quality> lower_stiffness;
  std::optional<Quality> higher_stiffness;
  /// Of the open loop at the spindle frequency, on the two-lag plant. The exact plant's is zero.
  double spindle_gain = 0;
  /// Of the regulator alone at that frequency: how hard run-out swings the feed.
  double feed_swing = 0;

  bool stable() const { return two_lags && exact; }
};

/// Every tuning in turn, for a stable cut of static gain `gain` > 0.
std::vector<TuningReview> review_tunings(const CuttingLoop& cut, double gain, double sample_time);

}  // namespace shaftflex::dynamics
