#include "solver/refinement.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <atomic>
#include <cmath>

#include "model/errors.hpp"
#include "solver/memory.hpp"

namespace shaftflex::solver {
namespace {

using Clock = model::Monitor::Clock;

/// One climb of a ladder.
class Climb {
 public:
  Climb(const MeshLadder& ladder, std::span<const double> stations, const model::Goal& goal,
        const model::Monitor& monitor)
      : ladder_(ladder), stations_(stations), goal_(goal), monitor_(monitor) {
    if (monitor.deadline && goal.time_share < 1) {
      const Clock::time_point now = Clock::now();
      monitor_.deadline =
          now + duration_cast<Clock::duration>(goal.time_share * (*monitor.deadline - now));
    }
  }
  ~Climb() { *may_stop_ = false; }  // the models outlive the climb, and so does their progress
  Climb(const Climb&) = delete;
  Climb& operator=(const Climb&) = delete;

  /// Why it ended short of the accuracy, as a clause; nothing if it did not.
  std::optional<std::string> run() {
    for (;;) {
      if (auto failure = try_step()) {
        return failure;
      }
      if (goal_.only_mesh || (estimated() && excess() <= 1)) {
        return std::nullopt;
      }
      // The forecast is rough, and a mesh can be abandoned, so only a hopeless one is not begun.
      if (auto reason = monitor_.reason_to_stop(next_seconds() / 2); reason && stoppable()) {
        return reason;
      }
      if (estimated() && !monitor_.deadline) {
        refuse_if_hopeless();
      }
      if (estimated() && unknowns_after(next_ratio()) > limit()) {
        return fmt::format("a finer mesh would pass the limit of {} unknowns", limit());
      }
      tell_answer_so_far();
    }
  }

  model::Solution solution;

 private:
  const model::MeshLevel& last() const { return solution.meshes.back(); }
  bool estimated() const { return solution.meshes.size() >= 2; }
  double limit() const { return static_cast<double>(ladder_.unknown_limit); }

  bool stoppable() const {
    return goal_.only_mesh.value_or(solution.meshes.size()) >= ladder_.meshes_in_any_case &&
           std::isfinite(goal_.time_share);
  }

  /// The mesh's own error, over what the goal leaves for it.
  double excess() const {
    return (last().error_estimate - goal_.other_error) /
           std::max(goal_.accuracy - goal_.other_error, goal_.accuracy / 2);
  }

  /// The mesh's own error falls with the square of the scale, or faster. The samples of a curve
  /// keep to full steps, so that their meshes can be told by number.
  bool short_step_will_do() const {
    return estimated() && !stepped_short_ && goal_.peak == 0 &&
           excess() * std::pow(ladder_.short_ratio, 2) < 1.05;
  }
  double next_ratio() const { return short_step_will_do() ? ladder_.short_ratio : ladder_.ratio; }

  /// With the scale shrunk by this ratio. Unknowns grow a little faster at each step than before.
  double unknowns_after(double ratio) const {
    const auto unknowns = static_cast<double>(last().unknowns);
    const double exponent =
        scales_.size() < 2
            ? -2
            : std::log(unknowns / static_cast<double>(solution.meshes.end()[-2].unknowns)) /
                      std::log(scales_.back() / scales_.end()[-2]) -
                  0.2;
    return unknowns * std::pow(ratio, exponent);
  }
  /// The exponent is that seen between 20,000 and 300,000 unknowns.
  double next_seconds() const {
    return seconds_ *
           std::pow(unknowns_after(next_ratio()) / static_cast<double>(last().unknowns), 1.2);
  }

  /// Why there is no further mesh, if there is none. No failure undoes an answer that could stand.
  std::optional<std::string> try_step() try {
    step();
    return std::nullopt;
  } catch (const model::Stopped& stopped) {
    return stopped.problem().cause;
  } catch (const OutOfMemory& lack) {
    return fmt::format("the next mesh needs at least {:.2g} GB of memory, with {:.2g} GB free",
                       lack.needed / 1e9, lack.available / 1e9);
  } catch (const std::bad_alloc&) {
    return "the next mesh did not fit in memory";
  } catch (const std::runtime_error& failure) {
    if (!estimated()) {
      throw;
    }
    const auto* own = dynamic_cast<const model::Error*>(&failure);
    return "the next mesh failed: " + (own != nullptr ? own->problem().cause : failure.what());
  }

  void step() {
    const Clock::time_point began = Clock::now();
    *may_stop_ = stoppable();
    const auto progress = [monitor = monitor_, may_stop = may_stop_](std::string_view stage,
                                                                     double fraction) {
      if (const auto reason = *may_stop ? monitor.reason_to_stop() : std::nullopt) {
        throw model::Stopped(*reason);
      }
      monitor.progress(stage, fraction);
    };
    const bool short_step = short_step_will_do();
    const double scale = scales_.empty() ? std::pow(ladder_.ratio, goal_.only_mesh.value_or(0))
                                         : scales_.back() * next_ratio();
    const MeshLadder::Rung rung = ladder_.build(scale, progress);
    std::vector<model::StationCompliance> answers = rung.model->at(stations_);
    if (!std::ranges::all_of(answers,
                             [](const auto& station) { return station.tensor().allFinite(); })) {
      throw model::RunError("the mesh gave no finite answer", "simplify the part's finest details");
    }
    model::MeshLevel level{rung.unknowns, goal_.other_error};
    if (!scales_.empty()) {
      const double error_ratio = std::pow(scale / scales_.end()[short_step ? -2 : -1], 2);
      level.error_estimate += relative_change(short_step ? answers_before_ : solution.stations,
                                              answers, ladder_.leniency) *
                              error_ratio / (1 - error_ratio);
    }
    if (!answers.empty()) {
      level.axis = answers.front().axis();
      level.wall = answers.front().wall;
      level.lever = answers.front().from_lever();
    }
    solution.model = rung.model;
    solution.meshes.push_back(level);
    answers_before_ = std::exchange(solution.stations, std::move(answers));
    scales_.push_back(scale);
    stepped_short_ = short_step;
    seconds_ = std::chrono::duration<double>(Clock::now() - began).count();
  }

  /// Refuses what even an error that falls with the fourth power could not reach.
  void refuse_if_hopeless() const {
    const double ratio = std::pow(excess(), -0.25);
    if (ratio < ladder_.ratio && unknowns_after(ratio) > limit()) {
      throw model::InputError(
          fmt::format(
              "an accuracy of {:.2g} % needs a mesh of over {:.0f} unknowns, and the limit is {}",
              100 * goal_.accuracy, unknowns_after(ratio), limit()),
          fmt::format("{} unknowns gave {:.2g} %, so ask for a coarser {}", last().unknowns,
                      100 * last().error_estimate, model::mention("accuracy")));
    }
  }

  void tell_answer_so_far() const {
    if (!monitor_.interim || stations_.empty() || !goal_.announced) {
      return;
    }
    const auto radial = [](const model::StationCompliance& at) { return at.tensor()(0, 0); };
    const model::StationCompliance& softest =
        *std::ranges::max_element(solution.stations, {}, radial);
    monitor_.interim(
        fmt::format(
            "{} unknowns give {:.4g} µm/N at z = {:.4g} mm, the softest place; {}; the next "
            "mesh should take about {:.0f} s",
            last().unknowns, model::um_per_mm * radial(softest), softest.z,
            solution.meshes.size() < 2
                ? "the error is not known yet"
                : fmt::format("the error is about {:.2g} %", 100 * last().error_estimate),
            std::ceil(next_seconds())),
        next_seconds());
  }

  const MeshLadder& ladder_;
  std::span<const double> stations_;
  model::Goal goal_;
  model::Monitor monitor_;
  std::shared_ptr<std::atomic<bool>> may_stop_ = std::make_shared<std::atomic<bool>>();
  std::vector<double> scales_;
  std::vector<model::StationCompliance> answers_before_;  ///< of the last mesh but one
  bool stepped_short_ = false;
  double seconds_ = 0;  ///< that the last rung took
};

}  // namespace

void refuse_past_limit(double unknowns, std::size_t limit) {
  if (unknowns > static_cast<double>(limit)) {
    throw model::InputError(
        fmt::format("this shaft needs a mesh of about {:.0f} unknowns, and the limit is {}",
                    unknowns, limit),
        "leave out small details or use a simpler " + model::mention("model"));
  }
}

model::Solution refine(const MeshLadder& ladder, std::span<const double> stations,
                       const model::Goal& goal, const model::Monitor& monitor) {
  Climb climb(ladder, stations, goal, monitor);
  const std::optional<std::string> shortfall = climb.run();
  model::Solution& solution = climb.solution;
  if (shortfall && solution.meshes.size() < 2) {
    throw model::Stopped(*shortfall, std::move(solution));
  }
  solution.shortfall = shortfall.value_or("");
  return std::move(solution);
}

}  // namespace shaftflex::solver
