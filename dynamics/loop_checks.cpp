#include "dynamics/loop_checks.hpp"

#include <fmt/format.h>
#include <algorithm>

namespace shaftflex::dynamics {

void require_loop_input(const model::Case& job, Process process) {
  if (!job.law) {
    throw model::key_error(
        "force.law", "the cutting loop needs a force that follows the chip",
        "set force.law, or leave out [force] and give material.name, cut.depth and cut.feed");
  }
  if (!job.cut.feed) {
    throw model::key_error("cut.feed", "the cutting loop needs the feed", "set cut.feed");
  }
  if (!job.cut.spindle_speed && !job.cut.cutting_speed) {
    throw model::key_error("cut.spindle_speed", "the cutting loop needs the time of a revolution",
                           "set cut.spindle_speed or cut.cutting_speed");
  }
  if (process == Process::plunge && !job.cut.depth) {
    throw model::key_error("cut.depth", "a plunge needs the width of the edge",
                           "set cut.depth to it");
  }
}

void require_stable(const CuttingLoop& loop, std::string remedy) {
  if (!loop.stable()) {
    throw model::InputError(
        fmt::format("at B = {:.3g} the cut is unstable even with no regulator: the force pulls the "
                    "tool in, and each revolution swings further than the last",
                    loop.relative_stiffness),
        std::move(remedy));
  }
  if (loop.relative_stiffness > most_relative_stiffness) {
    throw model::InputError(fmt::format("B is {:.4g}, and the limit is {:g}",
                                        loop.relative_stiffness, most_relative_stiffness),
                            "check the units of its inputs");
  }
}

void require_regulable(const LinearCut& cut, Held held) {
  const std::string elsewhere = "choose another " + model::mention("at");
  if (cut.depth < model::coincidence) {
    throw model::InputError(fmt::format("at z = {:g} mm the tool cuts nothing", cut.z), elsewhere);
  }
  require_stable(cut.loop, "lower cut.entering_angle or cut.depth, or support the shaft");
  if (cut.to.feed.steady < 1e-3) {
    throw model::InputError(
        fmt::format("at z = {:g} mm more feed does not raise the {}, so the feed cannot hold it",
                    cut.z, held_names[static_cast<int>(held)]),
        held == Held::force ? "give a force law that grows with the feed"
                            : elsewhere + ", or " + model::mention("hold", "force"));
  }
}

void require_stable(std::span<const TuningReview> reviews, int tuning, double sample_time) {
  if (!reviews[tuning - 1].stable()) {
    const auto other = std::ranges::find_if(reviews, &TuningReview::stable);
    throw model::InputError(
        {.cause = fmt::format("with tuning {} the loop is unstable, or rings on", tuning),
         .remedy = other == reviews.end()
                       ? "no tuning will do, so raise B, as a smaller entering angle does"
                       : "use " + model::mention("tuning", std::to_string(other->tuning)),
         .option = "tuning"});
  }
  if (!reviews[tuning - 1].sampled) {
    throw model::InputError(
        {.cause =
             fmt::format("sampled every {:g} s the loop is unstable, or rings on", sample_time),
         .remedy = "shorten " + model::mention("sample_time"),
         .option = "sample_time"});
  }
}

}  // namespace shaftflex::dynamics
