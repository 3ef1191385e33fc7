#pragma once

#include "app/command.hpp"
#include "dynamics/regulated_pass.hpp"

/// The part of `dynamics` that simulates a pass over a stepped allowance.
namespace shaftflex::app {

struct PassRequest {
  std::vector<double> allowances;  ///< mm; none for steps of the case's own depth
  double feed_limit = 0;           ///< mm/rev
  dynamics::Entry entry = dynamics::Entry::on_off;
  std::optional<double> tension_limit;  ///< N
};

/// Requires a job with a feed. Throws InputError.
PassRequest read_pass_request(const Invocation& invocation, const model::Case& job);

/// Throws InputError with this reason if any of those flags was given.
void refuse_pass_flags(const Invocation& invocation, std::string_view reason);

struct SteppedPass {
  postprocess::Json result;
  postprocess::Json rows;
  std::optional<std::string> obstacle;  ///< why there is neither
};

/// At constant feed, with the regulator, and with the tension regulator if that was asked for.
SteppedPass simulate_stepped_pass(const PassRequest& request, const model::Case& job,
                                  const machining::Solver& solver, const machining::Pass& pass,
                                  dynamics::FeedRegulation regulation);

}  // namespace shaftflex::app
