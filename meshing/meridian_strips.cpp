#include "meshing/meridian_strips.hpp"

#include <algorithm>
#include <cmath>

#include "meshing/outline_cuts.hpp"
#include "model/positions.hpp"

namespace shaftflex::meshing {
namespace {

using model::Annulus;
using model::MeridianPoint;

constexpr double steepest_strip = 0.35;  ///< dr/dz
constexpr double thickest_shell = 0.1;   ///< wall / radius

/// Appends the points after `from`, up to and with `to`, about size(z) apart.
template <class Size>
void divide_evenly(double from, double to, Size size, std::vector<double>& points) {
  constexpr double steps_per_cell = 8;
  std::vector<double> steps{from};
  double count = 0;
  while (steps.back() < to) {
    const double step = size(steps.back()) / steps_per_cell;
    count += std::min((to - steps.back()) / step, 1.0);
    steps.push_back(steps.back() + step);
  }
  const int cells = static_cast<int>(std::ceil(count / steps_per_cell - 0.05));
  for (int cell = 1; cell < cells; ++cell) {
    const double along = count * cell / cells;
    const auto step = static_cast<std::size_t>(along);
    points.push_back(std::lerp(steps[step], steps[step + 1], along - std::floor(along)));
  }
  points.push_back(to);
}

}  // namespace

Strip::Strip(double from, Annulus start, double to, Annulus end, int rows)
    : from_(from), to_(to), start_(start), end_(end), rows_(rows) {}

Annulus Strip::ring(double z) const {
  const double along = (z - from_) / (to_ - from_);
  return {std::lerp(start_.outer, end_.outer, along), std::lerp(start_.inner, end_.inner, along)};
}

std::vector<MeridianPoint> Strip::section(double z) const {
  const auto [outer, inner] = ring(z);
  std::vector<MeridianPoint> points{{z, inner}};
  for (int row = 1; row < rows_; ++row) {
    const double along = static_cast<double>(row) / rows_;
    // Shear stress crowds round a narrow bore, and so do the rows.
    const double root = std::lerp(std::sqrt(inner), std::sqrt(outer), along);
    points.push_back({z, inner > 0 ? root * root : along * outer});
  }
  points.push_back({z, outer});
  return points;
}

std::vector<double> Strip::columns(const MeridianGrading& grading) const {
  const auto size = [&](double z) {
    const Annulus here = ring(z);
    return std::min(
        {grading.longest, grading.along * here.outer,
         grading.across * here.wall() + grading.growth * std::min(z - from_, to_ - z),
         grading.at_loads * here.wall() + grading.growth * grading.distance_to_load(z)});
  };
  std::vector<double> columns{from_};
  for (const double z : grading.point_loads) {
    if (z > from_ && z < to_ && std::min(z - columns.back(), to_ - z) > size(z) / 3) {
      divide_evenly(columns.back(), z, size, columns);
    }
  }
  divide_evenly(columns.back(), to_, size, columns);
  return columns;
}

std::vector<MeridianTriangle> Strip::triangles(const MeridianGrading& grading) const {
  const std::vector<double> positions = columns(grading);
  std::vector<MeridianTriangle> triangles;
  std::vector<MeridianPoint> near = section(from_);
  for (std::size_t column = 1; column < positions.size(); ++column) {
    std::vector<MeridianPoint> far = section(positions[column]);
    for (int row = 0; row < rows_; ++row) {
      // The diagonals alternate, so that the mesh favours neither direction.
      if ((row + column) % 2 == 0) {
        triangles.push_back({near[row], near[row + 1], far[row + 1]});
        triangles.push_back({near[row], far[row + 1], far[row]});
      } else {
        triangles.push_back({near[row], near[row + 1], far[row]});
        triangles.push_back({near[row + 1], far[row + 1], far[row]});
      }
    }
    near = std::move(far);
  }
  return triangles;
}

std::vector<Strip> find_strips(const model::Outline& outline,
                               std::span<const model::Support> supports,
                               const MeridianGrading& grading) {
  std::vector<double> breaks;
  std::ranges::transform(outline, std::back_inserter(breaks), &MeridianPoint::z);
  std::ranges::transform(supports, std::back_inserter(breaks), &model::Support::z);
  breaks = model::distinct(std::move(breaks));

  std::vector<Strip> strips;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const double middle = (breaks[i - 1] + breaks[i]) / 2;
    if (radii_across(outline, middle, middle).size() != 2) {
      continue;  // a groove in a face, say
    }
    const auto ring = [&](double z) {
      const std::vector<double> radii = radii_across(outline, middle, z);
      return Annulus{radii[1], radii[0]};
    };
    const Annulus start = ring(breaks[i - 1]);
    const Annulus end = ring(breaks[i]);
    const double rise =
        std::max(std::abs(end.outer - start.outer), std::abs(end.inner - start.inner));
    // Away from its corners a thin tube is a shell, whose strain is nearly linear through the wall.
    const Annulus typical = ring(middle);
    const bool shell = typical.wall() < thickest_shell * typical.outer;
    const double margin = shell ? 3 : 1;
    const double from = breaks[i - 1] + margin * std::max(start.wall(), end.wall() / 10);
    const double to = breaks[i] - margin * std::max(end.wall(), start.wall() / 10);
    const double row = typical.hollow() && !shell ? grading.across_tubes : grading.across;
    if (rise <= steepest_strip * (breaks[i] - breaks[i - 1]) && to - from > typical.wall() / 2) {
      strips.emplace_back(from, ring(from), to, ring(to),
                          static_cast<int>(std::ceil(1 / row - 0.05)));
    }
  }
  return strips;
}

std::vector<model::Outline> joints_between(const model::Outline& outline,
                                           std::span<const Strip> strips) {
  // The outline runs towards the tailstock along the bore, and back along the outside. So it enters
  // a strip, and is turned back across its end, once from each side.
  std::vector<model::Outline> joints(strips.size() + 1);
  const auto joint_at = [&](double z) {
    return static_cast<std::size_t>(std::ranges::upper_bound(strips, z, {}, &Strip::from) -
                                    strips.begin());
  };
  for (std::size_t i = 0; i < outline.size(); ++i) {
    std::size_t joint = joint_at(outline[i].z);
    joints[joint].push_back(outline[i]);
    const std::size_t last = joint_at(outline[(i + 1) % outline.size()].z);
    for (; joint < last; ++joint) {
      std::ranges::copy(strips[joint].section(strips[joint].from()),
                        std::back_inserter(joints[joint]));
    }
    for (; joint > last; --joint) {
      std::ranges::reverse_copy(strips[joint - 1].section(strips[joint - 1].to()),
                                std::back_inserter(joints[joint]));
    }
  }
  return joints;
}

}  // namespace shaftflex::meshing
