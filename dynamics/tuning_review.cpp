#include "dynamics/tuning_review.hpp"

#include "dynamics/approximations.hpp"

namespace shaftflex::dynamics {
namespace {

TuningReview review(int tuning, const CuttingLoop& cut, double gain, double sample_time) {
  const Regulator regulator = tune(tuning, cut, gain);
  const auto with_stiffness_times = [&](double factor) {
    return quality_of({{factor * cut.relative_stiffness, cut.revolution}, gain, regulator});
  };
  const double spindle_frequency = 1 / cut.revolution;
  const double feed_swing = std::abs(transfer(regulator, spindle_frequency));
  return {
      .tuning = tuning,
      .regulator = regulator,
      .two_lags = quality_of({cut, gain, regulator, Plant::two_lags}),
      .exact = quality_of({cut, gain, regulator, Plant::exact}),
      .sampled = quality_of({cut, gain, regulator, Plant::exact, sample_time}),
      .lower_stiffness = with_stiffness_times(1 - stiffness_doubt),
      .higher_stiffness = with_stiffness_times(1 + stiffness_doubt),
      .spindle_gain = feed_swing * gain * std::abs(transfer(as_two_lags(cut), spindle_frequency)),
      .feed_swing = feed_swing};
}

}  // namespace

std::vector<TuningReview> review_tunings(const CuttingLoop& cut, double gain, double sample_time) {
  std::vector<TuningReview> reviews;
  for (int tuning = 1; tuning <= tuning_count; ++tuning) {
    reviews.push_back(review(tuning, cut, gain, sample_time));
  }
  return reviews;
}

}  // namespace shaftflex::dynamics
