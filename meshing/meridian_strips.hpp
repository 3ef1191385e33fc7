#pragma once

#include <array>
#include <span>
#include <vector>

#include "meshing/meridian_grading.hpp"
#include "model/clamping.hpp"
#include "model/profile.hpp"

namespace shaftflex::meshing {

using MeridianTriangle = std::array<model::MeridianPoint, 3>;

/// A stretch of a cylinder or cone, solid or hollow, that is at least its thickness away from any
/// corner or support. The displacement varies slowly along it, so its cells can be long.
///
///     joint |      strip       | joint
///     ______|__|___|_____|___|_|___
///           |__|___|_____|___|_|   |____
///     ______|__|___|_____|___|_|________
class Strip {
 public:
  Strip(double from, model::Annulus start, double to, model::Annulus end, int rows);

  double from() const { return from_; }
  double to() const { return to_; }

  /// The corners of its cells on the section at z, from the inside out.
  std::vector<model::MeridianPoint> section(double z) const;
  /// A cell edge lies along the section of each point force, unless the next is very close.
  std::vector<MeridianTriangle> triangles(const MeridianGrading& grading) const;

 private:
  model::Annulus ring(double z) const;
  std::vector<double> columns(const MeridianGrading& grading) const;

  double from_;
  double to_;
  model::Annulus start_;
  model::Annulus end_;
  int rows_;
};

/// By ascending z.
std::vector<Strip> find_strips(const model::Outline& outline,
                               std::span<const model::Support> supports,
                               const MeridianGrading& grading);

/// What is left of the outline before, between and after its strips. Each has the points of the
/// sections where it meets them.
std::vector<model::Outline> joints_between(const model::Outline& outline,
                                           std::span<const Strip> strips);

}  // namespace shaftflex::meshing
