#include "dynamics/chatter.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <numbers>

#include "app/case_flags.hpp"
#include "input/cut_reader.hpp"
#include "input/text.hpp"
#include "postprocess/chatter_result.hpp"
#include "postprocess/chatter_summary.hpp"

namespace shaftflex::app {
namespace {

using dynamics::TapTest;
using model::InputError;

constexpr std::size_t most_speeds = 5000;
/// Fewer could step over the least stable place.
constexpr std::size_t fewest_positions = 21;
constexpr std::size_t most_positions = 501;

/// The depth is what this command finds, so a case need not give one.
input::LoadedCase read_case_of_any_depth(Invocation invocation) {
  try {
    return read_case(invocation);
  } catch (const input::MissingDepth&) {
    std::vector<std::string>& overrides = invocation.flags["set"];
    overrides.insert(overrides.end(), {"cut.depth=1", "cut.removal=false"});
    input::LoadedCase loaded = read_case(invocation);
    loaded.warnings.emplace_back(
        "the case gives no cut.depth, so the chip and the margin are those of 1 mm, and the shaft "
        "is as its segments describe it");
    return loaded;
  }
}

/// Round the speeds of the case's own cut, or else those of an ordinary lathe (rev/min).
std::array<double, 2> default_speed_range(const model::Case& job) {
  const auto speed_on = [&](double diameter) {
    return 1000 * machining::cutting_speed(job.cut, diameter) / (std::numbers::pi * diameter);
  };
  const model::Travel travel = job.travel();
  const double slowest =
      speed_on(2 * job.shaft.profile.largest_radius(travel.start(), travel.end()));
  if (slowest == 0) {
    return {500, 6000};
  }
  // Beside a cutting speed, the spindle speed is the most allowed.
  const double most = job.cut.cutting_speed ? job.cut.spindle_speed.value_or(HUGE_VAL) : HUGE_VAL;
  return {0.5 * slowest, std::min(1.5 * speed_on(job.shaft.profile.smallest_diameter()), most)};
}

std::vector<double> read_speeds(const Invocation& invocation, const model::Case& job) {
  std::array range = default_speed_range(job);
  std::size_t count = 1000;
  if (const std::optional<std::string> text = invocation.value("speeds")) {
    const std::vector<std::string_view> parts = input::split(*text, ':');
    if (parts.size() != 2 && parts.size() != 3) {
      throw InputError("--speeds takes FROM:TO or FROM:TO:COUNT, such as 1000:3000");
    }
    for (const int end : {0, 1}) {
      range[end] = read_flag("speeds", parts[end], {input::quantities::spindle_speed, {1, 1e6}});
    }
    if (range[0] >= range[1]) {
      throw InputError("--speeds must rise from the first speed to the second");
    }
    count = parts.size() == 3 ? read_count("speeds COUNT", parts[2], 2, most_speeds) : count;
  }
  std::vector<double> speeds(count);
  for (std::size_t i = 0; i < count; ++i) {
    speeds[i] =
        std::lerp(range[0], range[1], static_cast<double>(i) / static_cast<double>(count - 1));
  }
  return speeds;
}

std::optional<double> read_position(const Invocation& invocation, const model::Case& job) {
  const std::vector<double> positions = read_positions(invocation, job.shaft);
  if (positions.empty()) {
    return std::nullopt;
  }
  if (positions.size() > 1) {
    throw InputError("--at takes one position; the map gives the limits at all the others");
  }
  if (const model::Travel travel = job.travel(); !travel.covers(positions.front())) {
    throw InputError(
        fmt::format("--at: the tool does not cut at {:g} mm; choose from {:g} to {:g} mm",
                    positions.front(), travel.start(), travel.end()));
  }
  return std::clamp(positions.front(), 0.0, job.shaft.length());
}

constexpr std::array<std::string_view, 3> direction_names{"radial", "tangential", "axial"};
constexpr std::array<std::string_view, 2> part_names{"tool", "all"};

std::optional<TapTest> read_tap(const Invocation& invocation) {
  const std::optional<std::string> file = invocation.value("tap-test");
  if (!file) {
    if (invocation.has("tap-direction") || invocation.has("tap-replaces")) {
      throw InputError("--tap-direction and --tap-replaces describe a table; add --tap-test FILE");
    }
    return std::nullopt;
  }
  TapTest tap = dynamics::read_tap_test(
      input::read_text_file(*file, invocation.value("encoding").value_or("")));
  tap.direction = static_cast<model::Direction>(read_choice(
      "tap-direction", invocation.value("tap-direction").value_or("radial"), direction_names));
  tap.replaces = static_cast<TapTest::Part>(
      read_choice("tap-replaces", invocation.value("tap-replaces").value_or("tool"), part_names));
  if (tap.replaces == TapTest::Part::all && !invocation.has("at")) {
    throw InputError("--tap-replaces all holds only where the shaft was tapped; give that as --at");
  }
  return tap;
}

postprocess::Json tap_to_json(const TapTest& tap) {
  return {{"direction", direction_names[tap.direction]},
          {"replaces", part_names[static_cast<int>(tap.replaces)]},
          {"from_hz", tap.frequencies.front() / (2 * std::numbers::pi)},
          {"to_hz", tap.frequencies.back() / (2 * std::numbers::pi)}};
}

Outcome execute(Invocation& invocation) {
  const input::LoadedCase loaded = read_case_of_any_depth({invocation.operands, invocation.flags});
  const model::Case& job = loaded.job;
  dynamics::require_chatter_input(job);
  ModelChoice choice = read_model_choice(invocation, job);
  if (!invocation.has("accuracy")) {
    choice.accuracy = 0.01;  // no damping is known better, and the shaft is solved many times
  }
  const dynamics::ChatterRequest request{
      .z = read_position(invocation, job),
      .speeds = read_speeds(invocation, job),
      .positions = read_count("stations", invocation.value("stations").value_or("101"),
                              fewest_positions, most_positions),
      .tap = read_tap(invocation)};
  postprocess::OutputFolder* folder = invocation.output(case_name(invocation) + "-chatter");

  // Beam theory is enough to tell which gaps the cut closes, and that the shaft does not buckle.
  const machining::Pass pass = machining::simulate_pass(
      job, {}, solver_for(choose_model(job, "beam", std::nullopt), model::no_progress));
  const dynamics::Chatter chatter =
      dynamics::analyse_chatter(job, pass, request, solver_for(choice, invocation.progress));

  postprocess::Json result = postprocess::new_result("chatter", loaded, chatter.warnings);
  const std::vector<model::MeshLevel>& meshes = chatter.shaft.solution.meshes;
  const model::MeshLevel mesh = meshes.empty() ? model::MeshLevel{} : meshes.back();
  result["model"] = choice.name;
  result["dofs"] = mesh.unknowns;
  result["error_estimate"] = mesh.error_estimate;
  result["tap_test"] = request.tap ? tap_to_json(*request.tap) : postprocess::Json();
  result.update(postprocess::chatter_to_json(chatter));
  Outcome outcome = outcome_of(std::move(result), postprocess::chatter_summary);
  if (folder != nullptr) {
    postprocess::write_chatter_files(chatter, outcome.result, *folder);
  }
  invocation.report(outcome, [&] { return postprocess::chatter_figures(chatter); });
  return outcome;
}

}  // namespace

Command chatter_command() {
  std::vector<Flag> flags = with_solve_flags({
      {"at", "Z", "the tool position for modes and lobes (the least stable)"},
      {"speeds", "FROM:TO[:N]", "spindle speeds (1000, from 0.5 to 1.5 times the case's)"},
      {"stations", "N", "so many tool positions in the map (101)"},
      {"tap-test", "CSV", "a measured frequency response"},
      {"tap-direction", "NAME", "it was taken radial, tangential or axial (radial)"},
      {"tap-replaces", "PART", "the response of the tool, or all: tool and work (tool)"},
  });
  std::ranges::find(flags, "accuracy", &Flag::name)->meaning =
      "the mesh error to reach, such as 0.002 or 0.2% (1%)";
  return {"chatter", "CASE", "Natural modes, stability lobes, and the depth that cuts quietly.",
          std::move(flags), execute};
}

}  // namespace shaftflex::app
