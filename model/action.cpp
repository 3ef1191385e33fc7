#include "model/action.hpp"

#include <cmath>
#include <numbers>

namespace shaftflex::model {
namespace {

constexpr double standard_gravity = 9.80665;  // N/kg

void add_end_loads(const Case& job, std::vector<Action>& all) {
  const Clamping& clamping = job.clamping;
  const double length = job.shaft.length();
  const SectionLoad at_tail{length, Vector6::Unit(about_tangential)};
  if (clamping.axial_force.given()) {
    // Even on the axis, the force bends a part whose sections are not all centred there.
    const Vector3 to_axis = Vector3(0, 0, length) - job.shaft.centroid(length);
    all.push_back({.name = "eccentric force",
                   .loads = {{length, rigid_link(to_axis).row(axial).transpose()}},
                   .factors = {clamping.axial_force, 1}});
    if (clamping.eccentricity.given()) {
      all.push_back({.name = "eccentric force",
                     .loads = {at_tail},
                     .factors = {clamping.axial_force, clamping.eccentricity}});
    }
  }
  if (clamping.headstock_moment.given()) {
    all.push_back({.name = "end moments",
                   .loads = {{0, -at_tail.load}},
                   .factors = {clamping.headstock_moment, 1}});
  }
  if (clamping.tailstock_moment.given()) {
    all.push_back(
        {.name = "end moments", .loads = {at_tail}, .factors = {clamping.tailstock_moment, 1}});
  }
}

void add_gaps(const Case& job, std::vector<Action>& all) {
  if (std::ranges::none_of(job.clamping.steadies, &Steady::gap)) {
    return;
  }
  const std::vector<Support> supports = job.supports_at(0);
  for (std::size_t i = 0; i < supports.size(); ++i) {
    for (const Direction direction : {radial, tangential}) {
      if (supports[i].gap > 0) {
        all.push_back({.name = supports[i].name + " gap",
                       .shifts = {{i, direction, 1}},
                       .gap = supports[i].gap});
      }
    }
  }
}

}  // namespace

std::vector<Action> actions(const Case& job) {
  std::vector<Action> all;
  if (job.gravity_angle) {
    const double angle = *job.gravity_angle * std::numbers::pi / 180;
    const double weight = job.material.density.value() * 1e-9 * standard_gravity;
    all.push_back(
        {.name = "weight", .weight = {weight * std::cos(angle), weight * std::sin(angle)}});
  }
  if (!job.loads.empty()) {
    all.push_back({.name = "loads", .loads = job.loads});
  }
  if (job.clamping.offset != 0) {
    all.push_back({.name = "tailstock offset", .shifts = {{1, radial, -job.clamping.offset}}});
  }
  add_end_loads(job, all);
  add_gaps(job, all);
  return all;
}

bool plain(const Case& job) {
  const auto follows = [](const Steady& steady) { return steady.trail.has_value(); };
  return std::ranges::none_of(job.clamping.steadies, follows) && actions(job).empty();
}

}  // namespace shaftflex::model
