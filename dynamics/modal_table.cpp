#include "dynamics/modal_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "analytic/beam_model.hpp"

namespace shaftflex::dynamics {
namespace {

using model::Vector6;

/// A mesh of tetrahedra parts twins by up to this share of their frequency.
constexpr double twin_spread = 0.003;

double hertz(const model::Mode& mode) {
  return mode.angular_frequency / (2 * std::numbers::pi);
}

/// The mass (t) and rotary inertia (t·mm²) that go with each station, by Direction.
std::vector<Vector6> lumped_inertias(const model::Case& job, std::span<const double> stations) {
  const double step = stations[1] - stations[0];
  const double density = job.material.density.value() * 1e-9 * model::tonnes_per_kg;
  std::vector<Vector6> inertias(stations.size());
  for (std::size_t i = 0; i < stations.size(); ++i) {
    const model::SectionProperties section = job.shaft.properties(stations[i]);
    const double polar = section.second_moment.trace();
    inertias[i] << section.area, section.area, section.area, polar / 2, polar / 2, polar;
    inertias[i] *= density * step;
  }
  inertias.front() /= 2;
  inertias.back() /= 2;
  for (const model::Support& support : job.supports()) {
    inertias[std::lround(support.z / step)].head<3>().array() +=
        support.vibration.mass * model::tonnes_per_kg;
  }
  return inertias;
}

ModeKind kind_of(const model::Mode& mode, std::span<const Vector6> inertias) {
  Vector6 shares = Vector6::Zero();
  for (std::size_t i = 0; i < inertias.size(); ++i) {
    shares += inertias[i].cwiseProduct(mode.motion[i].cwiseAbs2());
  }
  // The modal mass is 1, so what rigid sections do not account for is in the wall.
  const double axial = shares(model::axial);
  const double torsion = shares(model::about_axial);
  const std::array by_kind{shares.sum() - axial - torsion, axial, torsion, 1 - shares.sum()};
  return static_cast<ModeKind>(std::ranges::max_element(by_kind) - by_kind.begin());
}

std::vector<double> shape_of(const model::Mode& mode, ModeKind kind) {
  std::vector<double> shape = mode.wall;
  if (kind != ModeKind::wall) {
    Vector6 along = Vector6::Unit(kind == ModeKind::axial ? model::axial : model::about_axial);
    if (kind == ModeKind::bending) {
      const auto across = [](const Vector6& motion) { return motion.head<2>().norm(); };
      along = std::ranges::max(mode.motion, {}, across);
      along.tail<4>().setZero();
    }
    std::ranges::transform(mode.motion, shape.begin(),
                           [&](const Vector6& motion) { return along.dot(motion); });
  }
  const double peak = std::ranges::max(shape, {}, [](double value) { return std::abs(value); });
  for (double& value : shape) {
    value = peak == 0 ? 0 : value / peak;
  }
  return shape;
}

}  // namespace

std::vector<ModeEntry> tabulate_modes(const ModalShaft& shaft, std::span<const double> stations) {
  const model::Case& job = shaft.job;
  std::vector<model::Mode> modes = shaft.modes.list;
  for (model::Mode& mode : modes) {
    mode.motion.erase(mode.motion.begin(), mode.motion.end() - std::ssize(stations));
    mode.wall.erase(mode.wall.begin(), mode.wall.end() - std::ssize(stations));
  }
  const std::vector<Vector6> inertias = lumped_inertias(job, stations);

  // The n-th mode of a kind is set beside the beam's n-th of that kind.
  std::array<std::vector<double>, 4> of_beam;
  const analytic::BeamModel beam(job, analytic::Theory::timoshenko);
  for (const model::Mode& mode : beam.modes(stations, modes.size() + 6).list) {
    of_beam[static_cast<int>(kind_of(mode, inertias))].push_back(hertz(mode));
  }

  std::array<std::size_t, 4> seen{};
  std::vector<ModeEntry> table;
  for (std::size_t i = 0; i < modes.size(); ++i) {
    const model::Mode& mode = modes[i];
    const ModeKind kind = kind_of(mode, inertias);
    const std::vector<double>& alike = of_beam[static_cast<int>(kind)];
    const std::size_t order = seen[static_cast<int>(kind)]++;
    const auto first_twin = std::ranges::find_if(table, [&](const ModeEntry& entry) {
      return entry.kind == kind && !entry.twin && hertz(mode) < (1 + twin_spread) * entry.frequency;
    });
    if (job.shaft.round() && kind == ModeKind::bending && first_twin != table.end()) {
      first_twin->twin = true;
      continue;
    }
    table.push_back(
        {.index = i,
         .kind = kind,
         .frequency = hertz(mode),
         .beam_frequency = order < alike.size() ? std::optional(alike[order]) : std::nullopt,
         .damping_ratio = damping_ratio(job, mode),
         .in_supports = std::accumulate(mode.in_supports.begin(), mode.in_supports.end(), 0.0),
         .shape = shape_of(mode, kind)});
  }
  return table;
}

}  // namespace shaftflex::dynamics
