#include "meshing/volume.hpp"

#include <gmsh.h>
#include <algorithm>

#include "meshing/cad_sections.hpp"
#include "meshing/cad_shape.hpp"
#include "meshing/curved_cells.hpp"
#include "meshing/gmsh_session.hpp"
#include "meshing/isolated.hpp"
#include "meshing/volume_sizes.hpp"
#include "model/errors.hpp"

namespace shaftflex::meshing {
namespace {

TopoDS_Shape solid_of(const model::Shaft& shaft) {
  return shaft.geometry ? from_brep(shaft.geometry->brep) : solid_of_revolution(shaft.outline());
}

/// Puts nodes that CAD tolerance left beside a plane exactly on it.
void snap_to_planes(Mesh<3>& mesh, std::vector<double> planes) {
  std::ranges::sort(planes);
  for (Eigen::Vector3d& node : mesh.nodes) {
    const auto near = std::ranges::lower_bound(planes, node.z() - cad_tolerance);
    if (near != planes.end() && *near < node.z() + cad_tolerance) {
      node.z() = *near;
    }
  }
}

Mesh<3> generate(const TopoDS_Shape& pieces, const VolumeSizes& sizes,
                 double cells_round_a_circle) {
  const GmshSession session;
  gmsh::option::setNumber("Mesh.ElementOrder", 2);
  gmsh::option::setNumber("Mesh.MeshSizeFromCurvature", cells_round_a_circle);
  gmsh::option::setNumber("Mesh.MeshSizeMin", sizes.smallest);
  gmsh::option::setNumber("Mesh.MinimumCirclePoints", 7);
  gmsh::vectorpair imported;
  gmsh::model::occ::importShapesNativePointer(&pieces, imported);
  gmsh::model::occ::synchronize();
  gmsh::model::mesh::setSizeCallback([&](int /*dim*/, int /*tag*/, double x, double y, double z) {
    return sizes.field({x, y, z});
  });
  gmsh::model::mesh::generate(3);
  return GmshSession::last_error().empty() ? session.read_mesh<3>() : Mesh<3>{};
}

/// The counts of nodes, corners and cells, then the nodes and the cells.
std::string to_bytes(const Mesh<3>& mesh) {
  std::string bytes;
  const auto put = [&](const auto& items) {
    bytes.append(reinterpret_cast<const char*>(items.data()), std::span(items).size_bytes());
  };
  put(std::array{mesh.nodes.size(), mesh.corner_count, mesh.cells.size()});
  put(mesh.nodes);
  put(mesh.cells);
  return bytes;
}

Mesh<3> from_bytes(std::string_view bytes) {
  const auto take = [&](auto& items) {
    bytes.remove_prefix(
        bytes.copy(reinterpret_cast<char*>(items.data()), std::span(items).size_bytes()));
  };
  std::array<std::size_t, 3> counts{};
  take(counts);
  Mesh<3> mesh{std::vector<Mesh<3>::Point>(counts[0]), counts[1],
               std::vector<Mesh<3>::Cell>(counts[2])};
  take(mesh.nodes);
  take(mesh.cells);
  return mesh;
}

}  // namespace

Mesh<3> mesh_volume(const model::Shaft& shaft, std::span<const model::Support> supports,
                    double scale) {
  std::vector<double> planes;
  for (const model::Support& support : supports) {
    if (support.z > cad_tolerance && support.z < shaft.length() - cad_tolerance) {
      planes.push_back(support.z);
    }
  }
  const TopoDS_Shape solid = solid_of(shaft);
  const TopoDS_Shape pieces = split_at(solid, planes);
  for (const double z : shaft.breaks()) {
    if (std::ranges::none_of(planes,
                             [z](double plane) { return std::abs(plane - z) < cad_tolerance; })) {
      planes.push_back(z);
    }
  }

  // Coarse facets of two close faces can cross. Smaller ones, or just other ones, do not.

  for (const double shrink : {1.0, 0.87, 0.7, 0.5}) {
    const VolumeSizes sizes = volume_sizes(solid, shaft.profile, supports, shrink * scale);
    const auto work = [&] {
      return to_bytes(generate(pieces, sizes, 7 / std::sqrt(scale) / shrink));
    };
    Mesh<3> mesh = from_bytes(run_isolated(work, 30 + sizes.node_estimate / 1000).value_or(""));
    if (!mesh.cells.empty()) {
      snap_to_planes(mesh, planes);
      repair_curved_cells(mesh);
      return mesh;
    }
  }
  throw model::RunError(
      "Gmsh could not mesh the part",
      "remove slivers and faces that just touch, or use " + model::mention("model", "beam"));
}

double estimate_volume_nodes(const model::Shaft& shaft, std::span<const model::Support> supports,
                             double scale) {
  return volume_sizes(solid_of(shaft), shaft.profile, supports, scale).node_estimate;
}

}  // namespace shaftflex::meshing
