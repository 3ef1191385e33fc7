#include "advice/remedy.hpp"

#include <algorithm>
#include <cmath>

#include "advice/search.hpp"
#include "model/limits.hpp"

namespace shaftflex::advice {

model::Schedule program_within(Trial trial, double width, double idle, double low, double high,
                               const std::function<void(model::Case&, double)>& set) {
  const std::vector<double> positions = trial.survey().positions;
  if (positions.size() > model::limits::schedule_points) {
    throw Unsuitable{"the shaft has too many steps to program"};
  }
  const auto errors = [&](std::size_t i, double value) {
    return trial.retune([&](model::Case& job) { set(job, value); }).response(i).error_range;
  };
  // The band starts from the error that is smallest, which is also the hardest to change.
  std::vector<std::array<double, 2>> untouched;
  untouched.reserve(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    untouched.push_back(errors(i, idle));
  }
  const auto size = [](const std::array<double, 2>& range) {
    return std::abs(range[0] + range[1]);
  };
  const std::array<double, 2> start = std::ranges::min(untouched, {}, size);
  const double floor =
      std::ranges::max(untouched, {}, size)[0] > start[0] ? start[0] : start[1] - width;
  const auto outside = [&](const std::array<double, 2>& range) {
    return std::max(floor - range[0], range[1] - floor - width) - 1e-3 * width;
  };
  const auto middle = [&](const std::array<double, 2>& range) {
    return (range[0] + range[1]) / 2 - floor - width / 2;
  };

  std::vector<model::Schedule::Point> points;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    double failed = idle;
    double held = idle;
    if (outside(untouched[i]) > 0) {
      const double side = middle(untouched[i]);
      held = side * middle(errors(i, low)) < side * middle(errors(i, high)) ? low : high;
      for (int halving = 0; halving < 12; ++halving) {
        const std::array<double, 2> range = errors(i, (failed + held) / 2);
        (outside(range) > 0 && side * middle(range) > 0 ? failed : held) = (failed + held) / 2;
      }
    }
    const model::Schedule::Point point{std::round(1e5 * positions[i]) / 1e5,
                                       held == idle ? idle : tidy(held)};
    const bool level = points.size() >= 2 && points.back().value == point.value &&
                       points.end()[-2].value == point.value;
    if (level || (!points.empty() && points.back().z == point.z)) {
      points.pop_back();
    }
    points.push_back(point);
  }
  return model::Schedule(std::move(points));
}

}  // namespace shaftflex::advice
