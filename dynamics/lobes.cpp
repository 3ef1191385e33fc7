#include "dynamics/lobes.hpp"

#include <algorithm>
#include <numbers>

#include "model/limits.hpp"

namespace shaftflex::dynamics {
namespace {

using std::numbers::pi;

/// A limit wider than the longest shaft is round-off, or as good as none.
constexpr double least_gain = 1 / model::limits::length;

/// Chatter frequencies further apart than this share belong to different modes.
constexpr double same_mode = 0.2;

}  // namespace

Lobes::Lobes(const FrequencyResponse& response, const ChipForce& force) {
  const auto point = [](double frequency, std::complex<double> oriented) {
    return Point{frequency, -2 * oriented.real(),
                 pi + 2 * std::atan2(-oriented.imag(), std::abs(oriented.real()))};
  };
  std::vector<std::complex<double>> oriented(response.tensors.size());
  std::ranges::transform(response.tensors, oriented.begin(),
                         [&](const auto& tensor) { return force.oriented(tensor); });

  const std::vector<double>& frequencies = response.frequencies;
  for (std::size_t i = 1; i < oriented.size(); ++i) {
    const std::size_t high = oriented[i].real() < oriented[i - 1].real() ? i : i - 1;
    const std::size_t low = high == i ? i - 1 : i;
    if (-2 * oriented[high].real() < least_gain) {
      continue;
    }
    // A lobe rises without bound where Re Φ passes through zero, and the arc ends there.
    const double reach = oriented[low].real() > 0
                             ? oriented[high].real() / (oriented[high] - oriented[low]).real()
                             : 1;
    arcs_.push_back({point(frequencies[high], oriented[high]),
                     point(std::lerp(frequencies[high], frequencies[low], reach),
                           oriented[high] + reach * (oriented[low] - oriented[high]))});
  }
  std::ranges::sort(arcs_, std::greater(), [](const Arc& arc) { return arc.high.gain; });
}

Limit Lobes::at(std::optional<double> speed) const {
  double gain = least_gain;
  Limit limit;
  for (const auto& [high, low] : arcs_) {
    if (high.gain <= gain) {
      break;
    }
    double share = 0;
    if (speed) {
      // The first whole k on the way from the high end, if the arc has one.
      const double from = (high.frequency * 60 / *speed - high.phase) / (2 * pi);
      const double to = (low.frequency * 60 / *speed - low.phase) / (2 * pi);
      share = ((to > from ? std::ceil(from) : std::floor(from)) - from) / (to - from);
    }
    if (const double here = high.gain + share * (low.gain - high.gain);
        share >= 0 && share <= 1 && here > gain) {
      gain = here;
      limit = {1 / gain, std::lerp(high.frequency, low.frequency, share) / (2 * pi)};
    }
  }
  return limit;
}

Limit between(const Lobes& first, const Lobes& second, double share, std::optional<double> speed) {
  const double from = first.at().frequency;
  const double to = second.at().frequency;
  const auto slid = [&](const Lobes& lobes, double own) {
    const double stretch =
        std::abs(to - from) < same_mode * from ? std::lerp(from, to, share) / own : 1;
    const Limit limit = lobes.at(speed ? std::optional(*speed / stretch) : std::nullopt);
    return Limit{limit.width, limit.frequency * stretch};
  };
  const Limit near = slid(first, from);
  const Limit far = slid(second, to);
  // Compliances blend, and a width is the reciprocal of one.
  const double near_gain = (1 - share) / near.width;
  const double far_gain = share / far.width;
  return {1 / (near_gain + far_gain), (near_gain > far_gain ? near : far).frequency};
}

std::vector<std::size_t> highest_peaks(std::span<const double> values, std::size_t count) {
  const std::size_t highest = std::ranges::max_element(values) - values.begin();
  std::vector<std::size_t> peaks{highest};
  for (std::size_t i = 1; i + 1 < values.size(); ++i) {
    if (i != highest && values[i] > values[i - 1] && values[i] >= values[i + 1]) {
      peaks.push_back(i);
    }
  }
  std::ranges::stable_sort(peaks, std::greater(), [&](std::size_t i) { return values[i]; });
  peaks.resize(std::min(peaks.size(), count));
  return peaks;
}

}  // namespace shaftflex::dynamics
