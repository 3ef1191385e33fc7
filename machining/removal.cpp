#include "machining/removal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analytic/beam_model.hpp"
#include "machining/excess.hpp"
#include "machining/survey.hpp"
#include "model/positions.hpp"

namespace shaftflex::machining {
namespace {

using model::StationCompliance;

constexpr std::size_t most_samples = 80;

class RemovalModel final : public model::ComplianceModel {
 public:
  /// A solve of the true shaft with the tool at one position, beside what was foreseen for it.
  struct Sample {
    StationCompliance solved;
    StationCompliance foreseen;
    model::MeshLevel mesh;
  };

  /// `fixed` is a model of fixed_case(); null to take every station from the solver's closed
  /// forms.
  RemovalModel(const model::Case& job, Stock stock, Solver solver,
               std::shared_ptr<const ComplianceModel> fixed)
      : job_(job),
        stock_(std::move(stock)),
        solver_(std::move(solver)),
        fixed_(std::move(fixed)),
        fixed_beam_(fixed_case(job, stock_), analytic::Theory::timoshenko) {}

  /// The shaft as it is between the headstock and the tool, where most of the load goes.
  static model::Case fixed_case(const model::Case& job, const Stock& stock) {
    const model::Travel travel = job.travel();
    return frozen_at(job, travel.towards_headstock() ? stock.before() : stock.after(),
                     (travel.from + travel.to) / 2);
  }

  std::vector<StationCompliance> at(std::span<const double> stations) const override {
    if (fixed_) {
      return from_fixed(fixed_->at(stations));
    }
    std::vector<StationCompliance> answers;
    for (const double z : stations) {
      answers.push_back(
          solver_(frozen_at(job_, stock_.sections_at(z), z), std::array{z}).stations.front());
    }
    return answers;
  }

  /// The answers at the stations where the fixed shaft gave these.
  std::vector<StationCompliance> from_fixed(std::vector<StationCompliance> stations) const {
    for (StationCompliance& station : stations) {
      station = with_excess(carry_over(station), remainder(station.z));
    }
    return stations;
  }

  /// Solves at these positions, and from now on interpolates through them.
  std::vector<Sample> add_samples(std::span<const double> positions, double peak) {
    const std::vector<StationCompliance> on_fixed = fixed_->at(positions);
    const std::vector<StationCompliance> foreseen = from_fixed(on_fixed);
    std::vector<Sample> samples(positions.size());
    solver_.for_each(positions.size(), [&](std::size_t i) {
      auto t0 = std::chrono::steady_clock::now();
      const model::Solution solution =
          solver_.solve_to(frozen_at(job_, stock_.at(positions[i]), positions[i]),
                           std::array{positions[i]}, {solver_.accuracy, peak});
      if (getenv("DBG")) {
        auto c = carry_over(on_fixed[i]);
        auto& s = solution.stations[0];
        fprintf(
            stderr,
            "S %8.3f ms %5.1f meshes %zu dofs %zu est %.3f axis %.4f wall %.4f (%.4f) miss %.3f\n",
            positions[i],
            std::chrono::duration<double>(std::chrono::steady_clock::now() - t0).count() * 1e3,
            solution.meshes.size(), solution.meshes.back().unknowns,
            100 * solution.meshes.back().error_estimate, 100 * (s.axis() - c.axis()) / peak,
            100 * (s.wall - c.wall) / peak, 100 * c.wall / peak,
            100 * (s.tensor() - foreseen[i].tensor()).cwiseAbs().maxCoeff() / peak);
      }
      samples[i] = {solution.stations.front(), foreseen[i], solution.meshes.back()};
    });
    for (std::size_t i = 0; i < positions.size(); ++i) {
      remainders_[positions[i]] = excess_of(samples[i].solved, carry_over(on_fixed[i]));
    }
    return samples;
  }

  std::size_t sample_count() const { return remainders_.size(); }

  model::Deformation deform(std::span<const model::ToolLoad> loads) const override {
    std::vector<model::Frame> frames(loads.size());
    solver_.for_each(loads.size(), [&](std::size_t i) {
      frames[i] = solve_true_shaft(loads[i].z).model->deform(loads.subspan(i, 1))(0);
    });
    return [made = std::move(frames)](std::size_t load) { return made[load]; };
  }

 private:
  model::Solution solve_true_shaft(double z) const {
    return solver_(frozen_at(job_, stock_.at(z), z), std::array{z});
  }

  /// The true shaft as a beam, with what finite elements add to the fixed shaft as a beam.
  StationCompliance carry_over(const StationCompliance& on_fixed) const {
    const std::array z{on_fixed.z};
    const analytic::BeamModel beam(frozen_at(job_, stock_.sections_at(on_fixed.z), on_fixed.z),
                                   analytic::Theory::timoshenko);
    return carried_over(on_fixed, fixed_beam_.at(z).front(), beam.at(z).front());
  }

  Excess remainder(double z) const {
    if (remainders_.empty()) {
      return {};
    }
    const auto next = remainders_.lower_bound(z);
    if (next == remainders_.begin() || next == remainders_.end()) {
      return (next == remainders_.end() ? std::prev(next) : next)->second;
    }
    const auto previous = std::prev(next);
    return blend(previous->second, next->second,
                 (z - previous->first) / (next->first - previous->first));
  }

  model::Case job_;
  Stock stock_;
  Solver solver_;
  std::shared_ptr<const ComplianceModel> fixed_;
  analytic::BeamModel fixed_beam_;
  std::map<double, Excess> remainders_;
};

/// The ends of the pass, and the shoulders and supports between them unless there are many.
std::vector<double> first_positions(const model::Case& job) {
  const std::vector<double> positions = model::distinct(kink_positions(job), 0.01);
  return positions.size() > 16 || positions.size() < 2 ? even_stations(job.travel(), 9) : positions;
}

}  // namespace

bool changes_along_pass(const model::Case& job, const Stock& stock) {
  return stock.shrinks() || !job.clamping.axial_force.constant();
}

model::Case frozen_at(model::Case job, model::Shaft shaft, double z) {
  job.shaft = std::move(shaft);
  job.clamping.axial_force = job.clamping.axial_force.held_at(z);
  return job;
}

PassSolution solve_with_removal(const model::Case& job, const Stock& stock,
                                std::span<const double> stations, std::span<const double> exact,
                                const Solver& solver) {
  model::Solution fixed = solver(RemovalModel::fixed_case(job, stock), stations);
  const bool closed_form = fixed.meshes.empty();
  const auto removal =
      std::make_shared<RemovalModel>(job, stock, solver, closed_form ? nullptr : fixed.model);
  PassSolution solution{removal, std::move(fixed.stations), fixed.meshes, fixed.warnings};
  if (closed_form) {
    solution.stations = removal->at(stations);
    return solution;
  }

  double peak = 0;
  for (const StationCompliance& station : removal->from_fixed(solution.stations)) {
    peak = std::max(peak, station.tensor().diagonal().maxCoeff());
  }
  double& estimate = solution.meshes.back().error_estimate;
  const auto sample = [&](std::span<const double> positions) {
    // How many solves are needed is not known beforehand; about twenty are usual.
    const auto done = static_cast<double>(removal->sample_count());
    solver.monitor.progress("removal",
                            done / std::max(20.0, done + static_cast<double>(positions.size())));
    std::vector<double> misses;
    for (const auto& [solved, foreseen, mesh] : removal->add_samples(positions, peak)) {
      estimate = std::max(estimate, mesh.error_estimate);
      misses.push_back((solved.tensor() - foreseen.tensor()).cwiseAbs().maxCoeff() / peak);
    }
    return misses;
  };

  const std::vector<double> first = first_positions(job);
  sample(first);
  std::vector<std::array<double, 2>> stretches;
  for (std::size_t i = 1; i < first.size(); ++i) {
    stretches.push_back({first[i - 1], first[i]});
  }
  while (!stretches.empty()) {
    std::vector<double> middles;
    middles.reserve(stretches.size());
    for (const auto [from, to] : stretches) {
      middles.push_back((from + to) / 2);
    }
    const std::vector<double> misses = sample(middles);
    std::vector<std::array<double, 2>> halves;
    for (std::size_t i = 0; i < middles.size(); ++i) {
      const auto [from, to] = stretches[i];
      if (std::ranges::upper_bound(stations, from) == std::ranges::lower_bound(stations, to)) {
        continue;  // no station depends on this stretch
      }
      if (misses[i] > solver.accuracy && removal->sample_count() + halves.size() < most_samples) {
        halves.insert(halves.end(), {{from, middles[i]}, {middles[i], to}});
      } else {
        estimate = std::max(estimate, misses[i]);
      }
    }
    stretches = std::move(halves);
  }
  sample(exact);

  if (estimate > solver.accuracy && solution.warnings.empty()) {
    solution.warnings.push_back(fmt::format(
        "the accuracy of {:.2g} % was not reached: with the changing shaft solved at {} "
        "positions, the error is about {:.2g} %",
        100 * solver.accuracy, removal->sample_count(), 100 * estimate));
  }
  solution.stations = removal->from_fixed(std::move(solution.stations));
  return solution;
}

}  // namespace shaftflex::machining
