#pragma once

#include <vector>

namespace shaftflex::model {

/// A value that is constant, or programmed against the tool's position: straight between its
/// points, and level beyond them.
class Schedule {
 public:
  struct Point {
    double z;
    double value;
  };

  Schedule(double constant = 0);
  /// Requires ascending positions.
  explicit Schedule(std::vector<Point> points) : points_(std::move(points)) {}

  double at(double z) const;
  double least() const;
  double most() const;
  const std::vector<Point>& points() const { return points_; }

  /// False for the constant 0, which stands for a value that was left out.
  bool given() const { return !points_.empty(); }
  bool constant() const { return least() == most(); }
  /// The constant that this is at z. It stays given() even if that is 0.
  Schedule held_at(double z) const;

 private:
  std::vector<Point> points_;
};

}  // namespace shaftflex::model
