#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "advice/remedy.hpp"
#include "advice/search.hpp"

namespace shaftflex::advice {
namespace {

using model::Case;

/// Of the elastic limit. The nominal stress knows nothing of notches, or of the grip.
constexpr double share_of_yield = 0.9;

/// More than a lathe's spindle and tailstock can be asked to bear (N).
constexpr double most_pull = 100'000;

/// Sets the eccentricity of a trial that already has its tension.
using Steer = std::function<void(const Problem&, Trial&)>;

double allowed_stress(const Case& job) {
  return share_of_yield * job.material.elastic_limit();
}

double least_area(const model::Shaft& shaft) {
  double area = HUGE_VAL;
  for (const double z : machining::plan_survey({.shaft = shaft}).positions) {
    area = std::min(area, shaft.properties(std::clamp(z, 1e-3, shaft.length() - 1e-3)).area);
  }
  return area;
}

Trial under_tension(const Problem& problem, double tension, const Steer& steer) {
  Case job = with_tailstock(problem);
  job.clamping.axial_force = tension;
  job.clamping.eccentricity = steer ? 1 : 0;
  Trial trial = problem.trial(job);
  if (steer) {
    steer(problem, trial);
  }
  return trial;
}

/// The least tension that holds, or else the most that the material bears.
Case least_tension(const Problem& problem, const Steer& steer) {
  if (problem.job.clamping.scheme == model::Scheme::chuck &&
      problem.excess(with_tailstock(problem)) <= 1) {
    throw Unsuitable{};  // the tail centre that it needs would do by itself
  }
  const double allowed = allowed_stress(problem.job);
  const double area = least_area(problem.job.shaft);
  const double most = tidy(std::min(0.99 * allowed * area, most_pull));
  const double needed = boldest(tidy(most / 300), most, [&](double tension) {
    return under_tension(problem, tension, steer).spread() / problem.target;
  });
  double tension = needed;
  for (int attempt = 0; attempt < 8 && tension > 0; ++attempt) {
    const Trial trial = under_tension(problem, tension, steer);
    const double surplus = trial.stress() - allowed;
    if (surplus <= 0) {
      return trial.job();
    }
    tension = tidy(std::max(tension - surplus * area - 0.01 * tension, tension / 3));
  }
  throw Unsuitable{"with any useful tension the shaft would yield"};
}

std::string note_on(const Case& job) {
  return fmt::format(
      "The tailstock must grip and pull. The stress stays within {:.0f} MPa, {:g} % of {}.",
      allowed_stress(job), 100 * share_of_yield,
      job.material.yield_strength ? "the yield strength"
                                  : "a yield strength guessed as 0.2 % of E");
}

/// How far off the axis the tailstock may pull (mm).
double reach(const Problem& problem) {
  if (const model::Clamping& clamping = problem.job.clamping;
      clamping.scheme == model::Scheme::two_chucks && clamping.tailstock.tilt == model::rigid) {
    throw Unsuitable{"a rigid chuck takes the whole moment"};
  }
  return problem.job.shaft.profile.largest_diameter();
}

void set_eccentricity(Case& job, double eccentricity) {
  job.clamping.eccentricity = model::Schedule({{0, eccentricity}});
}

void steer_constant(const Problem& problem, Trial& trial) {
  const auto at = [&](double eccentricity) -> const Trial& {
    return trial.retune([&](Case& job) { set_eccentricity(job, eccentricity); });
  };
  at(tidy(best_between(-reach(problem), reach(problem), 1,
                       [&](double eccentricity) { return at(eccentricity).spread(); })));
}

void steer_along_pass(const Problem& problem, Trial& trial) {
  const model::Schedule program = program_within(trial, 0.85 * problem.target, 0, -reach(problem),
                                                 reach(problem), set_eccentricity);
  // A new survey, with the program's own points in it.
  Case job = trial.job();
  job.clamping.eccentricity = program;
  trial = problem.trial(job);
}

Proposal tension(const Problem& problem) {
  const Case job = least_tension(problem, {});
  return {job, fmt::format("Tension of {:g} N", job.clamping.axial_force.most()), note_on(job)};
}

Proposal eccentric_tension(const Problem& problem) {
  const Case job = least_tension(problem, steer_constant);
  return {job,
          fmt::format("Tension of {:g} N, {:g} mm off the axis", job.clamping.axial_force.most(),
                      job.clamping.eccentricity.most()),
          note_on(job)};
}

Proposal programmed_eccentricity(const Problem& problem) {
  const Case job = least_tension(problem, steer_along_pass);
  const model::Schedule& eccentricity = job.clamping.eccentricity;
  if (eccentricity.constant()) {
    throw Unsuitable{"a constant eccentricity does as well"};
  }
  return {job,
          fmt::format("Tension of {:g} N, programmed from {:g} to {:g} mm off the axis",
                      job.clamping.axial_force.most(), eccentricity.least(), eccentricity.most()),
          note_on(job)};
}

}  // namespace

std::vector<Remedy> tension_remedies() {
  return {{"tension", Effort::rig, tension},
          {"eccentric-tension", Effort::rig, eccentric_tension},
          {"programmed-eccentricity", Effort::rig, programmed_eccentricity}};
}

}  // namespace shaftflex::advice
