#include "meshing/cad_axis.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <gp_Lin.hxx>
#include <optional>

#include "meshing/cad_shape.hpp"

#include "model/dense_solvers.hpp"

namespace shaftflex::meshing {
namespace {

struct SharedAxis {
  gp_Ax1 axis;
  double area;
};

std::optional<gp_Ax1> axis_of(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face);
  switch (surface.GetType()) {
    case GeomAbs_Cylinder:
      return surface.Cylinder().Axis();
    case GeomAbs_Cone:
      return surface.Cone().Axis();
    case GeomAbs_Torus:
      return surface.Torus().Axis();
    case GeomAbs_SurfaceOfRevolution:
      return surface.AxeOfRevolution();
    default:
      return std::nullopt;
  }
}

double area_of(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties);
  return properties.Mass();
}

/// The axes of the round faces, the one with the most area first.
std::vector<SharedAxis> shared_axes(const TopoDS_Shape& solid, double size) {
  std::vector<SharedAxis> axes;
  for (const TopoDS_Shape& face : parts_of(solid, TopAbs_FACE)) {
    const std::optional<gp_Ax1> axis = axis_of(TopoDS::Face(face));
    if (!axis) {
      continue;
    }
    const auto same = std::ranges::find_if(axes, [&](const SharedAxis& known) {
      return known.axis.IsParallel(*axis, 1e-5) &&
             gp_Lin(known.axis).Distance(axis->Location()) < 1e-4 * size;
    });
    (same == axes.end() ? axes.emplace_back(SharedAxis{*axis, 0}) : *same).area += area_of(face);
  }
  std::ranges::stable_sort(axes, std::greater(), &SharedAxis::area);
  return axes;
}

gp_Ax1 turning_axis(const TopoDS_Shape& solid) {
  GProp_GProps mass;
  BRepGProp::VolumeProperties(solid, mass, /*Eps=*/1e-7);
  model::Matrix3 inertia;
  for (int i = 0; i < 9; ++i) {
    inertia(i / 3, i % 3) = mass.MatrixOfInertia()(i / 3 + 1, i % 3 + 1);
  }
  const model::Spectrum principal = model::spectrum_of(inertia);
  const model::Vector3 moments = principal.values;
  // A body of revolution has two equal moments; its axis has the odd one.
  const model::Vector3 odd =
      principal.vectors.col(moments(1) - moments(0) > moments(2) - moments(1) ? 0 : 2);
  const gp_Ax1 of_inertia(mass.CentreOfMass(), gp_Dir(odd.x(), odd.y(), odd.z()));

  const bool slender = moments(0) < moments(1) / 2;
  const double radius = std::sqrt(2 * moments(0) / mass.Mass());
  const double least_area = slender ? 0 : 0.05 * area_of(solid);
  for (const auto& [axis, area] : shared_axes(solid, radius)) {
    // Not the axis of a cross hole, nor of a fillet along the part.
    if (area > least_area && gp_Lin(axis).Distance(mass.CentreOfMass()) < radius / 2 &&
        (!slender || axis.IsParallel(of_inertia, 0.2))) {
      return axis;
    }
  }

  // Holes and slots tilt the axis of inertia a little; an end face is square to the true one.
  for (const TopoDS_Shape& face : parts_of(solid, TopAbs_FACE)) {
    const BRepAdaptor_Surface surface(TopoDS::Face(face));
    if (surface.GetType() == GeomAbs_Plane && surface.Plane().Axis().IsParallel(of_inertia, 0.05)) {
      return {mass.CentreOfMass(), surface.Plane().Axis().Direction()};
    }
  }
  return of_inertia;
}

}  // namespace

gp_Ax3 lathe_axes(const TopoDS_Shape& solid, bool reverse) {
  gp_Ax1 axis = turning_axis(solid);
  const model::Vector3 direction = to_vector(axis.Direction().XYZ());
  Eigen::Index nearest = 0;
  // The bias settles a tie the same way whatever the round-off.
  (direction.cwiseAbs() + model::Vector3(0, 1e-6, 2e-6)).maxCoeff(&nearest);
  if ((direction(nearest) < 0) != reverse) {
    axis.Reverse();
  }
  const std::array cad_axes{gp::DX(), gp::DY(), gp::DZ()};
  const gp_Ax3 along(axis.Location(), axis.Direction(), cad_axes[(nearest + 1) % 3]);
  return along.Translated(gp_Vec(axis.Direction()) * axial_extent(seen_from(solid, along))[0]);
}

}  // namespace shaftflex::meshing
