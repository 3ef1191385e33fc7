#include "meshing/meridian.hpp"

#include <gmsh.h>
#include <map>

#include "meshing/gmsh_session.hpp"
#include "meshing/meridian_sizes.hpp"
#include "meshing/meridian_strips.hpp"
#include "meshing/outline_cuts.hpp"
#include "model/errors.hpp"

namespace shaftflex::meshing {
namespace {

void draw(const CutOutline& joint, std::span<const Strip> strips) {
  namespace geo = gmsh::model::geo;
  std::vector<int> points;
  for (const auto [z, r] : joint.points) {
    points.push_back(geo::addPoint(r, z, 0));
  }
  std::vector<int> boundary;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::size_t next = (i + 1) % points.size();
    boundary.push_back(geo::addLine(points[i], points[next]));
    const double z = joint.points[i].z;
    const auto ends_here = [z](const Strip& strip) { return strip.from() == z || strip.to() == z; };
    if (joint.points[next].z == z && std::ranges::any_of(strips, ends_here)) {
      geo::mesh::setTransfiniteCurve(boundary.back(), 2);
    }
  }
  const int surface = geo::addPlaneSurface({geo::addCurveLoop(boundary)});
  std::vector<int> chords;
  for (const auto [from, to] : joint.chords) {
    chords.push_back(geo::addLine(points[from], points[to]));
  }
  if (!chords.empty()) {
    geo::synchronize();
    gmsh::model::mesh::embed(1, chords, 2, surface);
  }
}

/// Anticlockwise in (r, z). Empty if any is flat, as Gmsh leaves some along finely divided edges.
std::vector<MeridianTriangle> read_triangles() {
  constexpr int triangle3 = 2;
  std::vector<std::size_t> tags;
  std::vector<double> xyz;
  std::vector<double> parametric;
  gmsh::model::mesh::getNodesByElementType(triangle3, tags, xyz, parametric, -1, false);
  std::vector<MeridianTriangle> triangles(tags.size() / 3);
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    auto& [a, b, c] = triangles[i];
    for (std::size_t corner = 0; corner < 3; ++corner) {
      triangles[i][corner] = {.z = xyz[9 * i + 3 * corner + 1], .r = xyz[9 * i + 3 * corner]};
    }
    const Eigen::Vector2d first(b.r - a.r, b.z - a.z);
    const Eigen::Vector2d second(c.r - a.r, c.z - a.z);
    const double twice_area = first.x() * second.y() - first.y() * second.x();
    if (std::abs(twice_area) <= 1e-9 * first.norm() * second.norm()) {
      return {};
    }
    if (twice_area < 0) {
      std::swap(a, b);
    }
  }
  return triangles;
}

std::vector<MeridianTriangle> mesh_joints(std::span<const CutOutline> joints,
                                          std::span<const Strip> strips,
                                          const SizeField<2>& sizes) {
  constexpr int frontal = 6;
  constexpr int delaunay = 5;
  constexpr int mesh_adapt = 1;  // slow and sure
  for (const auto& [algorithm, jitter] :
       {std::pair(frontal, 1e-9), std::pair(delaunay, 1e-12), std::pair(mesh_adapt, 1e-10)}) {
    const GmshSession session;
    std::vector<MeridianTriangle> triangles;
    try {
      gmsh::option::setNumber("Geometry.AutoCoherence", 0);
      gmsh::option::setNumber("Mesh.Algorithm", algorithm);
      // These two halve Gmsh's time, and the error is the same.
      gmsh::option::setNumber("Mesh.Smoothing", 0);
      gmsh::option::setNumber("Mesh.LcIntegrationPrecision", 0.03);
      gmsh::option::setNumber("Mesh.RandomFactor", jitter);
      for (const CutOutline& joint : joints) {
        draw(joint, strips);
      }
      gmsh::model::geo::synchronize();
      gmsh::model::mesh::setSizeCallback(
          [&](int /*dim*/, int /*tag*/, double r, double z, double /*unused*/) {
            return sizes({r, z});
          });
      gmsh::model::mesh::generate(2);
      triangles = read_triangles();
    } catch (...) {
      continue;
    }
    if (!triangles.empty() && GmshSession::last_error().empty()) {
      return triangles;
    }
  }
  throw model::RunError("Gmsh could not mesh the shaft's section",
                        "simplify its finest details, or use " + model::mention("model", "beam"));
}

/// Corners at the same place become one node, and each edge gets one at its middle.
Mesh<2> connect(std::span<const MeridianTriangle> triangles) {
  Mesh<2> mesh{.cells = std::vector<Mesh<2>::Cell>(triangles.size())};
  const auto node_at = [&mesh](auto& known, const auto& key, const Eigen::Vector2d& position) {
    const auto [found, is_new] = known.try_emplace(key, mesh.nodes.size());
    if (is_new) {
      mesh.nodes.push_back(position);
    }
    return found->second;
  };
  std::map<std::pair<double, double>, std::uint32_t> corners;
  for (std::size_t cell = 0; cell < triangles.size(); ++cell) {
    for (int i = 0; i < 3; ++i) {
      const auto [z, r] = triangles[cell][i];
      mesh.cells[cell][i] = node_at(corners, std::pair(z, r), {r, z});
    }
  }
  mesh.corner_count = mesh.nodes.size();
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
  for (Mesh<2>::Cell& cell : mesh.cells) {
    for (int i = 0; i < 3; ++i) {
      const auto [a, b] = std::minmax(cell[edges[i][0]], cell[edges[i][1]]);
      cell[3 + i] = node_at(middles, std::pair(a, b), (mesh.nodes[a] + mesh.nodes[b]) / 2);
    }
  }
  return mesh;
}

}  // namespace

Mesh<2> mesh_meridian(const model::Outline& outline, std::span<const model::Support> supports,
                      const MeridianGrading& grading) {
  const std::vector<Strip> strips = find_strips(outline, supports, grading);
  std::vector<CutOutline> joints;
  for (const model::Outline& joint : joints_between(outline, strips)) {
    joints.push_back(cut_at_steadies(joint, supports));
  }
  std::vector<MeridianTriangle> triangles = mesh_joints(
      joints, strips, meridian_sizes(cut_at_steadies(outline, supports).points, supports, grading));
  for (const Strip& strip : strips) {
    std::ranges::move(strip.triangles(grading), std::back_inserter(triangles));
  }
  return connect(triangles);
}

}  // namespace shaftflex::meshing
