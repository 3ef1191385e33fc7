#include "solver/assembler.hpp"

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
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparse_matrix.h>
#include <deal.II/lac/vector.h>

#include "solver/cell_point.hpp"
#include "solver/kinematics.hpp"

namespace shaftflex::solver {
namespace {

template <int dim>
dealii::Quadrature<dim> gauss() {
  return dealii::QGaussSimplex<dim>(dim == 3 ? 2 : 3);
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

dealii::AffineConstraints<double> to_dealii(const Constraints& constraints) {
  dealii::AffineConstraints<double> affine;
  for (const auto& [dof, masters] : constraints.constrained_dofs) {
    affine.add_line(dof);
    for (const auto& [master, weight] : masters) {
      affine.add_entry(dof, master, weight);
    }
  }
  affine.close();
  return affine;
}

template <class Cell>
void list_unknowns(const Cell& cell, std::vector<dealii::types::global_dof_index>& unknowns) {
  unknowns.resize(3 * cell.size());
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    unknowns[i] = 3 * cell[i / 3] + i % 3;
  }
}

/// The matrix is symmetric, so its rows serve as columns. Exact zeros are dropped.
SparseMatrix to_eigen(const dealii::SparseMatrix<double>& matrix) {
  SparseMatrix copy(matrix.m(), matrix.m());
  copy.reserve(matrix.n_nonzero_elements());
  for (unsigned column = 0; column < matrix.m(); ++column) {
    copy.startVec(column);
    // deal.II stores the diagonal first, and the rest in order.
    auto entry = matrix.begin(column);
    const auto end = matrix.end(column);
    const double diagonal = entry->value();
    const auto copy_before = [&](unsigned row) {
      for (; entry != end && entry->column() < row; ++entry) {
        if (entry->value() != 0) {
          copy.insertBack(entry->column(), column) = entry->value();
        }
      }
    };
    ++entry;
    copy_before(column);
    copy.insertBack(column, column) = diagonal;
    copy_before(matrix.m());
  }
  copy.finalize();
  return copy;
}

}  // namespace

template <int dim>
struct Assembler<dim>::Space {
  explicit Space(const Mesh<dim>& mesh) {
    copy_corners(mesh, triangulation);
    if constexpr (dim == 2) {
      mapping = std::make_unique<dealii::MappingFE<dim>>(dealii::FE_SimplexP<dim>(1));
    } else {
      follow_curved_edges(mesh);
    }
  }

  /// With straight edges a round bar would be a prism, and several per cent too soft.
  void follow_curved_edges(const Mesh<dim>& mesh) {
    const dealii::FESystem<dim> coordinates(element, dim);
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
    mapping = std::make_unique<dealii::MappingFEField<dim>>(coordinate_dofs, positions);
  }

  dealii::Triangulation<dim> triangulation;
  dealii::FE_SimplexP<dim> element{2};
  dealii::DoFHandler<dim> coordinate_dofs;
  dealii::Vector<double> positions;
  std::unique_ptr<const dealii::Mapping<dim>> mapping;
};

template <int dim>
Assembler<dim>::Assembler(const Mesh<dim>& mesh)
    : mesh_(mesh), space_(std::make_unique<const Space>(mesh)) {}

template <int dim>
Assembler<dim>::~Assembler() = default;

template <int dim>
template <class Kinematics>
SparseMatrix Assembler<dim>::stiffness(const Kinematics& kinematics,
                                       const model::Material& material,
                                       const Constraints& constraints) const {
  constexpr int nodes = Mesh<dim>::nodes_per_cell;
  const dealii::AffineConstraints<double> affine = to_dealii(constraints);
  std::vector<dealii::types::global_dof_index> unknowns;

  dealii::SparsityPattern pattern;
  {
    dealii::DynamicSparsityPattern couplings(constraints.unknowns);
    for (const auto& cell : mesh_.cells) {
      list_unknowns(cell, unknowns);
      affine.add_entries_local_to_global(unknowns, couplings, /*keep_constrained_entries=*/false);
    }
    pattern.copy_from(couplings);
  }
  dealii::SparseMatrix<double> matrix(pattern);

  const model::Matrix6 hooke = elasticity(material);
  dealii::FEValues<dim> values(*space_->mapping, space_->element, gauss<dim>(),
                               dealii::update_values | dealii::update_gradients |
                                   dealii::update_quadrature_points | dealii::update_JxW_values);
  dealii::FullMatrix<double> cell_matrix(3 * nodes, 3 * nodes);
  Eigen::Map<Eigen::Matrix<double, 3 * nodes, 3 * nodes>> cell_stiffness(&cell_matrix(0, 0));

  for (const auto& cell : space_->triangulation.active_cell_iterators()) {
    values.reinit(cell);
    cell_stiffness.setZero();
    for (const unsigned q : values.quadrature_point_indices()) {
      const auto point = to_eigen<dim>(values.quadrature_point(q));
      Eigen::Matrix<double, 6, 3 * nodes> strain;
      for (int node = 0; node < nodes; ++node) {
        strain.template middleCols<3>(3 * node) = kinematics.strain(
            values.shape_value(node, q), to_eigen<dim>(values.shape_grad(node, q)), point);
      }
      const double volume = kinematics.measure(point) * values.JxW(q);
      const Eigen::Matrix<double, 6, 3 * nodes> stress = (volume * hooke).lazyProduct(strain);
      cell_stiffness += strain.transpose().lazyProduct(stress);
    }
    list_unknowns(mesh_.cells[cell->index()], unknowns);
    affine.distribute_local_to_global(cell_matrix, unknowns, matrix);
  }
  return to_eigen(matrix);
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
template class Assembler<2>;
template SparseMatrix Assembler<2>::stiffness(const Harmonic&, const model::Material&,
                                              const Constraints&) const;

template const SimplexRule<3>& gauss_rule();
template class Assembler<3>;
template SparseMatrix Assembler<3>::stiffness(const Cartesian&, const model::Material&,
                                              const Constraints&) const;

}  // namespace shaftflex::solver
