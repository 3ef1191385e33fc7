#include "postprocess/surface.hpp"

#include <Eigen/Geometry>
#include <algorithm>

namespace shaftflex::postprocess {
namespace {

constexpr std::uint32_t none = UINT32_MAX;

struct CellFaces {
  std::size_t points;
  std::vector<std::vector<int>> faces;
};

/// By CellShape. A face of a quadratic tetrahedron is four triangles through its mid-side points.
const CellFaces& faces_of(model::CellShape shape) {
  // clang-format off
  static const std::array<CellFaces, 4> shapes{{
      {4, {{0, 1, 2}, {0, 1, 3}, {1, 2, 3}, {0, 2, 3}}},
      {5, {{0, 1, 2, 3}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}}},
      {6, {{0, 1, 2}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}},
      {10, {{0, 4, 6}, {1, 5, 4}, {2, 6, 5}, {4, 5, 6},  {0, 4, 7}, {1, 8, 4}, {3, 7, 8}, {4, 8, 7},
            {1, 5, 8}, {2, 9, 5}, {3, 8, 9}, {5, 9, 8},  {0, 6, 7}, {2, 9, 6}, {3, 7, 9}, {6, 9, 7}}}}};
  // clang-format on
  return shapes[static_cast<int>(shape)];
}

struct Face {
  std::array<std::uint32_t, 4> sorted;   ///< the same for both cells that share it
  std::array<std::uint32_t, 4> corners;  ///< in order; a triangle's last is `none`
  Eigen::Vector3f inside;                ///< the centre of its cell
};

std::vector<Face> all_faces(const model::DisplayMesh& mesh) {
  std::vector<Face> faces;
  const std::uint32_t* cell = mesh.connectivity.data();
  for (const model::CellShape shape : mesh.shapes) {
    const CellFaces& kind = faces_of(shape);
    Eigen::Vector3d centre = Eigen::Vector3d::Zero();
    for (std::size_t i = 0; i < kind.points; ++i) {
      centre += mesh.points.col(cell[i]) / kind.points;
    }
    for (const std::vector<int>& corners : kind.faces) {
      Face face{.corners = {none, none, none, none}, .inside = centre.cast<float>()};
      std::ranges::transform(corners, face.corners.begin(), [&](int i) { return cell[i]; });
      face.sorted = face.corners;
      std::ranges::sort(face.sorted);
      faces.push_back(face);
    }
    cell += kind.points;
  }
  return faces;
}

}  // namespace

Surface boundary_of(const model::DisplayMesh& mesh, std::vector<std::uint32_t>& sources) {
  std::vector<Face> faces = all_faces(mesh);
  std::ranges::sort(faces, {}, &Face::sorted);

  Surface surface;
  sources.clear();
  std::vector<std::uint32_t> kept(mesh.points.cols(), none);
  const auto keep = [&](std::uint32_t point) {
    if (kept[point] == none) {
      kept[point] = sources.size();
      sources.push_back(point);
      surface.points.emplace_back(mesh.points.col(point));
    }
    return kept[point];
  };
  for (std::size_t i = 0; i < faces.size(); ++i) {
    if (i + 1 < faces.size() && faces[i].sorted == faces[i + 1].sorted) {
      ++i;
      continue;
    }
    const auto& corners = faces[i].corners;
    for (std::size_t last = 2; last < 4 && corners[last] != none; ++last) {
      std::array triangle{keep(corners[0]), keep(corners[last - 1]), keep(corners[last])};
      const Eigen::Vector3d& first = surface.points[triangle[0]];
      const Eigen::Vector3d normal =
          (surface.points[triangle[1]] - first).cross(surface.points[triangle[2]] - first);
      if (normal.dot(first - faces[i].inside.cast<double>()) < 0) {
        std::swap(triangle[1], triangle[2]);
      }
      surface.triangles.push_back(triangle);
    }
  }
  return surface;
}

}  // namespace shaftflex::postprocess
