#include "postprocess/ellipsoid_surfaces.hpp"

#include <fmt/format.h>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "machining/survey.hpp"
#include "postprocess/vtk_series.hpp"

namespace shaftflex::postprocess {
namespace {

using machining::CompliancePair;
using machining::Ellipsoid;
using model::Matrix3;
using model::Vector3;

constexpr const char* compliance_array = "compliance_um_per_n";

/// The image of the unit sphere under `place`. The sphere's poles and seams lie on `axes`, so
/// that with an even number of rings the extremes are among its points.
Surface map_sphere(const Matrix3& axes, std::uint32_t rings,
                   const std::function<Vector3(const Vector3&)>& place) {
  const std::uint32_t sectors = 2 * rings;
  const double step = std::numbers::pi / rings;
  const Matrix3 turn = axes * axes.determinant();  // a mirror would turn the surface inside out
  Surface surface;
  for (std::uint32_t ring = 0; ring <= rings; ++ring) {
    for (std::uint32_t sector = 0; sector < (ring % rings == 0 ? 1 : sectors); ++sector) {
      const double across = std::sin(ring * step);
      const Vector3 unit(std::cos(ring * step), across * std::cos(sector * step),
                         across * std::sin(sector * step));
      surface.values.push_back(surface.points.emplace_back(place(turn * unit)).norm());
    }
  }
  const auto point = [&](std::uint32_t ring, std::uint32_t sector) {
    return ring == 0 ? 0 : 1 + (ring - 1) * sectors + (ring == rings ? 0 : sector % sectors);
  };
  for (std::uint32_t ring = 0; ring < rings; ++ring) {
    for (std::uint32_t i = 0; i < sectors; ++i) {
      if (ring > 0) {
        surface.triangles.push_back({point(ring, i), point(ring + 1, i + 1), point(ring, i + 1)});
      }
      if (ring + 1 < rings) {
        surface.triangles.push_back({point(ring, i), point(ring + 1, i), point(ring + 1, i + 1)});
      }
    }
  }
  return surface;
}

Surface surface_of(const Ellipsoid& ellipsoid, std::uint32_t rings) {
  return map_sphere(
      ellipsoid.axes, rings,
      [tensor = ellipsoid.tensor()](const Vector3& unit) -> Vector3 { return tensor * unit; });
}

/// The largest of 1, 2 or 5 times a power of ten that is at most `value`.
double round_down(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double digit : {5, 2}) {
    if (digit * power <= value) {
      return digit * power;
    }
  }
  return power;
}

}  // namespace

std::vector<NamedSurface> pair_surfaces(const CompliancePair& pair, std::uint32_t rings) {
  std::vector<NamedSurface> surfaces;
  for (const bool stiffness : {false, true}) {
    for (auto [name, ellipsoid] : {std::pair("part", pair.part), std::pair("tool", pair.tool)}) {
      if (stiffness && ellipsoid.solid()) {
        ellipsoid.semi_axes = ellipsoid.semi_axes.cwiseInverse();
        surfaces.push_back({name, true, surface_of(ellipsoid, rings)});
      } else if (!stiffness && !ellipsoid.semi_axes.isZero(0)) {
        surfaces.push_back({name, false, surface_of(ellipsoid, rings)});
      }
    }
    const auto add = [&](const char* name, std::uint32_t steps,
                         double (CompliancePair::*value)(const Vector3&) const) {
      surfaces.push_back(
          {name, stiffness, map_sphere(pair.combined.axes, steps, [&](const Vector3& unit) {
             return Vector3(unit * std::pow((pair.*value)(unit), stiffness ? -1 : 1));
           })});
    };
    if (pair.part.solid() || pair.tool.solid()) {
      add("radius_sum", stiffness ? rings : 3 * rings,
          &CompliancePair::radius_sum);  // it has ridges
    }
    if (stiffness ? pair.combined.solid() : !pair.combined.semi_axes.isZero(0)) {
      add("directional", rings, &CompliancePair::directional);
    }
  }
  return surfaces;
}

void write_surfaces(std::span<const NamedSurface> surfaces, OutputFolder& folder) {
  // A folder is replaced whole, so that no surface of an earlier result is left behind.
  std::filesystem::create_directory(folder.staging() / "ellipsoid_surfaces");
  for (const auto& [name, stiffness, surface] : surfaces) {
    folder.write(
        fmt::format("ellipsoid_surfaces/{}_{}.vtp", name, stiffness ? "stiffness" : "compliance"),
        vtk_encoder().surface(surface, stiffness ? "stiffness_n_per_um" : compliance_array, {}));
  }
}

EllipsoidRow ellipsoids_along(const model::Case& job, const machining::Pass& pass) {
  const double length = job.travel().end() - job.travel().start();
  std::vector<std::pair<double, Ellipsoid>> placed;
  double scale = HUGE_VAL;
  for (const double z : machining::even_stations(job.travel(), 11)) {
    const machining::ToolResponse& nearest = *std::ranges::min_element(
        pass.survey, {}, [&](const auto& response) { return std::abs(response.z() - z); });
    const Ellipsoid ellipsoid = machining::pair_at(job, nearest).combined;
    if (!ellipsoid.semi_axes.isZero(0)) {
      const double along_axis = ellipsoid.tensor().row(model::axial).norm();
      scale =
          std::min({scale, 0.15 * length / ellipsoid.semi_axes.z(), 0.05 * length / along_axis});
      placed.emplace_back(nearest.z(), ellipsoid);
    }
  }

  EllipsoidRow row{.scale = placed.empty() ? 1 : round_down(scale)};
  for (const auto& [z, ellipsoid] : placed) {
    const Surface one = surface_of(ellipsoid, 16);
    const auto first = static_cast<std::uint32_t>(row.surface.points.size());
    for (const Vector3& point : one.points) {
      row.surface.points.emplace_back(row.scale * point + Vector3(0, 0, z));
    }
    row.surface.values.insert(row.surface.values.end(), one.values.begin(), one.values.end());
    for (const auto [a, b, c] : one.triangles) {
      row.surface.triangles.push_back({first + a, first + b, first + c});
    }
  }
  return row;
}

void write_ellipsoids(const EllipsoidRow& row, OutputFolder& folder) {
  folder.write("ellipsoids.vtp", vtk_encoder().surface(row.surface, compliance_array,
                                                       {"scale_mm_per_um_per_n", row.scale}));
}

}  // namespace shaftflex::postprocess
