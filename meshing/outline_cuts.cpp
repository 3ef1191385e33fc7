#include "meshing/outline_cuts.hpp"

#include <algorithm>
#include <cmath>

#include "model/axes.hpp"

namespace shaftflex::meshing {
namespace {

using model::coincidence;
using model::MeridianPoint;
using model::Outline;

double radius_at(const MeridianPoint& from, const MeridianPoint& to, double z) {
  return std::lerp(from.r, to.r, (z - from.z) / (to.z - from.z));
}

Outline with_points_at(const Outline& outline, double z) {
  Outline points;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const MeridianPoint& from = outline[i];
    const MeridianPoint& to = outline[(i + 1) % outline.size()];
    points.push_back(from);
    if (std::min(from.z, to.z) < z - coincidence && std::max(from.z, to.z) > z + coincidence) {
      points.push_back({z, radius_at(from, to, z)});
    }
  }
  return points;
}

bool inside(const Outline& outline, const MeridianPoint& point) {
  bool odd_crossings = false;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const MeridianPoint& from = outline[i];
    const MeridianPoint& to = outline[(i + 1) % outline.size()];
    if ((from.z < point.z) != (to.z < point.z) && radius_at(from, to, point.z) > point.r) {
      odd_crossings = !odd_crossings;
    }
  }
  return odd_crossings;
}

}  // namespace

std::vector<double> radii_across(const Outline& outline, double through, double z) {
  std::vector<std::array<double, 2>> crossings;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const MeridianPoint& a = outline[i];
    const MeridianPoint& b = outline[(i + 1) % outline.size()];
    if ((a.z < through) != (b.z < through)) {
      crossings.push_back({std::lerp(a.r, b.r, (through - a.z) / (b.z - a.z)),
                           std::lerp(a.r, b.r, (z - a.z) / (b.z - a.z))});
    }
  }
  std::ranges::sort(crossings);
  std::vector<double> radii;
  std::ranges::transform(crossings, std::back_inserter(radii),
                         [](const auto& edge) { return edge[1]; });
  return radii;
}

CutOutline cut_at_steadies(const Outline& outline, std::span<const model::Support> supports) {
  CutOutline cut{.points = outline};
  for (const model::Support& support : supports) {
    cut.points = with_points_at(cut.points, support.z);
  }
  for (const model::Support& support : supports) {
    std::vector<std::size_t> on_section;
    for (std::size_t i = 0; i < cut.points.size(); ++i) {
      if (std::abs(cut.points[i].z - support.z) <= coincidence) {
        on_section.push_back(i);
      }
    }
    std::ranges::sort(on_section, {}, [&](std::size_t i) { return cut.points[i].r; });
    for (std::size_t i = 1; i < on_section.size(); ++i) {
      const MeridianPoint& below = cut.points[on_section[i - 1]];
      const double r = (below.r + cut.points[on_section[i]].r) / 2;
      // Material on one side only is a face, which the outline has already.
      if (inside(cut.points, {below.z - coincidence, r}) &&
          inside(cut.points, {below.z + coincidence, r})) {
        cut.chords.push_back({on_section[i - 1], on_section[i]});
      }
    }
  }
  return cut;
}

}  // namespace shaftflex::meshing
