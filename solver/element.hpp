#pragma once

#include <Eigen/LU>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "meshing/mesh.hpp"

/// The one finite element: deal.II's quadratic simplex, which also maps the curved cells.
/// Stiffness, mass, geometric stiffness, loads and stress all take their shape functions from here.
namespace shaftflex::solver {

using meshing::Mesh;

/// A point of a simplex, as the weights of its corners.
template <int dim>
using Barycentric = Eigen::Matrix<double, dim + 1, 1>;

/// A quadrature rule whose weights add up to the measure of the reference simplex.
template <int dim>
struct SimplexRule {
  std::vector<Barycentric<dim>> points;
  std::vector<double> weights;
};

/// deal.II's Gauss rule: exact to degree 5 on lines and triangles, and to degree 2 on tetrahedra.
template <int dim>
const SimplexRule<dim>& gauss_rule();

/// The shape functions of a cell's nodes at one point.
template <int dim>
struct ShapeFunctions {
  static constexpr int nodes = Mesh<dim>::nodes_per_cell;

  typename Mesh<dim>::Point position;
  Eigen::Matrix<double, nodes, 1> values;
  Eigen::Matrix<double, dim, nodes> gradients;
};

/// The element on every cell of one mesh, through dealii::FEValues.
template <int dim>
class Space {
 public:
  enum class Points {
    gauss,
    nodes  ///< a hair inside the cell, since the hoop strain is 0/0 on the axis
  };
  /// Is given the points of one cell, and the area or volume that each Gauss point stands for.
  using Visit = std::function<void(std::size_t cell, std::span<const ShapeFunctions<dim>> points,
                                   std::span<const double> weights)>;

  explicit Space(Mesh<dim> mesh);
  ~Space();

  const Mesh<dim>& mesh() const { return mesh_; }
  std::size_t unknowns() const { return 3 * mesh_.nodes.size(); }

  /// Visits the cells from `first` up to `last`, in order. May be called from several threads.
  void visit(Points points, const Visit& visit, std::size_t first = 0,
             std::size_t last = SIZE_MAX) const;

 private:
  struct Grid;

  Mesh<dim> mesh_;
  mutable std::once_flag grid_made_;
  mutable std::unique_ptr<const Grid> grid_;
};

/// The element on the reference cell, as deal.II gives it at the corners. The gradient of a
/// quadratic f is linear, and f(x) = Σ λₐ [f(vₐ) + ½ ∇f(vₐ)·(x - vₐ)], so that fixes it everywhere.
template <int dim>
struct ReferenceElement {
  static constexpr int nodes = Mesh<dim>::nodes_per_cell;

  Eigen::Matrix<double, nodes, dim + 1> intercepts;       ///< f(vₐ) - ½ ∇f(vₐ)·vₐ
  Eigen::Matrix<double, dim * nodes, dim + 1> gradients;  ///< ∇f(vₐ)
};

template <int dim>
const ReferenceElement<dim>& reference_element();

/// The element at any point of a cell. A section cuts every cell differently, and FEValues, which
/// tabulates one set of points for all cells, is far too slow to build for each.
template <int dim>
struct CellPoint : ShapeFunctions<dim> {
  using ShapeFunctions<dim>::nodes;

  CellPoint(const Mesh<dim>& mesh, std::size_t cell, const Barycentric<dim>& at) {
    const ReferenceElement<dim>& element = reference_element<dim>();
    const Eigen::Matrix<double, dim * nodes, 1> listed = element.gradients.lazyProduct(at);
    const auto reference = Eigen::Matrix<double, dim, nodes>::Map(listed.data());
    this->values = element.intercepts.lazyProduct(at) +
                   reference.transpose().lazyProduct(at.template tail<dim>() / 2);

    Eigen::Matrix<double, dim, nodes> positions;
    for (int i = 0; i < nodes; ++i) {
      positions.col(i) = mesh.nodes[mesh.cells[cell][i]];
    }
    this->position = positions.lazyProduct(this->values);
    jacobian = positions.lazyProduct(reference.transpose());
    const Eigen::Matrix<double, dim, dim> to_gradient = jacobian.inverse().transpose();
    corner_gradients << -to_gradient.rowwise().sum(), to_gradient;
    this->gradients = to_gradient.lazyProduct(reference);
  }

  Eigen::Matrix<double, dim, dim> jacobian;              ///< ∂position / ∂reference
  Eigen::Matrix<double, dim, dim + 1> corner_gradients;  ///< of the barycentric weights
};

}  // namespace shaftflex::solver
