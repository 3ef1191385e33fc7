#include "meshing/volume.hpp"

#include <gtest/gtest.h>

#include "meshing/curved_cells.hpp"
#include "meshing/isolated.hpp"
#include "solver/element.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::meshing {
namespace {

TEST(Volume, CurvedCellsFillTheShaftAndNoneIsInverted) {
  fixtures::check_property(5, [] {
    const model::Case job = fixtures::any_case();
    VolumeMesher mesher(job.shaft, job.supports());
    const Mesh<3> mesh = mesher.mesh(1);
    const solver::SimplexRule<3>& rule = solver::gauss_rule<3>();
    double volume = 0;
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
      ASSERT_GT(jacobian_ratio(mesh, mesh.cells[cell]), 0);
      for (std::size_t q = 0; q < rule.points.size(); ++q) {
        volume += rule.weights[q] *
                  solver::CellPoint<3>(mesh, cell, rule.points[q]).jacobian.determinant();
      }
    }
    EXPECT_RELATIVE(volume, job.shaft.volume(), 3e-3);  // straight edges would miss a tenth
    const double estimate = mesher.estimate_nodes(1);
    EXPECT_LT(std::abs(std::log(estimate / static_cast<double>(mesh.nodes.size()))), std::log(2.5))
        << estimate << " for " << mesh.nodes.size();
  });
}

TEST(Isolated, ACrashOrAHangCostsOnlyTheAnswer) {
  EXPECT_EQ(IsolatedWork([] { return std::string(1'000'000, 'x'); }, 10).wait(),
            std::string(1'000'000, 'x'));
  EXPECT_EQ(IsolatedWork([]() -> std::string { std::abort(); }, 10).wait(), std::nullopt);
  const auto spin = [] {
    while (std::clock() < 60 * CLOCKS_PER_SEC) {
    }
    return std::string();
  };
  EXPECT_EQ(IsolatedWork(spin, 1).wait(), std::nullopt);
  EXPECT_THROW(IsolatedWork(spin, 100).wait([] { throw std::runtime_error("enough"); }),
               std::runtime_error);
}

TEST(CurvedCells, AnInvertedCellIsRepairedAndKeepsSomeCurve) {
  Mesh<3> mesh{.nodes = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
               .corner_count = 4,
               .cells = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}}};
  for (const auto [a, b] : edges) {
    const Eigen::Vector3d middle = (mesh.nodes[a] + mesh.nodes[b]) / 2;
    mesh.nodes.push_back(middle);
  }
  EXPECT_DOUBLE_EQ(jacobian_ratio(mesh, mesh.cells[0]), 1);
  mesh.nodes[4].x() = 0.25;  // the quarter point makes the corner singular
  EXPECT_NEAR(jacobian_ratio(mesh, mesh.cells[0]), 0, 1e-12);
  mesh.nodes[4].x() = 0.1;
  EXPECT_EQ(repair_curved_cells(mesh), 1);
  EXPECT_GT(jacobian_ratio(mesh, mesh.cells[0]), 0);
  EXPECT_LT(mesh.nodes[4].x(), 0.4);
}

}  // namespace
}  // namespace shaftflex::meshing
