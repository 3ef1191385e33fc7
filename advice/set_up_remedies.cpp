#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "advice/remedy.hpp"
#include "advice/search.hpp"
#include "machining/compensation.hpp"
#include "model/limits.hpp"

namespace shaftflex::advice {
namespace {

using model::Case;
using model::Scheme;

Proposal other_scheme(const Problem& problem, Scheme scheme) {
  const Scheme present = problem.job.clamping.scheme;
  if (scheme == present || present == Scheme::two_chucks) {
    throw Unsuitable{};
  }
  Case job = with_tailstock(problem);
  job.clamping.scheme = scheme;
  const double stiffness = job.clamping.tailstock.radial;
  return {std::move(job),
          scheme == Scheme::two_chucks ? "Hold both ends in chucks"
                                       : "Hold in the chuck, with a tail centre",
          fmt::format("The far end is held by {}.{}", spring_name(stiffness),
                      scheme == Scheme::two_chucks ? " Each end needs a length to grip." : "")};
}

model::Steady new_rest(const Problem& problem) {
  return {.springs = {.radial = problem.rest_stiffness, .tangential = problem.rest_stiffness}};
}

Case with_steadies(const Problem& problem, const std::vector<double>& positions) {
  Case job = problem.job;
  for (const double z : positions) {
    job.clamping.steadies.emplace_back(new_rest(problem)).position = z;
  }
  return job;
}

/// The positions of so many more steadies that leave the least spread.
std::vector<double> best_places(const Problem& problem, int count) {
  const double length = problem.job.shaft.length();
  const auto badness = [&](const std::vector<double>& positions) {
    const Case job = with_steadies(problem, positions);
    std::vector<double> taken;
    std::ranges::transform(job.supports(), std::back_inserter(taken), &model::Support::z);
    std::ranges::sort(taken);
    const auto crowded = [&](double a, double b) { return b - a < 0.005 * length; };
    return std::adjacent_find(taken.begin(), taken.end(), crowded) == taken.end()
               ? problem.excess(job)
               : 1e30;
  };
  const bool free_end = problem.job.clamping.scheme == Scheme::chuck;
  std::vector<double> places;
  if (count == 1) {
    places = {best_between(0, length, 32, [&](double z) { return badness({z}); })};
  } else {
    for (int i = 1; i <= count; ++i) {
      places.push_back(length * (i + 0.03) / (count + (free_end ? 0.15 : 1)));
    }
    places = best_near(places, 0, length, badness);
  }
  const double per_mm = std::pow(10, 3 - std::floor(std::log10(length)));
  for (double& z : places) {
    z = std::min(std::round(z * per_mm) / per_mm, length);
  }
  std::ranges::sort(places);
  return places;
}

Proposal steadies(const Problem& problem) {
  std::vector<double> places;
  for (int count = 1; count <= 3; ++count) {
    places = best_places(problem, count);
    if (problem.excess(with_steadies(problem, places)) <= 1) {
      break;
    }
  }
  return {
      with_steadies(problem, places),
      fmt::format("{} at z = {:g} mm", places.size() == 1 ? "A steady" : "Steadies",
                  fmt::join(places, ", ")),
      fmt::format(
          "A steady counts as {} with no gap. It needs a true seat, and the tool must get past it.",
          spring_name(problem.rest_stiffness))};
}

Proposal follower(const Problem& problem) {
  if (!problem.job.followers(0).empty()) {
    throw Unsuitable{};
  }
  Case job = problem.job;
  job.clamping.steadies.push_back(new_rest(problem));
  // Its pads need room, so it stays as far back as it may.
  const double diameter = job.shaft.profile.largest_diameter();
  const double trail = boldest(tidy(std::min(diameter, job.shaft.length() / 4)),
                               std::min(2.0, diameter / 4), [&](double behind) {
                                 job.clamping.steadies.back().trail = behind;
                                 return problem.excess(job);
                               });
  job.clamping.steadies.back().trail = trail;
  return {std::move(job), fmt::format("A follower rest {:g} mm behind the tool", trail),
          fmt::format("It counts as {} with no gap, and holds nothing until it is on the shaft.",
                      spring_name(problem.rest_stiffness))};
}

Proposal opposed_tools(const Problem& problem) {
  if (problem.job.tool.opposed_ratio > 0) {
    throw Unsuitable{};
  }
  Case job = problem.job;
  job.tool.opposed_ratio = 0.9;
  return {std::move(job), "A second tool opposite the first",
          "The two forces are taken to differ by 10 %."};
}

/// Keeps the last point, and those before it that a straight line would miss by more than `slack`.
void thin(std::span<const model::Schedule::Point> points, double slack,
          std::vector<model::Schedule::Point>& kept) {
  const model::Schedule line({points.front(), points.back()});
  const auto miss = [&](const model::Schedule::Point& point) {
    return std::abs(point.value - line.at(point.z));
  };
  const auto worst = std::ranges::max_element(points, {}, miss);
  if (miss(*worst) <= slack) {
    kept.push_back(points.back());
    return;
  }
  thin({points.begin(), worst + 1}, slack, kept);
  thin({worst, points.end()}, slack, kept);
}

Proposal corrected_path(const Problem& problem) {
  Case job = problem.job;
  job.cut.spring_passes = 0;
  const machining::Pass pass = problem.job.cut.spring_passes == 0
                                   ? problem.pass
                                   : machining::simulate_pass(job, {}, problem.exact);
  const auto rounded = [](double length) { return std::round(1e6 * length) / 1e6 + 0.0; };
  std::vector<model::Schedule::Point> points;
  for (const machining::ToolResponse& response : pass.survey) {
    points.push_back(
        {rounded(response.z()),
         rounded(machining::path_correction(job, response, machining::CompensationMethod::exact))});
  }
  std::vector kept{points.front()};
  thin(points, std::max(0.01 * problem.target, 1e-6), kept);
  job.cut.correction = model::Schedule(std::move(kept));
  return {std::move(job), "Correct the tool path",
          "The compensate command writes the program. It is only as good as the force, so "
          "calibrate that with a test cut and the fit command.",
          /*always_confirm=*/true};
}

}  // namespace

Case with_tailstock(const Problem& problem) {
  Case job = problem.job;
  if (job.clamping.scheme == Scheme::chuck) {
    job.clamping.scheme = Scheme::chuck_tailstock;
    if (job.clamping.tailstock.radial == model::rigid) {
      job.clamping.tailstock = new_rest(problem).springs;
    }
  }
  return job;
}

std::string spring_name(double stiffness) {
  return stiffness == model::rigid ? "a rigid support"
                                   : fmt::format("a spring of {:g} N/µm", stiffness / 1000);
}

std::vector<Remedy> set_up_remedies() {
  const auto scheme = [](Scheme which, Effort effort) {
    return Remedy{model::scheme_names[static_cast<int>(which)], effort,
                  [which](const Problem& problem) { return other_scheme(problem, which); }};
  };
  return {scheme(Scheme::chuck_tailstock, Effort::fixture),
          {"steady", Effort::fixture, steadies},
          {"follower", Effort::fixture, follower},
          {"compensation", Effort::fixture, corrected_path},
          scheme(Scheme::two_chucks, Effort::rig),
          {"opposed-tools", Effort::rig, opposed_tools}};
}

}  // namespace shaftflex::advice
