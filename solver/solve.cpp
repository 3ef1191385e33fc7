#include "solver/solve.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "meshing/meridian.hpp"
#include "meshing/volume.hpp"
#include "model/limits.hpp"
#include "solver/cluster.hpp"
#include "solver/harmonic_model.hpp"
#include "solver/refinement.hpp"
#include "solver/solid_model.hpp"

namespace shaftflex::solver {

namespace {

/// A steady within 0.5 % of the radius of an edge is moved onto it: tetrahedra cannot fill the gap.
model::Case without_slivers(model::Case job) {
  const std::vector<double> breaks = job.shaft.breaks();
  for (model::Steady& steady : job.clamping.steadies) {
    const double edge =
        std::ranges::min(breaks, {}, [&](double z) { return std::abs(z - steady.position); });
    const bool taken = std::ranges::count(job.supports(), edge, &model::Support::z) > 0;
    if (!taken && !steady.trail &&
        std::abs(edge - steady.position) < 0.005 * job.shaft.profile.section(edge).outer) {
      steady.position = edge;
    }
  }
  return job;
}

/// A stiff follower leaves next to no compliance anywhere, and no mesh has a face at its section.
double share_of_tensor(const model::Case& job) {
  return job.followers(0).empty() ? 0 : 0.25;
}

}  // namespace

model::Solution solve_harmonic(const model::Case& job, std::span<const double> stations,
                               double accuracy, const model::Progress& progress) {
  constexpr double ratio = 0.6;
  const auto build = [&](double scale) {
    progress("meshing", 0);
    const auto harmonic = std::make_shared<const HarmonicModel>(job, scale, progress);
    return MeshLadder::Rung{harmonic, harmonic->unknowns()};
  };
  return refine({.build = build,
                 .ratio = ratio,
                 .first_estimate = 3 * meshing::estimate_meridian_nodes(job.shaft.outline(),
                                                                        job.supports(), ratio),
                 .unknown_limit = model::limits::harmonic_unknowns,
                 .leniency = {.share_of_tensor = share_of_tensor(job)}},
                stations, accuracy);
}

model::Solution solve_solid(const model::Case& exact_job, std::span<const double> stations,
                            double accuracy, const model::Progress& progress) {
  constexpr double ratio = 0.68;
  const model::Case job = without_slivers(exact_job);
  const std::size_t limit = model::limits::solid_unknowns_per_rank *
                            std::min(Cluster::size(), model::limits::counted_ranks);
  const auto build = [&](double scale) {
    progress("meshing", 0);
    Mesh<3> mesh = meshing::mesh_volume(job.shaft, job.supports(), scale);
    const std::size_t unknowns = 3 * mesh.nodes.size();
    refuse_past_limit(static_cast<double>(unknowns) / 1.25, limit);  // the ladder can only aim
    progress(fmt::format("factorising {} unknowns", unknowns), 0);
    return MeshLadder::Rung{std::make_shared<const SolidModel>(job, std::move(mesh), progress),
                            unknowns};
  };
  return refine(
      {.build = build,
       .ratio = ratio,
       .first_estimate = 3 * meshing::estimate_volume_nodes(job.shaft, job.supports(), ratio),
       .unknown_limit = limit,
       // Tetrahedra cannot follow the thin layer at a chuck, where little moves anyway.
       .leniency = {.neighbourhood = 0.5, .share_of_tensor = share_of_tensor(job)}},
      stations, accuracy);
}

}  // namespace shaftflex::solver
