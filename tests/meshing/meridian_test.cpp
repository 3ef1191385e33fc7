#include "meshing/meridian.hpp"

#include <gtest/gtest.h>
#include <numbers>

#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::meshing {
namespace {

Mesh<2> mesh_of(const model::Case& job, double scale) {
  return mesh_meridian(job.shaft.profile.outline(), job.supports(),
                       MeridianGrading::for_sections(scale, {0.3 * job.shaft.length()}));
}

double area(const Mesh<2>& mesh, const Mesh<2>::Cell& cell) {
  const Eigen::Vector2d a = mesh.nodes[cell[1]] - mesh.nodes[cell[0]];
  const Eigen::Vector2d b = mesh.nodes[cell[2]] - mesh.nodes[cell[0]];
  return (a.x() * b.y() - a.y() * b.x()) / 2;
}

TEST(Meridian, FillsTheSectionWithSoundCellsThatNoSteadyCrosses) {
  fixtures::check_property(30, [] {
    const model::Case job = fixtures::any_case();
    const Mesh<2> mesh = mesh_of(job, 1);
    double volume = 0;
    for (const auto& cell : mesh.cells) {
      Eigen::Matrix<double, 2, 3> corners;
      corners << mesh.nodes[cell[0]], mesh.nodes[cell[1]], mesh.nodes[cell[2]];
      volume += 2 * std::numbers::pi * corners.row(0).mean() * area(mesh, cell);
      ASSERT_GT(area(mesh, cell), 0);
      for (int i = 0; i < 3; ++i) {
        ASSERT_TRUE(mesh.nodes[cell[3 + i]].isApprox(
            (corners.col(edges[i][0]) + corners.col(edges[i][1])) / 2));
      }
      for (const model::Steady& steady : job.clamping.steadies) {
        ASSERT_FALSE(corners.row(1).minCoeff() < steady.position - 1e-6 &&
                     corners.row(1).maxCoeff() > steady.position + 1e-6);
      }
    }
    EXPECT_RELATIVE(volume, job.shaft.volume(), 1e-10);
    // Euler: a section in one piece, with no node hanging on a neighbour's edge.
    EXPECT_EQ(2 * mesh.corner_count + mesh.cells.size(), mesh.nodes.size() + 1);
  });
}

TEST(Meridian, ALongTubeIsFineOnlyNearItsLoad) {
  const auto nodes = [](double length) {
    return mesh_of(fixtures::shaft({fixtures::cylinder(length, 50, 48)}), 1).nodes.size();
  };
  EXPECT_LT(nodes(1000), 2 * nodes(100));
}

TEST(Meridian, IsGradedAtAShoulder) {
  const Mesh<2> mesh =
      mesh_of(fixtures::shaft({fixtures::cylinder(100, 40), fixtures::cylinder(100, 20)}), 0.6);
  double at_shoulder = HUGE_VAL;
  double largest = 0;
  for (const auto& cell : mesh.cells) {
    largest = std::max(largest, area(mesh, cell));
    if ((mesh.nodes[cell[0]] - Eigen::Vector2d(10, 100)).norm() < 0.5) {
      at_shoulder = std::min(at_shoulder, area(mesh, cell));
    }
  }
  EXPECT_LT(at_shoulder, largest / 1000);
}

}  // namespace
}  // namespace shaftflex::meshing
