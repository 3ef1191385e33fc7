#include "model/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace shaftflex::model {

Schedule::Schedule(double constant) {
  if (constant != 0) {
    points_.push_back({0, constant});
  }
}

double Schedule::at(double z) const {
  if (!given()) {
    return 0;
  }
  const auto next = std::ranges::upper_bound(points_, z, {}, &Point::z);
  if (next == points_.begin() || next == points_.end()) {
    return (next == points_.end() ? points_.back() : points_.front()).value;
  }
  const Point& previous = next[-1];
  return std::lerp(previous.value, next->value, (z - previous.z) / (next->z - previous.z));
}

double Schedule::least() const {
  return given() ? std::ranges::min(points_, {}, &Point::value).value : 0;
}

double Schedule::most() const {
  return given() ? std::ranges::max(points_, {}, &Point::value).value : 0;
}

Schedule Schedule::held_at(double z) const {
  return given() ? Schedule(std::vector{Point{z, at(z)}}) : Schedule();
}

}  // namespace shaftflex::model
