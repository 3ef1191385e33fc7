#pragma once

#include <optional>

#include "dynamics/cut_in_time.hpp"
#include "dynamics/linear_cut.hpp"
#include "dynamics/regulator.hpp"
#include "machining/pass.hpp"

/// A longitudinal pass over an uneven blank, with and without a regulator. The shaft's stiffness is
/// that of the `pass` which the job gave, whatever the blank.
namespace shaftflex::dynamics {

/// Equal stretches of the travel, with these values in the order that the tool meets them.
Blank in_steps(const model::Travel& travel, std::vector<double> values);

struct TimedPass {
  std::vector<Instant> instants;
  /// What was held: a force (N) or a deflection (mm).
  Held held = Held::force;
  std::optional<double> set_point;
};

/// At the programmed feed.
TimedPass cut_unregulated(const model::Case& job, const machining::Pass& pass, const Blank& blank);

/// How the tool goes in. It comes through the air at the feed limit, since nothing holds it back.
enum class Entry {
  /// It keeps that feed until the programmed one would just bring the force to the set point, runs
  /// a revolution at the programmed feed, and is then handed to the regulator.
  on_off,
  regulator,
};

inline constexpr std::array<std::string_view, 2> entry_names{"on-off", "regulator"};

struct FeedRegulation {
  Regulator regulator;
  double sample_time = 0;  ///< s
  Held held = Held::force;
  double feed_limit = 0;  ///< mm/rev; no less than the programmed feed
  Entry entry = Entry::on_off;
};

/// The steady cuts along the blank at the programmed feed, in the order that the tool meets them.
std::vector<LinearCut> steady_cuts(const model::Case& job, const machining::Pass& pass,
                                   const Blank& blank, Held held);

/// Of those cuts that the regulator would make unstable, the one with the least B.
std::optional<LinearCut> find_unstable(std::span<const LinearCut> cuts,
                                       const FeedRegulation& regulation);

/// The set point is the most that the steady cuts reach, so the feed rises wherever the cut is
/// lighter. Requires that to be positive.
TimedPass cut_with_regulated_feed(const model::Case& job, const machining::Pass& pass,
                                  const Blank& blank, const FeedRegulation& regulation);

}  // namespace shaftflex::dynamics
