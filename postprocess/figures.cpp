#include "postprocess/figures.hpp"

#include <cmath>
#include <numbers>

#include "schema/json.hpp"

namespace shaftflex::postprocess {
namespace {

using machining::CompliancePair;
using model::Vector3;

/// Five digits are plenty for a picture, and keep the file small.
double shortened(double value) {
  if (std::abs(value) < 1e-12) {
    return 0;
  }
  const double scale = std::pow(10, std::max(0.0, 4 - std::floor(std::log10(std::abs(value)))));
  return std::round(value * scale) / scale;
}

/// x, y and z of each vector in turn.
Json flat_list(std::span<const Vector3> vectors) {
  Json list = Json::array();
  for (const Vector3& vector : vectors) {
    for (const double component : vector) {
      list.push_back(shortened(component));
    }
  }
  return list;
}

Json surface_to_json(const Surface& surface) {
  Json values = Json::array();
  for (const double value : surface.values) {
    values.push_back(shortened(value));
  }
  return {{"points", flat_list(surface.points)},
          {"values", std::move(values)},
          {"triangles", surface.triangles}};
}

Json bent_shaft(const model::Frame& frame) {
  const model::Field& field = frame.field;
  std::vector<std::uint32_t> sources;
  Surface skin = boundary_of(*frame.mesh, sources);
  std::vector<Vector3> displacements;
  for (const std::uint32_t point : sources) {
    displacements.emplace_back(model::um_per_mm * field.displacement.col(point).cast<double>());
    skin.values.push_back(displacements.back().norm());
  }
  Json shaft = surface_to_json(skin);
  shaft["displacements_um"] = flat_list(displacements);
  return shaft;
}

/// The four compliances at every second degree from one coordinate axis towards another.
Json section(const CompliancePair& pair, int from, int towards) {
  Json cut{{"axes", {from, towards}}};
  for (int degrees = 0; degrees <= 360; degrees += 2) {
    const double angle = degrees * std::numbers::pi / 180;
    const Vector3 direction =
        std::cos(angle) * Vector3::Unit(from) + std::sin(angle) * Vector3::Unit(towards);
    cut["angles"].push_back(shortened(angle));
    cut["part"].push_back(shortened(pair.part.radius(direction)));
    cut["tool"].push_back(shortened(pair.tool.radius(direction)));
    cut["radius_sum"].push_back(shortened(pair.radius_sum(direction)));
    cut["directional"].push_back(shortened(pair.directional(direction)));
  }
  return cut;
}

}  // namespace

Json run_figures(const api::RunDetail& run, const EllipsoidRow& ellipsoids) {
  return {{"survey", schema::to_json(run.survey())},
          {"shaft", bent_shaft(run.peak_frame())},
          {"ellipsoids", surface_to_json(ellipsoids.surface)},
          {"scale_mm_per_um_per_n", ellipsoids.scale}};
}

Json ellipsoid_figures(const CompliancePair& pair) {
  Json figures{
      {"surfaces", Json::array()},
      {"sections",
       {section(pair, model::radial, model::tangential), section(pair, model::axial, model::radial),
        section(pair, model::axial, model::tangential)}}};
  for (const auto& [name, stiffness, surface] : pair_surfaces(pair, 24)) {
    figures["surfaces"].push_back(
        {{"name", name}, {"stiffness", stiffness}, {"surface", surface_to_json(surface)}});
  }
  return figures;
}

}  // namespace shaftflex::postprocess
