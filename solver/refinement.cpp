#include "solver/refinement.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "model/errors.hpp"

namespace shaftflex::solver {

double relative_change(std::span<const model::StationCompliance> coarse,
                       std::span<const model::StationCompliance> fine, const Leniency& leniency) {
  const double neighbourhood = leniency.neighbourhood;
  double peak_axis = 0;
  double peak_tensor = 0;
  for (const model::StationCompliance& station : fine) {
    peak_axis = std::max(peak_axis, station.axis());
    peak_tensor = std::max(peak_tensor, station.tensor().diagonal().maxCoeff());
  }

  double largest = 0;
  const auto compare = [&](double change, double size) {
    if (change != 0) {
      largest = std::max(largest, std::abs(change) / size);
    }
  };
  // Compliance vanishes at a rigid support, so small values are judged against a floor.
  for (std::size_t i = 0; i < fine.size(); ++i) {
    double nearby =
        std::max({fine[i].axis(), 0.01 * peak_axis, leniency.share_of_tensor * peak_tensor});
    for (std::size_t j = 0; neighbourhood > 0 && j < fine.size(); ++j) {
      if (std::abs(fine[j].z - fine[i].z) <= neighbourhood * fine[i].tip.norm()) {
        nearby = std::max(nearby, fine[j].axis());
      }
    }
    compare(fine[i].axis() - coarse[i].axis(), nearby);
    compare((fine[i].tensor() - coarse[i].tensor()).cwiseAbs().maxCoeff(), peak_tensor);
    compare(fine[i].wall - coarse[i].wall,
            std::max(10 * std::abs(fine[i].wall), 0.25 * peak_tensor));
  }
  return largest;
}

void refuse_past_limit(double unknowns, std::size_t limit) {
  if (unknowns > static_cast<double>(limit)) {
    throw model::InputError(
        fmt::format("this shaft needs a mesh of about {:.0f} unknowns, and the limit is {}",
                    unknowns, limit),
        "leave out small details or use a simpler " + model::mention("model"));
  }
}

model::Solution refine(const MeshLadder& ladder, std::span<const double> stations,
                       double accuracy) {
  const auto limit = static_cast<double>(ladder.unknown_limit);
  refuse_past_limit(ladder.first_estimate, ladder.unknown_limit);

  const double error_ratio = ladder.ratio * ladder.ratio;
  model::Solution solution;
  for (double scale = 1;; scale *= ladder.ratio) {
    solution.model.reset();  // its factorisation need not share memory with the next
    const MeshLadder::Rung rung = ladder.build(scale);
    std::vector<model::StationCompliance> answers = rung.model->at(stations);
    if (!std::ranges::all_of(answers,
                             [](const auto& station) { return station.tensor().allFinite(); })) {
      throw model::RunError("the mesh gave no finite answer", "simplify the part's finest details");
    }
    const bool first = solution.meshes.empty();
    const double estimate = first ? 0
                                  : relative_change(solution.stations, answers, ladder.leniency) *
                                        error_ratio / (1 - error_ratio);
    solution.model = rung.model;
    solution.stations = std::move(answers);
    solution.meshes.push_back({rung.unknowns, estimate});
    if (first) {
      continue;
    }
    if (estimate <= accuracy) {
      return solution;
    }
    // Unknowns grow a little faster at each rung than at the one before.
    const auto unknowns = static_cast<double>(rung.unknowns);
    const double growth = 1.1 * unknowns / static_cast<double>(solution.meshes.end()[-2].unknowns);
    const double rungs_at_best =
        std::log(accuracy / estimate) / std::log(error_ratio * error_ratio);
    // Refuse now what even an error falling with the fourth power could not reach.
    if (const double needed = unknowns * std::pow(growth, rungs_at_best);
        needed > limit && rungs_at_best > 1) {
      throw model::InputError(
          fmt::format(
              "an accuracy of {:.2g} % needs a mesh of over {:.0f} unknowns, and the limit is {}",
              100 * accuracy, needed, ladder.unknown_limit),
          fmt::format("{} unknowns gave {:.2g} %, so ask for a coarser {}", rung.unknowns,
                      100 * estimate, model::mention("accuracy")));
    }
    if (unknowns * growth > limit) {
      solution.warnings.push_back(fmt::format(
          "the accuracy of {:.2g} % was not reached: the mesh error is about {:.2g} %, and a finer "
          "mesh would pass the limit of {} unknowns",
          100 * accuracy, 100 * estimate, ladder.unknown_limit));
      return solution;
    }
  }
}

}  // namespace shaftflex::solver
