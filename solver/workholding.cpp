#include "solver/workholding.hpp"

namespace shaftflex::solver {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

Workholding::Workholding(const SupportFlexibility& shaft, const model::Case& job, Plane plane,
                         Index index)
    : restraints_(shaft.restraints), plane_(std::move(plane)), compliances_(shaft.own.rows()) {
  const std::vector<model::Support> supports = job.supports();
  const std::vector<model::Action> actions = model::actions(job);
  const Index held = shaft.rigid.rows();
  const Index releases = shaft.rigid.cols();
  support_count_ = supports.size();
  first_action_ = index * std::ssize(actions);

  if (plane_.cols() == 0) {
    return;  // the higher harmonics feel no support but a chuck's face
  }

  MatrixXd matrix(held + releases, held + releases);
  matrix << shaft.own, shaft.rigid, shaft.rigid.transpose(), -shaft.stiffening;
  MatrixXd known(matrix.rows(), actions.size());
  known.topRows(held) = -shaft.to_actions.middleCols(first_action_, known.cols());
  known.bottomRows(releases) =
      -shaft.rigid_of_actions.middleRows(first_action_, known.cols()).transpose();
  for (Index i = 0; i < held; ++i) {
    const auto [support, mode] = restraints_[i];
    compliances_(i) = 1 / supports[support].stiffness[direction_of(plane_, mode)];
    matrix(i, i) += compliances_(i);
    for (Index action = 0; action < known.cols(); ++action) {
      for (const model::Action::Shift& shift : actions[action].shifts) {
        known(i, action) +=
            shift.support == support ? plane_(shift.direction, mode) * shift.distance : 0;
      }
    }
  }
  equations_ = model::DenseLu(matrix);
  under_actions_ = equations_.solve(known);
}

Workholding::Response Workholding::hold(const StationFlexibility& station) const {
  const Index actions = under_actions_.cols();
  const Index loads = station.own.cols();
  MatrixXd coupling(station.own.rows(), equations_.size());
  coupling << station.to_supports, station.rigid;
  MatrixXd unknowns(equations_.size(), actions + loads);
  unknowns.leftCols(actions) = under_actions_;
  unknowns.rightCols(loads) = -equations_.solve(coupling.topRows(loads).transpose());
  MatrixXd probes = coupling * unknowns;
  probes.leftCols(actions) += station.to_actions.middleCols(first_action_, actions);
  probes.rightCols(loads) += station.own;
  return {.probes = std::move(probes),
          .reactions = unknowns.topRows(station.to_supports.cols()),
          .releases = unknowns.bottomRows(station.rigid.cols())};
}

LoadState Workholding::balance(const VectorXd& at_restraints, const VectorXd& on_releases) const {
  if (plane_.cols() == 0) {
    return {};
  }
  VectorXd known(equations_.size());
  known << at_restraints, on_releases;
  const VectorXd unknowns = -equations_.solve(known);
  return {.reactions = unknowns.head(at_restraints.size()),
          .releases = unknowns.tail(on_releases.size())};
}

MatrixXd Workholding::spread(Index sections) const {
  MatrixXd spread = MatrixXd::Zero(6 * sections, plane_.cols() * sections);
  for (Index i = 0; i < sections; ++i) {
    spread.block(6 * i, plane_.cols() * i, 6, plane_.cols()) = plane_;
  }
  return spread;
}

LoadState Workholding::under_tool(const StationFlexibility& station, const model::Vector3& tip,
                                  const model::ToolLoad& load) const {
  const Index actions = under_actions_.cols();
  VectorXd amounts = VectorXd::Zero(actions + station.own.cols());
  if (load.others.size() > 0) {
    const VectorXd on_sections = load.others.tail(load.others.size() - actions);
    const MatrixXd in_plane = spread(on_sections.size() / 6).transpose();
    amounts.head(actions) = load.others.head(actions);
    amounts.segment(actions, in_plane.rows()) = in_plane * on_sections;
  }
  model::Vector3 force = load.force;
  if (station.hollow()) {
    // Bending in the tangential plane is the only one to leave the tool's side where it is.
    const bool moves_radially =
        plane_.row(model::tangential).isZero() || !plane_.row(model::radial).isZero();
    amounts(amounts.size() - 1) = moves_radially ? force.x() : 0;
    force.x() = 0;
  }
  amounts.segment(actions, plane_.cols()) +=
      plane_.transpose() * model::rigid_link(tip).topRows<3>().transpose() * force;

  const Response response = hold(station);
  LoadState state{amounts.tail(station.own.cols()), VectorXd::Zero(station.to_actions.cols()),
                  response.reactions * amounts, response.releases * amounts};
  state.actions.segment(first_action_, actions) = amounts.head(actions);
  return state;
}

void Workholding::add_to(model::Influence& influence, const Response& response) const {
  const Index actions = under_actions_.cols();
  const MatrixXd to_rows = spread(influence.motion.rows() / 6);
  MatrixXd to_columns = MatrixXd::Zero(response.probes.cols(), influence.motion.cols());
  to_columns.topLeftCorner(actions, actions).setIdentity();
  to_columns.block(actions, actions, to_rows.cols(), to_rows.rows()) = to_rows.transpose();

  influence.motion += to_rows * (response.probes.topRows(to_rows.cols()) * to_columns);
  const MatrixXd reactions = response.reactions * to_columns;
  for (Index i = 0; i < reactions.rows(); ++i) {
    const auto [support, mode] = restraints_[i];
    influence.reactions.middleRows<6>(6 * static_cast<Index>(support)) +=
        plane_.col(mode) * reactions.row(i);
  }
}

std::vector<double> Workholding::twice_energies(const VectorXd& reactions) const {
  std::vector<double> energies(support_count_);
  for (Index i = 0; i < reactions.size(); ++i) {
    energies[restraints_[i].support] += compliances_(i) * reactions(i) * reactions(i);
  }
  return energies;
}

Plane plane_of(std::span<const model::Direction> directions) {
  Plane plane = Plane::Zero(6, static_cast<Index>(directions.size()));
  for (Index mode = 0; mode < plane.cols(); ++mode) {
    plane(directions[mode], mode) = 1;
  }
  return plane;
}

Index direction_of(const Plane& plane, Index mode) {
  Index direction = 0;
  plane.col(mode).cwiseAbs().maxCoeff(&direction);
  return direction;
}

}  // namespace shaftflex::solver
