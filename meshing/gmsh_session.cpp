#include "meshing/gmsh_session.hpp"

#include <gmsh.h>
#include <Eigen/LU>
#include <algorithm>
#include <cstdlib>
#include <limits>
#include <map>

namespace shaftflex::meshing {
namespace {

std::mutex gmsh_mutex;

/// Gmsh appends its folder to two search paths each time, and the C library never frees their old
/// values. Putting them back keeps the memory of a long-lived process from growing without end.
void initialise_gmsh() {
  std::map<std::string, std::string> search_paths;
  for (const char* name : {"PATH", "PYTHONPATH"}) {
    const char* value = std::getenv(name);
    search_paths[name] = value != nullptr ? value : "";
  }
  gmsh::initialize(0, nullptr, /*readConfigFiles=*/false);
  for (const auto& [name, value] : search_paths) {
    setenv(name.c_str(), value.c_str(), /*overwrite=*/1);
  }
}

/// Mirrors a cell if its corners are ordered the wrong way round. False if it is flat.
bool orient(Mesh<3>::Cell& cell, const Mesh<3>& mesh) {
  Eigen::Matrix3d sides;
  for (int i = 0; i < 3; ++i) {
    sides.col(i) = mesh.nodes[cell[i + 1]] - mesh.nodes[cell[0]];
  }
  if (sides.determinant() < 0) {
    std::swap(cell[0], cell[1]);
    std::swap(cell[5], cell[6]);
    std::swap(cell[7], cell[8]);
  }
  return std::abs(sides.determinant()) > 1e-9 * sides.colwise().norm().prod();
}

}  // namespace

GmshSession::GmshSession() : lock_(gmsh_mutex) {
  initialise_gmsh();
  gmsh::option::setNumber("General.Terminal", 0);
  // Gmsh would throw from inside OpenMP regions, which ends the process. Ask last_error() instead.
  gmsh::option::setNumber("General.AbortOnError", 1);
  gmsh::option::setNumber("General.NumThreads", 1);  // the same mesh every time
  // Cell sizes come from our own size field alone.
  gmsh::option::setNumber("Mesh.MeshSizeFromPoints", 0);
  gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0);
  gmsh::option::setNumber("Mesh.LcIntegrationPrecision", 1e-3);
}

GmshSession::~GmshSession() {
  gmsh::finalize();
}

Mesh<3> GmshSession::read_tetrahedra() {
  constexpr int tetrahedron10 = 11;
  constexpr int per_cell = Mesh<3>::nodes_per_cell;

  std::vector<std::size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> parametric;
  gmsh::model::mesh::getNodes(tags, coordinates, parametric, -1, -1, false, false);
  std::vector<std::size_t> cell_tags;
  std::vector<std::size_t> cell_nodes;
  gmsh::model::mesh::getElementsByType(tetrahedron10, cell_tags, cell_nodes);

  Mesh<3> mesh;
  if (cell_tags.empty()) {
    return mesh;
  }
  std::vector<const double*> position(*std::ranges::max_element(tags) + 1);
  for (std::size_t i = 0; i < tags.size(); ++i) {
    position[tags[i]] = &coordinates[3 * i];
  }

  constexpr auto unnumbered = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::uint32_t> number(position.size(), unnumbered);
  mesh.cells.resize(cell_tags.size());
  const auto number_nodes = [&](int first, int last) {
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
      for (int i = first; i < last; ++i) {
        const std::size_t tag = cell_nodes[cell * per_cell + i];
        if (number[tag] == unnumbered) {
          number[tag] = mesh.nodes.size();
          mesh.nodes.emplace_back(position[tag]);
        }
        mesh.cells[cell][i] = number[tag];
      }
    }
  };
  number_nodes(0, Mesh<3>::corners_per_cell);
  mesh.corner_count = mesh.nodes.size();
  number_nodes(Mesh<3>::corners_per_cell, per_cell);

  for (auto& cell : mesh.cells) {
    std::swap(cell[8], cell[9]);  // Gmsh has the last two edges the other way round

    if (!orient(cell, mesh)) {
      return {};
    }
  }
  return mesh;
}

std::string GmshSession::last_error() {
  std::string error;
  gmsh::logger::getLastError(error);
  return error;
}

}  // namespace shaftflex::meshing
