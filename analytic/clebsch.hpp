#pragma once

#include <span>

#include "analytic/restraint.hpp"
#include "analytic/transfer.hpp"
#include "model/action.hpp"

#include "model/dense_solvers.hpp"

namespace shaftflex::analytic {

class Clebsch;

/// A beam bent by each of several actions. Every answer has a column for each of them.
class ElasticLines {
 public:
  using Columns = Eigen::Matrix<double, 6, Eigen::Dynamic>;

  /// Translation (mm) and rotation of the section at z.
  Columns motion(double z) const;
  /// The force and moment on that section, about its centroid, from all that acts beyond it.
  Columns internal_forces(double z) const;
  /// Six rows for each support.
  const Eigen::MatrixXd& reactions() const { return reactions_; }

 private:
  friend Clebsch;
  using State = Eigen::Matrix<double, 14, Eigen::Dynamic>;

  /// A load's jump in the state, carried back to the start of its span.
  struct Bracket {
    double z;
    std::size_t span;
    Eigen::Index column;
    Eigen::Matrix<double, 14, 1> jump;
  };

  /// At the start of a span, with the brackets of the loads before z.
  State opened(std::size_t span, double z) const;
  State state(double z) const;

  const Clebsch* method_ = nullptr;
  std::vector<State> starts_;
  std::vector<Bracket> brackets_;
  Eigen::MatrixXd reactions_;
};

/// Clebsch's method of initial parameters, for any beam on any supports, under an axial force.
///
/// One expression covers a whole span, each load entering once z has passed it:
///
///     state(z) = T(z) [state(0) + Σ ⟨T(zᵢ)⁻¹ jumpᵢ⟩]
///
/// The initial parameters and the reactions follow together from the free ends and the condition at
/// each support. No energy argument is used, so this and MaxwellMohr check each other.
class Clebsch {
 public:
  /// The beam must outlive this, and this its lines.
  Clebsch(const Beam& beam, std::span<const model::Support> supports, double tension = 0);
  Clebsch(const Clebsch&) = delete;
  Clebsch& operator=(const Clebsch&) = delete;

  const Beam& beam() const { return beam_; }

  /// Shifts of supports that it was not given are ignored.
  ElasticLines under(std::span<const model::Action> actions) const;

 private:
  friend ElasticLines;

  ElasticLines::Bracket bracket(const Transfers::Place& place, const model::Vector6& load,
                                Eigen::Index column) const;
  /// What is left over in each condition by these lines.
  Eigen::MatrixXd misfit(const ElasticLines& lines) const;

  const Beam& beam_;
  Transfers transfers_;
  std::size_t support_count_;
  std::vector<Restraint> restraints_;
  std::vector<Transfers::Place> places_;               ///< by support
  std::vector<ElasticLines::Bracket> unit_reactions_;  ///< by restraint
  Eigen::VectorXd weights_;                            ///< that make the conditions alike in size
  model::DenseLu conditions_;
};

/// A unit load in each Direction on each of these sections.
std::vector<model::Action> unit_loads(std::span<const double> sections);

}  // namespace shaftflex::analytic
