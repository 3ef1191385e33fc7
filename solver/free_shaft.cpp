#include "solver/free_shaft.hpp"

#include <tbb/parallel_for.h>
#include <algorithm>
#include <cassert>

#include "model/influence.hpp"
#include "solver/kinematics.hpp"
#include "solver/sampling.hpp"

namespace shaftflex::solver {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The probes of several stations, as the columns of one matrix with the loads first.
template <class Kinematics>
struct FreeShaft<Kinematics>::Batch {
  struct Columns {
    std::vector<Index> probes;
    std::vector<Index> loads;
    MatrixXd unresolved;  ///< between the probes of the sections
  };

  std::vector<Columns> stations;
  SparseMatrix probes;
  Index load_count = 0;
};

template <class Kinematics>
FreeShaft<Kinematics>::FreeShaft(const Mesh<dim>& mesh, const Kinematics& kinematics,
                                 const model::Case& job, std::span<const Plane> planes,
                                 const Factorise& factorise)
    : mesh_(mesh),
      kinematics_(kinematics),
      material_(job.material),
      releases_(nodal_rigid_modes(mesh, kinematics)),
      restraints_(releases_.rows(), 0) {
  assert(job.clamping.axial_force.constant());
  const std::vector<model::Support> supports = job.supports();
  const Constraints constraints = constrain(mesh, kinematics, supports);
  const MatrixXd actions = action_loads(job, planes);
  expansion_ = constraints.expansion();
  if (job.clamping.axial_force.most() == 0) {
    stiffness_ = factorise(constraints, SparseMatrix(releases_.rows(), releases_.rows()));
    supports_.stiffening.setZero(releases_.cols(), releases_.cols());
  } else {
    factorise_stressed(job, constraints, factorise);
  }

  const std::vector<model::Direction> directions = kinematics.directions();
  for (std::size_t support = 0; support < supports.size() && !directions.empty(); ++support) {
    const SparseMatrix probes = section_loads(job, supports[support].z);
    for (Index mode = 0; mode < probes.cols(); ++mode) {
      if (supports[support].stiffness[directions[mode]] > 0) {
        supports_.restraints.push_back({support, mode});
        restraints_.conservativeResize(restraints_.rows(), restraints_.cols() + 1);
        restraints_.rightCols(1) = probes.col(mode);
      }
    }
  }
  under_unit_reactions_ = anchored(restraints_);
  under_actions_ = anchored(actions);
  supports_.own = restraints_.transpose() * under_unit_reactions_;
  supports_.to_actions = restraints_.transpose() * under_actions_;
  supports_.rigid = restraints_.transpose() * releases_;
  supports_.rigid_of_actions = actions.transpose() * releases_;
}

template <class Kinematics>
void FreeShaft<Kinematics>::factorise_stressed(const model::Case& job,
                                               const Constraints& constraints,
                                               const Factorise& factorise) {
  const double tension = job.clamping.axial_force.most();
  const SparseMatrix slopes = sample_slope(mesh_, kinematics_, job.shaft);
  SparseMatrix addition = tension * SparseMatrix(slopes.transpose() * slopes);

  const Index modes = releases_.cols();
  const double prop = 10 * material_.youngs_modulus * job.shaft.profile.largest_diameter();
  std::vector<std::uint32_t> propped;
  for (const model::Support& support : job.supports()) {
    if (tension < 0 && (support.z > 0 || support.kind != model::SupportKind::chuck)) {
      std::ranges::copy(grip(mesh_, releases_, support.z), std::back_inserter(propped));
    }
  }
  MatrixXd resisted = MatrixXd::Zero(releases_.rows(), modes + std::ssize(propped));
  resisted.leftCols(modes) = addition * releases_;
  releases_.conservativeResizeLike(MatrixXd::Zero(resisted.rows(), resisted.cols()));
  MatrixXd& stiffening = supports_.stiffening = MatrixXd::Zero(resisted.cols(), resisted.cols());
  stiffening.leftCols(modes) = releases_.transpose() * resisted.leftCols(modes);
  // A prop k on the unknown q is undone by a force c with the energy ½ c² / k - c q.
  for (Index i = modes; i < resisted.cols(); ++i) {
    const std::uint32_t unknown = propped[i - modes];
    addition.coeffRef(unknown, unknown) += prop;
    resisted(unknown, i) = -1;
    stiffening(i, i) = 1 / prop;
  }

  stiffness_ = factorise(constraints, SparseMatrix(expansion_.transpose() * addition) * expansion_);
  const MatrixXd yielded = anchored(resisted);
  releases_ -= yielded;
  stiffening -= resisted.transpose() * yielded;
}

template <class Kinematics>
MatrixXd FreeShaft<Kinematics>::anchored(const MatrixXd& forces) const {
  return forces.cols() == 0 ? forces
                            : expansion_ * stiffness_->solve(expansion_.transpose() * forces);
}

template <class Kinematics>
SparseMatrix FreeShaft<Kinematics>::section_loads(const model::Case& job, double z) const {
  return probes({cut_section(mesh_, job.shaft.length(), z, false)});
}

template <class Kinematics>
MatrixXd FreeShaft<Kinematics>::action_loads(const model::Case& job,
                                             std::span<const Plane> planes) const {
  const std::vector<model::Action> actions = model::actions(job);
  MatrixXd loads = MatrixXd::Zero(releases_.rows(), std::ssize(planes) * std::ssize(actions));
  for (Index i = 0; i < std::ssize(actions) && !planes.empty(); ++i) {
    // `units` has the forces of a unit load in each of the kinematics' rigid motions.
    const auto add = [&](const MatrixXd& units, const model::Vector6& load) {
      for (Index plane = 0; plane < std::ssize(planes); ++plane) {
        loads.col(plane * std::ssize(actions) + i) += units * (planes[plane].transpose() * load);
      }
    };
    for (const auto& [z, load] : actions[i].loads) {
      add(section_loads(job, z), load);
    }
    if (!actions[i].weight.isZero(0)) {
      const SparseMatrix samples = sample_displacement(mesh_, kinematics_);
      add(samples.transpose() * (samples * releases_),
          (model::Vector6() << actions[i].weight, 0, 0, 0, 0).finished());
    }
  }
  return loads;
}

template <class Kinematics>
typename FreeShaft<Kinematics>::Batch FreeShaft<Kinematics>::gather(
    std::span<const Station* const> stations) const {
  Batch batch;
  std::vector<Eigen::Triplet<double>> entries;
  Index columns = 0;
  const auto append = [&](const Probes& probes, typename Batch::Columns& station) {
    for (const auto& entry : probes.entries) {
      entries.emplace_back(entry.row(), columns + entry.col(), entry.value());
    }
    for (Index i = 0; i < probes.unresolved.cols(); ++i) {
      station.probes.push_back(columns++);
    }
  };

  std::vector<std::vector<Probes>> motions(stations.size());
  tbb::parallel_for(std::size_t{0}, stations.size(), [&](std::size_t i) {
    for (const SectionCut<dim>& section : *stations[i]) {
      motions[i].push_back(section_probes(mesh_, kinematics_, material_, section));
    }
  });
  for (std::size_t i = 0; i < stations.size(); ++i) {
    const Station& sections = *stations[i];
    const Index modes = motions[i].front().unresolved.cols();
    auto& station = batch.stations.emplace_back();
    station.unresolved.setZero(modes * std::ssize(sections), modes * std::ssize(sections));
    for (Index j = 0; j < std::ssize(sections); ++j) {
      append(motions[i][j], station);
      for (Index k = 0; k < std::ssize(sections); ++k) {
        if (std::abs(sections[j].z - sections[k].z) <= model::coincidence) {
          station.unresolved.block(modes * j, modes * k, modes, modes) = motions[i][j].unresolved;
        }
      }
    }
    if (const auto& wall = sections.front().wall) {
      append(point_probe(mesh_, kinematics_, wall->outside), station);
    }
    station.loads = station.probes;
  }
  batch.load_count = columns;
  for (std::size_t i = 0; i < stations.size(); ++i) {
    if (const auto& wall = stations[i]->front().wall) {
      append(point_probe(mesh_, kinematics_, wall->bore), batch.stations[i]);
    }
  }
  batch.probes.resize(releases_.rows(), columns);
  batch.probes.setFromTriplets(entries.begin(), entries.end());
  return batch;
}

template <class Kinematics>
std::vector<StationFlexibility> FreeShaft<Kinematics>::at(
    std::span<const Station* const> stations, const std::function<void(std::size_t)>& done) const {
  constexpr std::size_t batch_size = 8;
  std::vector<StationFlexibility> answers;
  for (std::size_t first = 0; first < stations.size(); first += batch_size) {
    const Batch batch =
        gather(stations.subspan(first, std::min(batch_size, stations.size() - first)));
    const MatrixXd own =
        stiffness_->influence(expansion_.transpose() * batch.probes, batch.load_count);
    const MatrixXd to_supports = batch.probes.transpose() * under_unit_reactions_;
    const MatrixXd to_actions = batch.probes.transpose() * under_actions_;
    const MatrixXd rigid = batch.probes.transpose() * releases_;
    for (const auto& station : batch.stations) {
      answers.push_back(
          {own(station.probes, station.loads), to_supports(station.probes, Eigen::all),
           to_actions(station.probes, Eigen::all), rigid(station.probes, Eigen::all)});
      const Index motions = station.unresolved.cols();
      answers.back().own.topLeftCorner(motions, motions) += station.unresolved;
    }
    if (done) {
      done(answers.size());
    }
  }
  return answers;
}

template <class Kinematics>
SparseMatrix FreeShaft<Kinematics>::probes(const Station& station) const {
  return gather(std::array{&station}).probes;
}

template <class Kinematics>
VectorXd FreeShaft<Kinematics>::displacement(const Station& station, const LoadState& state) const {
  return displacement(VectorXd(probes(station).leftCols(state.loads.size()) * state.loads), state);
}

template <class Kinematics>
VectorXd FreeShaft<Kinematics>::displacement(const VectorXd& forces, const LoadState& state) const {
  return anchored(forces) + under_actions_.leftCols(state.actions.size()) * state.actions +
         under_unit_reactions_ * state.reactions + releases_ * state.releases;
}

template <class Kinematics>
std::array<VectorXd, 2> FreeShaft<Kinematics>::felt_at_supports(const VectorXd& forces) const {
  return {under_unit_reactions_.transpose() * forces, releases_.transpose() * forces};
}

template <int dim>
std::vector<SectionCut<dim>> cut_station(const Mesh<dim>& mesh, const model::Case& job, double z) {
  std::vector<SectionCut<dim>> sections;
  for (const double at : model::moving_sections(job, z)) {
    sections.push_back(
        cut_section(mesh, job.shaft.length(), at, sections.empty() && wall_can_give(job, z)));
  }
  return sections;
}

template class FreeShaft<Harmonic>;
template std::vector<SectionCut<2>> cut_station(const Mesh<2>&, const model::Case&, double);

template class FreeShaft<Cartesian>;
template std::vector<SectionCut<3>> cut_station(const Mesh<3>&, const model::Case&, double);

}  // namespace shaftflex::solver
