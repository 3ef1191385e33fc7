#include "solver/element.hpp"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_fe.h>
#include <deal.II/fe/mapping_fe_field.h>
#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_description.h>
#include <deal.II/lac/vector.h>
#include <tbb/task_arena.h>

namespace shaftflex::solver {
namespace {

template <int dim>
const dealii::FE_SimplexP<dim>& element() {
  static const dealii::FE_SimplexP<dim> quadratic(2);
  return quadratic;
}

template <int dim>
dealii::Quadrature<dim> gauss() {
  return dealii::QGaussSimplex<dim>(dim == 3 ? 2 : 3);
}

template <int dim>
dealii::Quadrature<dim> beside_nodes() {
  const dealii::Point<dim> middle = element<dim>().reference_cell().template barycenter<dim>();
  std::vector<dealii::Point<dim>> points = element<dim>().get_unit_support_points();
  for (dealii::Point<dim>& point : points) {
    point += 3e-4 * (middle - point);
  }
  return {points, std::vector(points.size(), 0.0)};
}

template <int dim>
Eigen::Matrix<double, dim, 1> to_eigen(const dealii::Tensor<1, dim>& tensor) {
  Eigen::Matrix<double, dim, 1> vector;
  for (int i = 0; i < dim; ++i) {
    vector(i) = tensor[i];
  }
  return vector;
}

template <int dim>
void copy_corners(const Mesh<dim>& mesh, dealii::Triangulation<dim>& triangulation) {
  std::vector<dealii::Point<dim>> corners(mesh.corner_count);
  for (std::size_t corner = 0; corner < corners.size(); ++corner) {
    for (int i = 0; i < dim; ++i) {
      corners[corner][i] = mesh.nodes[corner](i);
    }
  }
  std::vector<dealii::CellData<dim>> cells(mesh.cells.size());
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    cells[cell].vertices.assign(mesh.cells[cell].begin(), mesh.cells[cell].begin() + dim + 1);
  }
  triangulation.create_triangulation(corners, cells, {});
}

}  // namespace

template <int dim>
struct Space<dim>::Grid {
  explicit Grid(const Mesh<dim>& mesh) {
    copy_corners(mesh, triangulation);
    if constexpr (dim == 2) {
      static const auto straight =
          std::make_shared<const dealii::MappingFE<dim>>(dealii::FE_SimplexP<dim>(1));
      mapping = straight;
    } else {
      follow_curved_edges(mesh);
    }
  }

  /// With straight edges a round bar would be a prism, and several per cent too soft.
  void follow_curved_edges(const Mesh<dim>& mesh) {
    static const dealii::FESystem<dim> coordinates(element<dim>(), dim);
    coordinate_dofs.reinit(triangulation);
    coordinate_dofs.distribute_dofs(coordinates);
    positions.reinit(coordinate_dofs.n_dofs());
    std::vector<dealii::types::global_dof_index> indices(coordinates.n_dofs_per_cell());
    for (const auto& cell : coordinate_dofs.active_cell_iterators()) {
      cell->get_dof_indices(indices);
      for (unsigned i = 0; i < indices.size(); ++i) {
        const auto [component, node] = coordinates.system_to_component_index(i);
        positions[indices[i]] = mesh.nodes[mesh.cells[cell->index()][node]](component);
      }
    }
    mapping = std::make_shared<dealii::MappingFEField<dim>>(coordinate_dofs, positions);
  }

  dealii::Triangulation<dim> triangulation;
  dealii::DoFHandler<dim> coordinate_dofs;
  dealii::Vector<double> positions;
  std::shared_ptr<const dealii::Mapping<dim>> mapping;
};

template <int dim>
Space<dim>::Space(Mesh<dim> mesh) : mesh_(std::move(mesh)) {}

template <int dim>
Space<dim>::~Space() = default;

template <int dim>
void Space<dim>::visit(Points points, const Visit& visit, std::size_t first,
                       std::size_t last) const {
  std::call_once(grid_made_, [this] {
    // While deal.II waits for its own tasks, this thread must take up none that visits.
    tbb::this_task_arena::isolate([this] { grid_ = std::make_unique<const Grid>(mesh_); });
  });
  dealii::FEValues<dim> values(*grid_->mapping, element<dim>(),
                               points == Points::gauss ? gauss<dim>() : beside_nodes<dim>(),
                               dealii::update_values | dealii::update_gradients |
                                   dealii::update_quadrature_points | dealii::update_JxW_values);
  std::vector<ShapeFunctions<dim>> shapes(values.n_quadrature_points);
  for (std::size_t cell = first; cell < std::min(last, mesh_.cells.size()); ++cell) {
    values.reinit(typename dealii::Triangulation<dim>::cell_iterator(&grid_->triangulation, 0,
                                                                     static_cast<int>(cell)));
    for (const unsigned q : values.quadrature_point_indices()) {
      shapes[q].position = to_eigen<dim>(values.quadrature_point(q));
      for (const unsigned node : values.dof_indices()) {
        shapes[q].values(node) = values.shape_value(node, q);
        shapes[q].gradients.col(node) = to_eigen<dim>(values.shape_grad(node, q));
      }
    }
    visit(cell, shapes, values.get_JxW_values());
  }
}

template <int dim>
const ReferenceElement<dim>& reference_element() {
  static const ReferenceElement<dim> table = [] {
    ReferenceElement<dim> made;
    for (int corner = 0; corner <= dim; ++corner) {
      const dealii::Point<dim> at = element<dim>().unit_support_point(corner);
      for (int node = 0; node < made.nodes; ++node) {
        const dealii::Tensor<1, dim> gradient = element<dim>().shape_grad(node, at);
        made.intercepts(node, corner) = element<dim>().shape_value(node, at) - gradient * at / 2;
        made.gradients.col(corner).template segment<dim>(dim * node) = to_eigen<dim>(gradient);
      }
    }
    return made;
  }();
  return table;
}

template <int dim>
const SimplexRule<dim>& gauss_rule() {
  static const SimplexRule<dim> rule = [] {
    const dealii::Quadrature<dim> quadrature = gauss<dim>();
    SimplexRule<dim> plain{.weights = quadrature.get_weights()};
    for (const dealii::Point<dim>& point : quadrature.get_points()) {
      const auto reference = to_eigen<dim>(point);
      plain.points.emplace_back() << 1 - reference.sum(), reference;
    }
    return plain;
  }();
  return rule;
}

template const SimplexRule<1>& gauss_rule();

template const SimplexRule<2>& gauss_rule();
template const ReferenceElement<2>& reference_element();
template class Space<2>;

template const SimplexRule<3>& gauss_rule();
template const ReferenceElement<3>& reference_element();
template class Space<3>;

}  // namespace shaftflex::solver
