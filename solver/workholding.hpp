#pragma once

#include <span>

#include "model/influence.hpp"
#include "solver/flexibility.hpp"

#include "model/dense_solvers.hpp"

namespace shaftflex::solver {

/// Puts a free shaft on its supports, in one plane. With flexibilities G, the anchor's releases R,
/// their stiffness S and the springs' compliances C, the reactions r and the releases a under loads
/// f follow from
///
///     (G_ss + C) r + R_s a = shift - G_sf f      each spring gives by its compliance
///      R_sᵀ r      - S a   = -R_fᵀ f             the anchor carries nothing
///
/// A rigid support is C = 0, so no stiffness is ever too large, and nothing is penalised.
class Workholding {
 public:
  /// A column for a unit of each of the case's actions, and then of each of a station's loads.
  struct Response {
    Eigen::MatrixXd probes;
    Eigen::MatrixXd reactions;
    Eigen::MatrixXd releases;
  };

  /// `plane` is the one at `index` of those that the free shaft was made with.
  Workholding(const SupportFlexibility& shaft, const model::Case& job, Plane plane,
              Eigen::Index index = 0);

  const Plane& plane() const { return plane_; }

  Response hold(const StationFlexibility& station) const;

  /// The reactions and releases under a load that moves each restraint, and works on each release,
  /// by this much.
  LoadState balance(const Eigen::VectorXd& at_restraints, const Eigen::VectorXd& on_releases) const;

  /// This plane's part of a load whose force is at `tip`, measured from the section's centroid.
  /// Where the section is hollow the radial force acts at a point, as the wall compliance has it.
  LoadState under_tool(const StationFlexibility& station, const model::Vector3& tip,
                       const model::ToolLoad& load) const;

  /// Adds this plane's part.
  void add_to(model::Influence& influence, const Response& response) const;

  /// Σ reaction² / stiffness, for each support.
  std::vector<double> twice_energies(const Eigen::VectorXd& reactions) const;

 private:
  /// Spreads a plane's motions or loads on so many sections over all six Directions of each.
  Eigen::MatrixXd spread(Eigen::Index sections) const;

  std::size_t support_count_;
  std::vector<SupportFlexibility::Restraint> restraints_;
  Plane plane_;
  Eigen::VectorXd compliances_;  ///< by restraint
  model::DenseLu equations_;
  Eigen::MatrixXd under_actions_;  ///< the reactions and releases
  Eigen::Index first_action_;
};

/// The plane in which the rigid motions are these directions.
Plane plane_of(std::span<const model::Direction> directions);

/// The direction of one of a plane's rigid motions.
Eigen::Index direction_of(const Plane& plane, Eigen::Index mode);

}  // namespace shaftflex::solver
