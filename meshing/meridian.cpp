#include "meshing/meridian.hpp"

#include <gmsh.h>

#include "meshing/gmsh_session.hpp"
#include "meshing/meridian_sizes.hpp"
#include "meshing/outline_cuts.hpp"
#include "model/errors.hpp"

namespace shaftflex::meshing {
namespace {

void draw(const CutOutline& outline) {
  namespace geo = gmsh::model::geo;
  std::vector<int> points;
  for (const auto [z, r] : outline.points) {
    points.push_back(geo::addPoint(r, z, 0));
  }
  std::vector<int> boundary;
  for (std::size_t i = 0; i < points.size(); ++i) {
    boundary.push_back(geo::addLine(points[i], points[(i + 1) % points.size()]));
  }
  const int surface = geo::addPlaneSurface({geo::addCurveLoop(boundary)});
  std::vector<int> chords;
  for (const auto [from, to] : outline.chords) {
    chords.push_back(geo::addLine(points[from], points[to]));
  }
  geo::synchronize();
  gmsh::model::mesh::embed(1, chords, 2, surface);
}

/// An empty mesh if Gmsh fails.
Mesh<2> try_to_mesh(const CutOutline& outline, const MeridianSizes& sizes, int algorithm,
                    double jitter) {
  const GmshSession session;
  try {
    gmsh::option::setNumber("Geometry.AutoCoherence", 0);
    gmsh::option::setNumber("Mesh.Algorithm", algorithm);
    gmsh::option::setNumber("Mesh.RandomFactor", jitter);
    gmsh::option::setNumber("Mesh.ElementOrder", 2);
    gmsh::option::setNumber("Mesh.SecondOrderLinear", 1);
    draw(outline);
    gmsh::model::mesh::setSizeCallback(
        [&](int /*dim*/, int /*tag*/, double r, double z, double /*unused*/) {
          return sizes.field({r, z});
        });
    gmsh::model::mesh::generate(2);
    return GmshSession::last_error().empty() ? session.read_mesh<2>() : Mesh<2>{};
  } catch (...) {
    return {};
  }
}

}  // namespace

Mesh<2> mesh_meridian(const model::Outline& outline, std::span<const model::Support> supports,
                      double scale) {
  constexpr int frontal = 6;
  constexpr int delaunay = 5;
  constexpr int mesh_adapt = 1;  // slow and sure
  const CutOutline cut = cut_at_steadies(outline, supports);
  const MeridianSizes sizes = meridian_sizes(cut.points, supports, scale);
  for (const auto& [algorithm, jitter] :
       {std::pair(frontal, 1e-9), std::pair(delaunay, 1e-12), std::pair(mesh_adapt, 1e-10)}) {
    if (Mesh<2> mesh = try_to_mesh(cut, sizes, algorithm, jitter); !mesh.cells.empty()) {
      return mesh;
    }
  }
  throw model::RunError("Gmsh could not mesh the shaft's section",
                        "simplify its finest details, or use " + model::mention("model", "beam"));
}

double estimate_meridian_nodes(const model::Outline& outline,
                               std::span<const model::Support> supports, double scale) {
  const CutOutline cut = cut_at_steadies(outline, supports);
  return meridian_sizes(cut.points, supports, scale).node_estimate;
}

}  // namespace shaftflex::meshing
