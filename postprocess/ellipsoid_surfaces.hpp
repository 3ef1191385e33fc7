#pragma once

#include "machining/ellipsoid.hpp"
#include "machining/pass.hpp"
#include "postprocess/output_folder.hpp"
#include "postprocess/surface.hpp"

namespace shaftflex::postprocess {

/// A surface round the origin. The value at each point is its distance from there.
struct NamedSurface {
  std::string_view name;  ///< "part", "tool", "radius_sum" or "directional"
  bool stiffness;         ///< in N/µm; otherwise a compliance, in µm/N
  Surface surface;
};

/// The ellipsoids of part and tool, and both combined surfaces; then the stiffness ellipsoids,
/// and the reciprocals of the combined surfaces. Those that are a point or unbounded are left
/// out. Each has at least `rings` steps from pole to pole.
std::vector<NamedSurface> pair_surfaces(const machining::CompliancePair& pair, std::uint32_t rings);

/// Writes each as ellipsoid_surfaces/NAME_compliance.vtp or NAME_stiffness.vtp.
void write_surfaces(std::span<const NamedSurface> surfaces, OutputFolder& folder);

/// The ellipsoid of part and tool together, on the axis at eleven tool positions.
struct EllipsoidRow {
  Surface surface;  ///< points in mm, values in µm/N
  double scale;     ///< mm for each µm/N, as large as keeps neighbours apart
};

EllipsoidRow ellipsoids_along(const model::Case& job, const machining::Pass& pass);

/// Writes ellipsoids.vtp.
void write_ellipsoids(const EllipsoidRow& row, OutputFolder& folder);

}  // namespace shaftflex::postprocess
