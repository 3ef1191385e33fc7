#pragma once

#include "dynamics/regulated_pass.hpp"

/// A pass over a stepped allowance, with and without regulation.
namespace shaftflex::dynamics {

struct SteppedPassRequest {
  std::vector<double> allowances;       ///< mm; none for steps of the case's own depth
  std::optional<double> tension_limit;  ///< N
};

inline constexpr std::array<std::string_view, 3> regulated_names{"nothing", "feed", "tension"};

struct SteppedPass {
  /// By regulated_names; the last only if there is a tension limit.
  std::vector<TimedPass> passes;
  std::optional<std::string> obstacle;  ///< why there are none
};

/// Twice the programmed feed, or less if the roughness demands it (mm/rev). Requires a feed.
double usual_feed_limit(const model::Cut& cut);

/// Throws InputError if the tension is too high for the shaft, or of no use.
SteppedPass simulate_stepped_pass(const SteppedPassRequest& request, const model::Case& job,
                                  const machining::Solver& solver, const machining::Pass& pass,
                                  const FeedRegulation& regulation);

/// In s, N and mm. The errors are of the diameter.
struct PassStatistics {
  double time;
  double peak_force;
  double largest_error;
  double mean_error;
  double error_deviation;
};

PassStatistics statistics_of(const TimedPass& pass);

}  // namespace shaftflex::dynamics
