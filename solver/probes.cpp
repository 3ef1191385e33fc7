#include "solver/probes.hpp"

#include "solver/kinematics.hpp"

#include "model/dense_solvers.hpp"

namespace shaftflex::solver {
namespace {

/// The sides of a simplex from its first corner, in reference coordinates.
template <int rows, int columns>
Eigen::Matrix<double, rows - 1, columns - 1> sides(
    const Eigen::Matrix<double, rows, columns>& corners) {
  return (corners.template rightCols<columns - 1>().colwise() - corners.col(0))
      .template bottomRows<rows - 1>();
}

template <class Kinematics>
class SectionLoads {
  static constexpr int dim = Kinematics::dim;
  static constexpr int nodes = Mesh<dim>::nodes_per_cell;
  using Point = typename Mesh<dim>::Point;
  using Cut = SectionCut<dim>;
  using RigidModes = typename Kinematics::RigidModes;
  static constexpr int modes = RigidModes::ColsAtCompileTime;
  using CellLoads = Eigen::Matrix<double, 3 * nodes, modes>;  // a column for each probe
  using ByMode = Eigen::Matrix<double, modes, modes>;
  using StrainByMode = Eigen::Matrix<double, 6, modes>;

 public:
  SectionLoads(const Mesh<dim>& mesh, const Kinematics& kinematics, const model::Material& material,
               const Cut& cut)
      : mesh_(mesh),
        kinematics_(kinematics),
        hooke_(elasticity(material)),
        kink_per_traction_(1 / hooke_(5, 5), 1 / hooke_(4, 4), 1 / hooke_(2, 2)),

        probes_{.unresolved = Eigen::MatrixXd::Zero(modes, modes)} {
    fit_rigid_motions(cut);
    for (const auto& facet : cut.facets) {
      add_traction(facet, cut.z);
    }
    for (const auto& divided : cut.divided_cells) {
      subtract_kink(divided, cut.z);
    }
  }

  Probes take() { return std::move(probes_); }

 private:
  /// Calls visit(point, area) at each quadrature point.
  template <class Visit>
  void integrate(const typename Cut::Facet& facet, Visit visit) const {
    const SimplexRule<dim - 1>& rule = gauss_rule<dim - 1>();
    for (std::size_t q = 0; q < rule.points.size(); ++q) {
      const CellPoint<dim> point(mesh_, facet.cell, facet.corners * rule.points[q]);
      const Eigen::Matrix<double, dim - 1, dim - 1> across =
          point.jacobian.template topRows<dim - 1>() * sides(facet.corners);
      visit(point,
            rule.weights[q] * std::abs(across.determinant()) * kinematics_.measure(point.position));
    }
  }

  void fit_rigid_motions(const Cut& cut) {
    centroid_.setZero();
    if constexpr (dim == 3) {
      double total_area = 0;
      for (const auto& facet : cut.facets) {
        integrate(facet, [&](const CellPoint<dim>& point, double area) {
          centroid_ += area * point.position;
          total_area += area;
        });
      }
      centroid_ /= total_area;
    }
    centroid_(dim - 1) = cut.z;

    Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(modes, modes);
    for (const auto& facet : cut.facets) {
      integrate(facet, [&](const CellPoint<dim>& point, double area) {
        const RigidModes motions = kinematics_.rigid_modes(point.position - centroid_);
        gram += area * motions.transpose().lazyProduct(motions);
      });
    }
    fit_ = model::inverse(gram);
  }

  /// The traction of each unit load. It is linear in the position.
  RigidModes traction(const Point& position) const {
    return kinematics_.rigid_modes(position - centroid_).lazyProduct(fit_);
  }

  /// The kink -½ |z - z₀| A⁻¹ t within one cell. Both factors are taken as linear between the
  /// corners, so that it is quadratic on either side even in a curved cell.
  struct Kink {
    Barycentric<dim> heights;
    std::array<RigidModes, dim + 1> slopes;  ///< -½ A⁻¹ t at each corner
    CellLoads at_nodes;
  };

  Kink kink_in(std::size_t cell, double z) const {
    Kink kink;
    for (int i = 0; i <= dim; ++i) {
      const Point& corner = mesh_.nodes[mesh_.cells[cell][i]];
      kink.heights(i) = corner(dim - 1) - z;
      kink.slopes[i] = (-0.5 * kink_per_traction_).asDiagonal() * traction(corner);
    }

    for (int node = 0; node < nodes; ++node) {
      const auto [a, b] = meshing::ends_of_node<dim>(node);
      kink.at_nodes.template middleRows<3>(3 * node) =
          std::abs(kink.heights(a) + kink.heights(b)) / 4 * (kink.slopes[a] + kink.slopes[b]);
    }
    return kink;
  }

  void add_traction(const typename Cut::Facet& facet, double z) {
    CellLoads loads = CellLoads::Zero();
    integrate(facet, [&](const CellPoint<dim>& point, double area) {
      const RigidModes here = area * traction(point.position);
      for (int node = 0; node < nodes; ++node) {
        loads.template middleRows<3>(3 * node) += point.values(node) * here;
      }
    });
    // On the section the kink is zero, so ψ is minus its interpolant.
    const ByMode work = -loads.transpose().lazyProduct(kink_in(facet.cell, z).at_nodes);
    probes_.unresolved += work + work.transpose();
    scatter(facet.cell, loads);
  }

  void subtract_kink(const typename Cut::DividedCell& divided, double z) {
    const Kink kink = kink_in(divided.cell, z);
    const SimplexRule<dim>& rule = gauss_rule<dim>();
    CellLoads loads = CellLoads::Zero();
    for (const auto& piece : divided.pieces) {
      const double share = std::abs(sides(piece.corners).determinant());
      for (std::size_t q = 0; q < rule.points.size(); ++q) {
        const Barycentric<dim> at = piece.corners * rule.points[q];
        const CellPoint<dim> point(mesh_, divided.cell, at);
        const double volume = rule.weights[q] * share * point.jacobian.determinant() *
                              kinematics_.measure(point.position);
        Eigen::Matrix<double, 6, 3 * nodes> of_nodes;
        for (int node = 0; node < nodes; ++node) {
          of_nodes.template middleCols<3>(3 * node) =
              kinematics_.strain(point.values(node), point.gradients.col(node), point.position);
        }
        const StrainByMode strain =
            piece.side * kink_strain(kink, at, point) - of_nodes.lazyProduct(kink.at_nodes);
        const StrainByMode stress = (volume * hooke_).lazyProduct(strain);
        probes_.unresolved -= strain.transpose().lazyProduct(stress);
        loads -= of_nodes.transpose().lazyProduct(stress);
      }
    }
    scatter(divided.cell, loads);
  }

  /// On the side away from the headstock, where the kink is Σ (z - z₀) λᵢ slopeᵢ.
  StrainByMode kink_strain(const Kink& kink, const Barycentric<dim>& at,
                           const CellPoint<dim>& point) const {
    const double height = kink.heights.dot(at);
    const Point height_gradient = point.corner_gradients * kink.heights;
    StrainByMode strain = StrainByMode::Zero();
    for (int i = 0; i <= dim; ++i) {
      const Point gradient = at(i) * height_gradient + height * point.corner_gradients.col(i);
      strain +=
          kinematics_.strain(height * at(i), gradient, point.position).lazyProduct(kink.slopes[i]);
    }
    return strain;
  }

  void scatter(std::size_t cell, const CellLoads& loads) {
    for (Eigen::Index mode = 0; mode < modes; ++mode) {
      for (int i = 0; i < 3 * nodes; ++i) {
        if (loads(i, mode) != 0) {
          probes_.entries.emplace_back(3 * mesh_.cells[cell][i / 3] + i % 3, mode, loads(i, mode));
        }
      }
    }
  }

  const Mesh<dim>& mesh_;
  const Kinematics& kinematics_;
  model::Matrix6 hooke_;
  model::Vector3 kink_per_traction_;  ///< the diagonal of A⁻¹

  Point centroid_;
  ByMode fit_;
  Probes probes_;
};

}  // namespace

template <class Kinematics>
Probes section_probes(const Mesh<Kinematics::dim>& mesh, const Kinematics& kinematics,
                      const model::Material& material, const SectionCut<Kinematics::dim>& cut) {
  if (kinematics.directions().empty()) {
    return {};
  }
  return SectionLoads<Kinematics>(mesh, kinematics, material, cut).take();
}

template <class Kinematics>
Probes point_probe(const Mesh<Kinematics::dim>& mesh, const Kinematics& kinematics,
                   const typename SectionCut<Kinematics::dim>::Location& location) {
  const CellPoint<Kinematics::dim> point(mesh, location.cell, location.at);
  Probes probe{.unresolved = Eigen::MatrixXd::Zero(1, 1)};
  for (int node = 0; node < point.nodes; ++node) {
    probe.entries.emplace_back(3 * mesh.cells[location.cell][node], 0,
                               kinematics.towards_axis() * point.values(node));
  }
  return probe;
}

template Probes section_probes(const Mesh<2>&, const Harmonic&, const model::Material&,
                               const SectionCut<2>&);
template Probes point_probe(const Mesh<2>&, const Harmonic&, const SectionCut<2>::Location&);

template Probes section_probes(const Mesh<3>&, const Cartesian&, const model::Material&,
                               const SectionCut<3>&);
template Probes point_probe(const Mesh<3>&, const Cartesian&, const SectionCut<3>::Location&);

}  // namespace shaftflex::solver
