#include "app/stepped_pass.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "app/case_flags.hpp"
#include "dynamics/closed_loop.hpp"
#include "dynamics/tension_control.hpp"
#include "input/text.hpp"
#include "machining/cutting_force.hpp"
#include "postprocess/loop_curves.hpp"
#include "postprocess/loop_result.hpp"

namespace shaftflex::app {
namespace {

using dynamics::LinearCut;
using model::InputError;

constexpr std::array<std::string_view, 2> entry_names{"on-off", "regulator"};
/// So that each step has several stations of the survey.
constexpr std::size_t most_steps = 20;
constexpr double most_revolutions = 20'000;

std::vector<double> read_allowances(const std::string& list, const model::Shaft& shaft) {
  const std::vector<std::string_view> texts = input::split(list, ',');
  if (texts.size() > most_steps) {
    throw InputError(
        fmt::format("--allowance gives {} steps, and the limit is {}", texts.size(), most_steps));
  }
  const input::Key::Number depth{input::quantities::length, {0, shaft.profile.largest_diameter()}};
  std::vector<double> allowances;
  allowances.reserve(texts.size());
  for (const std::string_view text : texts) {
    allowances.push_back(read_flag("allowance", text, depth));
  }
  if (std::ranges::max(allowances) < model::coincidence) {
    throw InputError("--allowance leaves nothing to cut; give depths in mm, such as 1,0.5,1");
  }
  return allowances;
}

dynamics::Blank blank_for(const PassRequest& request, const model::Travel& travel,
                          const machining::Stock& stock) {
  if (!request.allowances.empty()) {
    return dynamics::in_steps(travel, request.allowances);
  }
  return [&stock, share = dynamics::in_steps(travel, {1, 0.5, 1})](double z) {
    return share(z) * stock.depth(z);
  };
}

/// Why the pass cannot be simulated, if it cannot.
std::optional<std::string> obstacle(const model::Case& job, std::span<const LinearCut> cuts,
                                    const dynamics::FeedRegulation& regulation) {
  const double length = job.travel().end() - job.travel().start();
  if (length > most_revolutions * job.cut.feed->least() || length < regulation.feed_limit) {
    return fmt::format("it must take from 1 to {:g} revolutions; change cut.from or cut.to",
                       most_revolutions);
  }
  if (std::ranges::max(cuts, {}, &LinearCut::held).held <= 0) {
    return "the tool is nowhere pushed off; use --hold force";
  }
  for (const LinearCut& cut : cuts) {
    if (!cut.loop.stable() || cut.loop.relative_stiffness > dynamics::most_relative_stiffness) {
      return fmt::format("at z = {:g} mm B is {:.3g}, and the cut {}; take a lighter one", cut.z,
                         cut.loop.relative_stiffness,
                         cut.loop.stable() ? "barely moves" : "is unstable");
    }
  }
  if (const std::optional<LinearCut> cut = dynamics::find_unstable(cuts, regulation)) {
    return fmt::format(
        "the loop is unstable at z = {0:g} mm, where B is {1:.3g}; tune for that place with --at "
        "{0:g}, or try another --tuning",
        cut->z, cut->loop.relative_stiffness);
  }
  return std::nullopt;
}

dynamics::TimedPass cut_under_tension(double limit, const model::Case& job,
                                      const machining::Solver& solver, const machining::Pass& pass,
                                      const dynamics::Blank& blank, double sample_time) {
  if (const double most = dynamics::most_tension(job, pass); limit > most) {
    throw InputError(fmt::format(
        "--tension-limit ({:g} N) is too much for this shaft, which yields at {:g} MPa and bears "
        "{:.0f} MPa from the cut; keep it below {:.0f} N",
        limit, job.material.elastic_limit(), pass.stress.stress, std::floor(most)));
  }
  std::optional<dynamics::TimedPass> regulated =
      dynamics::cut_with_regulated_tension(job, solver, blank, limit, sample_time);
  if (!regulated) {
    throw InputError("tension does not lessen this cut's deflection; leave out --tension-limit");
  }
  return std::move(*regulated);
}

}  // namespace

PassRequest read_pass_request(const Invocation& invocation, const model::Case& job) {
  const double feed = job.cut.feed->most();
  PassRequest request{.feed_limit = 2 * feed};
  if (job.cut.roughness) {
    const double multiple = std::sqrt(*job.cut.roughness / machining::roughness(job.cut, feed));
    request.feed_limit = feed * std::clamp(multiple, 1.0, 2.0);
  }
  if (const auto text = invocation.value("allowance")) {
    request.allowances = read_allowances(*text, job.shaft);
  }
  if (const auto text = invocation.value("feed-limit")) {
    request.feed_limit =
        read_flag("feed-limit", *text, {input::quantities::feed, {feed, 20 * feed}});
  }
  if (const auto text = invocation.value("entry")) {
    request.entry = static_cast<dynamics::Entry>(read_choice("entry", *text, entry_names));
  }
  if (const auto text = invocation.value("tension-limit")) {
    request.tension_limit = read_flag("tension-limit", *text, {input::quantities::force, {1, 1e9}});
    if (job.clamping.scheme == model::Scheme::chuck) {
      throw InputError("--tension-limit needs a tailstock to pull with; change clamping.scheme");
    }
  }
  return request;
}

void refuse_pass_flags(const Invocation& invocation, std::string_view reason) {
  refuse(invocation, {"allowance", "feed-limit", "entry", "tension-limit"}, reason);
}

SteppedPass simulate_stepped_pass(const PassRequest& request, const model::Case& job,
                                  const machining::Solver& solver, const machining::Pass& pass,
                                  dynamics::FeedRegulation regulation) {
  regulation.feed_limit = request.feed_limit;
  regulation.entry = request.entry;
  const dynamics::Blank blank = blank_for(request, job.travel(), *pass.stock);
  if (const auto reason =
          obstacle(job, steady_cuts(job, pass, blank, regulation.held), regulation)) {
    return {.obstacle = reason};
  }

  const dynamics::TimedPass unregulated = dynamics::cut_unregulated(job, pass, blank);
  const auto allowances =
      std::ranges::minmax(unregulated.instants, {}, &dynamics::Instant::allowance);
  postprocess::Json simulation{{"least_allowance_mm", allowances.min.allowance},
                               {"most_allowance_mm", allowances.max.allowance},
                               {"feed_limit_mm_per_rev", request.feed_limit},
                               {"entry", entry_names[static_cast<int>(request.entry)]}};
  postprocess::Json rows;
  const auto add = [&](std::string_view regulated, const dynamics::TimedPass& timed) {
    simulation["passes"].push_back(postprocess::timed_pass_to_json(regulated, timed, unregulated));
    for (postprocess::Json& row : postprocess::pass_rows(regulated, timed)) {
      rows.push_back(std::move(row));
    }
  };
  add("nothing", unregulated);
  add("feed", cut_with_regulated_feed(job, pass, blank, regulation));
  if (request.tension_limit) {
    simulation["tension_limit_n"] = *request.tension_limit;
    add("tension", cut_under_tension(*request.tension_limit, job, solver, pass, blank,
                                     regulation.sample_time));
  }
  return {std::move(simulation), std::move(rows)};
}

}  // namespace shaftflex::app
