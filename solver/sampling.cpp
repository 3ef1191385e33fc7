#include "solver/sampling.hpp"

#include <cmath>

#include "solver/cell_point.hpp"
#include "solver/kinematics.hpp"

namespace shaftflex::solver {
namespace {

/// `read` gives what each node of a cell adds to the value at a point.
template <class Kinematics, class Read>
SparseMatrix sample(const Mesh<Kinematics::dim>& mesh, const Kinematics& kinematics, int components,
                    Read read) {
  constexpr int dim = Kinematics::dim;
  const SimplexRule<dim>& rule = gauss_rule<dim>();
  std::vector<Eigen::Triplet<double>> entries;
  int row = 0;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    for (std::size_t q = 0; q < rule.points.size(); ++q, row += components) {
      const CellPoint<dim> point(mesh, cell, rule.points[q]);
      const double volume = rule.weights[q] * std::abs(point.jacobian.determinant()) *
                            kinematics.measure(point.position);
      const Eigen::Matrix<double, point.nodes, 1> weights = std::sqrt(volume) * read(point);
      for (int node = 0; node < point.nodes; ++node) {
        for (int i = 0; i < components; ++i) {
          entries.emplace_back(row + i, 3 * mesh.cells[cell][node] + i, weights(node));
        }
      }
    }
  }
  SparseMatrix samples(row, 3 * std::ssize(mesh.nodes));
  samples.setFromTriplets(entries.begin(), entries.end());
  return samples;
}

}  // namespace

template <class Kinematics>
SparseMatrix sample_displacement(const Mesh<Kinematics::dim>& mesh, const Kinematics& kinematics) {
  return sample(mesh, kinematics, 3, [](const auto& point) { return point.values; });
}

template <class Kinematics>
SparseMatrix sample_slope(const Mesh<Kinematics::dim>& mesh, const Kinematics& kinematics,
                          const model::Shaft& shaft) {
  constexpr int along = Kinematics::dim - 1;
  return sample(mesh, kinematics, 2, [&](const auto& point) {
    const double area = shaft.properties(point.position(along)).area;
    return (point.gradients.row(along).transpose() / std::sqrt(area)).eval();
  });
}

template SparseMatrix sample_displacement(const Mesh<2>&, const Harmonic&);
template SparseMatrix sample_slope(const Mesh<2>&, const Harmonic&, const model::Shaft&);

template SparseMatrix sample_displacement(const Mesh<3>&, const Cartesian&);
template SparseMatrix sample_slope(const Mesh<3>&, const Cartesian&, const model::Shaft&);

}  // namespace shaftflex::solver
