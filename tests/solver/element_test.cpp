#include "solver/element.hpp"

#include <gtest/gtest.h>

#include "meshing/meridian.hpp"
#include "meshing/volume.hpp"
#include "solver/assembler.hpp"
#include "solver/cholesky.hpp"
#include "solver/partition.hpp"
#include "tests/fixtures/cases.hpp"

namespace shaftflex::solver {
namespace {

const model::Case sleeve = fixtures::shaft(
    {fixtures::cylinder(60, 40, 12), fixtures::cylinder(60, 30, 12)}, model::Scheme::two_chucks);

Mesh<3> volume_of_sleeve() {
  return meshing::VolumeMesher(sleeve.shaft, sleeve.supports()).mesh(1);
}

template <int dim>
void expect_table_to_match_fe_values(const Space<dim>& space) {
  const SimplexRule<dim>& rule = gauss_rule<dim>();
  double worst = 0;
  std::size_t visited = 0;
  space.visit(Space<dim>::Points::gauss, [&](std::size_t cell, auto points, auto weights) {
    for (std::size_t q = 0; q < points.size(); ++q) {
      const CellPoint<dim> point(space.mesh(), cell, rule.points[q]);
      worst = std::max({worst, (point.values - points[q].values).norm(),
                        (point.position - points[q].position).norm(),
                        (point.gradients - points[q].gradients).norm() / point.gradients.norm(),
                        std::abs(rule.weights[q] * point.jacobian.determinant() / weights[q] - 1)});
    }
    ++visited;
  });
  EXPECT_EQ(visited, space.mesh().cells.size());
  EXPECT_LT(worst, 1e-9);
}

TEST(Element, AtAnyPointItIsTheOneOfDealIIsFEValues) {
  expect_table_to_match_fe_values(Space<3>(volume_of_sleeve()));
  expect_table_to_match_fe_values(Space<2>(meshing::mesh_meridian(
      sleeve.shaft.outline(), sleeve.supports(), meshing::MeridianGrading::for_sections(1, {}))));
}

TEST(Cholesky, SubstitutionWhereReachedGivesWhatCholmodsOwnDoes) {
  const Space<3> space(volume_of_sleeve());
  const Eigen::Index size = 3 * std::ssize(space.mesh().nodes);
  const UpperTriangle matrix = Assembler<Cartesian>(space).stiffness(
      {}, sleeve.material, constrain(space.mesh(), Cartesian{}, sleeve.supports()),
      SparseMatrix(size, size));
  SparseMatrix probes(size, 7);
  for (int i = 0; i < 21; ++i) {
    probes.insert((997 * i) % size, i % 7) = 1 + i;
  }
  probes.makeCompressed();
  for (const Cholesky::Plan& plan :
       {Cholesky::Plan::for_solid(matrix), Cholesky::Plan::for_meridian(matrix)}) {
    const Cholesky factor(matrix, plan);
    EXPECT_TRUE(factor.influence(probes, 5).isApprox(
        probes.transpose() * factor.solve(probes.leftCols(5)), 1e-10));
  }
}

TEST(Partition, EachCellIsInOneStretchAndEachNodeHasOneOwner) {
  const Mesh<3> mesh = volume_of_sleeve();
  const Eigen::Index size = 3 * std::ssize(mesh.nodes);
  constexpr int count = 5;
  std::size_t cells = 0;
  std::vector<int> owners(mesh.nodes.size());
  for (int index = 0; index < count; ++index) {
    SolidProblem problem{mesh, sleeve.material, constrain(mesh, Cartesian{}, sleeve.supports()),
                         SparseMatrix(size, size)};
    const Stretch stretch = keep_stretch(problem, index, count);
    EXPECT_RELATIVE(1.0 * problem.mesh.cells.size(), 1.0 * mesh.cells.size() / count, 0.2);
    cells += problem.mesh.cells.size();
    for (std::size_t i = 0; i < stretch.nodes.size(); ++i) {
      owners[stretch.nodes[i]] += stretch.owned[i] ? 1 : 0;
    }
  }
  EXPECT_EQ(cells, mesh.cells.size());
  EXPECT_EQ(owners, std::vector(mesh.nodes.size(), 1));
}

}  // namespace
}  // namespace shaftflex::solver
