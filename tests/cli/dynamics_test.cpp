#include <gmock/gmock.h>

#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/program.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::cli {
namespace {

using fixtures::result_of;
using nlohmann::json;
using testing::HasSubstr;
using Arguments = std::vector<std::string>;

const std::string shaft = fixtures::source_path("cases/stepped-allowance.toml");

Arguments typed(const std::string& stiffness, Arguments more = {}) {
  more.insert(more.begin(),
              {"dynamics", "--relative-stiffness", stiffness, "--revolution", "120 ms"});
  return more;
}

/// Over the middle of the shaft only, to be quick.
Arguments solved(Arguments more = {}) {
  more.insert(more.begin(), {"dynamics", shaft, "--model", "beam", "--set", "cut.from=200", "--set",
                             "cut.to=140"});
  return more;
}

TEST(Dynamics, GivesThePublishedFiguresForATypedLoop) {
  const json result = result_of(typed("1.2", {"--tuning", "2"}));
  EXPECT_NEAR(result["t1_s"].get<double>(), 0.198, 5e-4);
  EXPECT_NEAR(result["t2_s"].get<double>(), 0.006, 5e-4);
  // Between 0.4545 after one revolution and 0.7025 after two.
  EXPECT_NEAR(result["t63_s"].get<double>(), 0.12 * 1.7163, 1e-5);
  EXPECT_NEAR(result["overshoot_percent"].get<double>(), 7.8, 0.05);
  EXPECT_NEAR(result["settling_s"].get<double>(), 0.12 * 3.21, 0.12 * 0.005);
  EXPECT_EQ(result["exact_settling_s"], result["tunings"][1]["exact"]["settling_s"]);
  EXPECT_NEAR(result["tunings"][0]["spindle_gain_db"].get<double>(), -20, 1);
}

double peak_error_of_run(const Arguments& flags) {
  Arguments arguments = solved(flags);
  arguments.front() = "run";
  return result_of(arguments)["peak"]["diameter_error_um"];
}

TEST(Dynamics, OnAnEvenBlankLeavesTheDiametersThatRunGives) {
  const json passes =
      result_of(solved({"--allowance", "0.5", "--tension-limit", "40 kN"}))["simulation"]["passes"];
  EXPECT_RELATIVE(passes[0]["largest_error_um"].get<double>(), peak_error_of_run({}), 1e-3);
  EXPECT_RELATIVE(passes[0]["time_s"].get<double>(), 60 / (0.12 * 25), 1e-3);
  // Tension holds everywhere what its limit leaves at the worst place.
  EXPECT_RELATIVE(passes[2]["mean_error_um"].get<double>(),
                  peak_error_of_run({"--set", "tailstock.axial_force=40 kN"}), 0.01);
  // It does not hunt: the force rises only by the depth that is won back, under an eighth.
  EXPECT_LT(passes[2]["peak_force_n"], 1.125 * passes[0]["peak_force_n"].get<double>());
}

TEST(Dynamics, SavesHalfTheTimeOnAThinStretchAndWritesItsCurves) {
  const fixtures::ScratchFolder scratch;
  const auto finished = fixtures::run_program(solved(
      {"--allowance", "0.1,0.5", "--set", "segment.1.diameter=40", "--out", scratch / "out"}));
  ASSERT_EQ(finished.status, 0) << finished.err;
  const json result = json::parse(fixtures::read_file(scratch / "out/result.json"));
  EXPECT_NEAR(result["simulation"]["passes"][1]["time_saved_percent"].get<double>(), 25, 0.5);
  for (const std::string name : {"step", "frequency", "regulator", "stations", "pass"}) {
    EXPECT_GT(std::ranges::count(fixtures::read_file(scratch / ("out/" + name + ".csv")), '\n'),
              100);
  }
}

TEST(Dynamics, APassThatCannotBeSimulatedLeavesAWarningAndTheLoop) {
  const std::vector<std::pair<Arguments, std::string>> passes{
      {{"--set", "cut.feed=0.002"}, "20000 revolutions"},
      // Tuned for the soft middle, the lead is far too long for the stiff end.
      {{"--set", "cut.to=0", "--set", "cut.entering_angle=10", "--set", "cut.depth=1.5"},
       "unstable at z = 0 mm"}};
  for (const auto& [flags, message] : passes) {
    const json result = result_of(solved(flags));
    EXPECT_FALSE(result.contains("simulation")) << message;
    EXPECT_THAT(result["warnings"].back().get<std::string>(), HasSubstr(message));
  }
}

TEST(Dynamics, GrindsAPlungeWithTheWheelsForceLaw) {
  const json result = result_of({"dynamics", fixtures::source_path("cases/centres.toml"), "--model",
                                 "beam", "--process", "plunge", "--set",
                                 "force={law = 'linear', radial = {cutting = 2000}}", "--set",
                                 "cut={depth = 25, feed = 0.002, spindle_speed = 200}"});
  // Ø20 × 400 at mid-span: L³/48EI + L/4kGA = 0.8129 µm/N.
  EXPECT_RELATIVE(result["relative_stiffness"].get<double>(), 2000 * 25 * 0.8129e-3, 1e-3);
  EXPECT_EQ(result["static_gains"]["runout"], 0);
}

TEST(Dynamics, KeepsTheFeedWithinTheRoughnessAllowed) {
  const json result =
      result_of(solved({"--set", "cut.nose_radius=0.8", "--set", "cut.roughness=1 um"}));
  EXPECT_NEAR(result["simulation"]["feed_limit_mm_per_rev"].get<double>(),
              std::sqrt(18 * std::sqrt(3) * 0.8 * 0.001), 1e-9);
}

TEST(Dynamics, RefusesWithTheRemedy) {
  const std::vector<std::pair<Arguments, std::string>> mistakes{
      {{"dynamics", "--revolution", "1"}, "give a case, or both"},
      {typed("-0.5"), "unstable even with no regulator"},
      {typed("-0.2", {"--tuning", "2"}), "use --tuning 1"},
      {typed("1e6"), "the limit is 1000"},
      {typed("0", {"--tuning", "2", "--sample-time", "0.1"}), "shorten --sample-time"},
      {typed("1", {"--sample-time", "5"}), "write \"5 ms\""},
      {typed("1", {"--tuning", "5"}), "from 1 to the limit of 4"},
      {typed("1", {"--feed-limit", "1"}), "needs a case"},
      {{"dynamics", fixtures::source_path("cases/chuck.toml")}, "set force.law"},
      {solved({"--revolution", "1"}), "without a case"},
      {solved({"--set", "cut.spindle_speed="}), "set cut.spindle_speed"},
      {solved({"--at", "20"}), "cuts nothing"},
      {solved({"--allowance", "0,0"}), "nothing to cut"},
      {solved({"--at", "100,200"}), "one position"},
      {solved({"--feed-limit", "0.1"}), "must be from 0.12"},
      {solved({"--process", "plunge", "--entry", "on-off"}), "not a plunge"},
      {solved({"--tension-limit", "80 kN"}), "yields at 650 MPa"},
      {solved({"--tension-limit", "1 kN", "--set", "clamping.scheme=chuck", "--set", "tailstock="}),
       "needs a tailstock"}};
  for (auto [arguments, message] : mistakes) {
    arguments.emplace_back("--no-files");
    const auto finished = fixtures::run_program(arguments);
    EXPECT_EQ(finished.status, 2) << message;
    EXPECT_THAT(finished.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace shaftflex::cli
