#include "meshing/cad_features.hpp"

#include <fmt/format.h>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>

#include "meshing/cad_sections.hpp"
#include "meshing/cad_shape.hpp"

namespace shaftflex::meshing {
namespace {

using model::Feature;

/// What the cutter sweeps out, at angle 0: it comes in from -x.
TopoDS_Shape cutter(const Feature& feature, const model::Profile& profile) {
  const double end = feature.start + feature.length;
  const double clear = profile.largest_radius(feature.start, end) + 1;
  const double floor = feature.kind == Feature::Kind::cross_hole
                           ? clear
                           : feature.depth - feature.surface_radius.value();
  const auto drill = [&](double z, double diameter) -> TopoDS_Shape {
    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(-clear, 0, z), gp::DX()), diameter / 2,
                                    clear + floor)
        .Shape();
  };
  const auto block = [&](double half_width, double from, double to) -> TopoDS_Shape {
    return BRepPrimAPI_MakeBox(gp_Pnt(-clear, -half_width, from), gp_Pnt(floor, half_width, to))
        .Shape();
  };

  const double half = feature.width / 2;
  if (feature.kind == Feature::Kind::flat) {
    return block(clear, feature.start, end);
  }
  if (feature.kind == Feature::Kind::keyway && !feature.round_ends) {
    return block(half, feature.start, end);
  }
  if (feature.length - feature.width < cad_tolerance) {
    return drill(feature.start + half, feature.width);
  }
  return unite(unite(block(half, feature.start + half, end - half),
                     drill(feature.start + half, feature.width)),
               drill(end - half, feature.width));
}

void check_place(const Feature& feature, double length) {
  const bool hole = feature.kind == Feature::Kind::cross_hole;
  const double end = feature.start + feature.length;
  if (feature.start < -model::coincidence || end > length + model::coincidence) {
    throw model::key_error(
        feature.path + (hole ? ".position" : ".length"),
        fmt::format("it runs from {:g} to {:g} mm, off the shaft, which runs from 0 to {:g} mm",
                    feature.start, end, length),
        "move or shorten it");
  }
  if (feature.round_ends && feature.length < feature.width) {
    throw model::key_error(
        feature.path + ".length",
        fmt::format("with round ends, length ({:g} mm) must be at least the width ({:g} mm)",
                    feature.length, feature.width));
  }
}

}  // namespace

TopoDS_Shape cut_features(TopoDS_Shape solid, const model::Profile& profile,
                          std::span<const Feature> features) {
  for (const Feature& feature : features) {
    check_place(feature, profile.length());
    const std::string size = feature.kind == Feature::Kind::cross_hole ? "diameter" : "depth";
    const std::vector<TopoDS_Shape> rest =
        parts_of(subtract(solid, turned(cutter(feature, profile), feature.angle)), TopAbs_SOLID);
    if (rest.size() != 1 ||
        axial_extent(rest[0])[1] - axial_extent(rest[0])[0] < profile.length() - cad_tolerance) {
      throw model::key_error(feature.path + "." + size,
                             "it cuts the shaft in two, or cuts an end off",
                             fmt::format("reduce its {}", size));
    }
    if (volume_of(rest[0]) > volume_of(solid) * (1 - 1e-9)) {
      throw model::key_error(feature.path + "." + size, "it removes no material",
                             "move or delete it");
    }
    solid = rest[0];
  }
  return solid;
}

}  // namespace shaftflex::meshing
