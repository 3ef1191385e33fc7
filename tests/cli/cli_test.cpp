#include <gmock/gmock.h>

#include "cli/progress_bar.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/program.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::cli {
namespace {

using fixtures::read_file;
using fixtures::result_of;
using fixtures::run_program;
using nlohmann::json;
using testing::HasSubstr;

const std::string bar = fixtures::source_path("cases/chuck.toml");

TEST(Run, GivesTheStationsInTheOrderAsked) {
  const json result = result_of({"run", bar, "--at", "200,2 in,200", "--model", "beam", "--set",
                                 "tool.radial_stiffness=5e4"});
  EXPECT_EQ(result["format"], 1);
  EXPECT_EQ(result["model"], "beam");
  ASSERT_EQ(result["stations"].size(), 3);
  EXPECT_EQ(result["stations"][1]["z_mm"], 50.8);
  const json& tip = result["stations"][2];
  EXPECT_RELATIVE(tip["euler_bernoulli_um_per_n"].get<double>(), 1.61681, 1e-5);
  EXPECT_RELATIVE(tip["axis_um_per_n"].get<double>(), 1.62570, 1e-5);
  EXPECT_RELATIVE(tip["deflection_um"].get<double>(), 164.570, 1e-5);
  EXPECT_RELATIVE(tip["diameter_error_um"].get<double>(), 329.140, 1e-5);
  EXPECT_NEAR(tip["euler_bernoulli_difference_percent"].get<double>(), -0.547, 1e-3);
}

TEST(Run, WritesAResultThatCanBeRunAgain) {
  const fixtures::ScratchFolder scratch;
  const auto finished = run_program({"run", bar, "--stations", "5", "--out", scratch / "out"});
  ASSERT_EQ(finished.status, 0) << finished.err;
  EXPECT_THAT(finished.out, HasSubstr("taper"));
  const std::string table = read_file(scratch / "out/stations.csv");
  EXPECT_EQ(std::ranges::count(table, '\n'), 6);
  EXPECT_TRUE(std::filesystem::exists(scratch / "out/deflection_frames/004.vtu"));
  EXPECT_EQ(result_of({"run", scratch / "out/result.json", "--stations", "5"}),
            json::parse(read_file(scratch / "out/result.json")));
}

TEST(Run, BadInputExitsWith2AndLeavesEarlierResults) {
  const fixtures::ScratchFolder scratch;
  scratch.write("result.json", "earlier");
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
      {{"--at", "200.1"}, "off the shaft"},
      {{"--at", "-1"}, "off the shaft"},
      {{"--at", "nan"}, "not a finite number"},
      {{"--stations", "1000000000"}, "limit of 10001"},
      {{"--stations", "5", "--at", "1"}, "keep one"},
      {{"--accuracy", "0"}, "--accuracy (0) must be from"},
      {{"--model", "harmonik"}, "did you mean \"harmonic\"?"},
      {{"--station", "5"}, "did you mean \"--stations\"?"},
      {{"--set", "segment.1.bore=20"}, "must be smaller than diameter"},
      {{"extra"}, "unexpected argument"}};
  for (auto [arguments, message] : mistakes) {
    arguments.insert(arguments.begin(), {"run", bar, "--out", scratch / ""});
    const auto finished = run_program(arguments);
    EXPECT_EQ(finished.status, 2) << message;
    EXPECT_EQ(finished.out, "");
    EXPECT_THAT(finished.err, HasSubstr(message));
  }
  EXPECT_EQ(read_file(scratch / "result.json"), "earlier");
  EXPECT_THAT(run_program({"run", bar, "--out", scratch / "result.json"}).err,
              HasSubstr("not a folder"));
  EXPECT_THAT(run_program({"run", scratch / "none.toml"}).err,
              HasSubstr("none.toml: cannot be read"));
}

TEST(Check, GivesTheSizeAndPrintsACaseThatReadsBack) {
  const json result = result_of({"check", bar});
  EXPECT_EQ(result["length_mm"], 200);
  EXPECT_RELATIVE(result["volume_mm3"].get<double>(), 62831.853, 1e-8);
  const fixtures::ScratchFolder scratch;
  EXPECT_EQ(result_of({"check", scratch.write("again.toml", run_program({"check", bar}).out)}),
            result);
}

TEST(New, PrintsTheShippedCases) {
  EXPECT_EQ(run_program({"new", "chuck"}).out, read_file(bar));
  EXPECT_EQ(run_program({"new"}).out,
            read_file(fixtures::source_path("cases/stepped-hollow.toml")));
  EXPECT_THAT(run_program({"new", "--list"}).out, HasSubstr("thin-tube"));
  EXPECT_EQ(run_program({"new", "nothing"}).status, 2);
}

TEST(ProgressBar, ShowsOnlyDuringLongWorkAndErasesItself) {
  std::ostringstream terminal;
  ProgressBar(terminal, true, std::chrono::hours(1)).show("meshing", 0.5);
  ProgressBar(terminal, false, {}).show("meshing", 0.5);
  EXPECT_EQ(terminal.str(), "");
  ProgressBar(terminal, true, {}).show("meshing", 0.5);
  EXPECT_THAT(terminal.str(), testing::EndsWith(" 50 %  meshing\r\x1b[K"));
}

TEST(Set, WarnsOfKeysThatAResolvedCaseKeepsFromFollowing) {
  const fixtures::ScratchFolder scratch;
  const std::string saved = scratch.write("saved.json", result_of({"check", bar}).dump());
  const auto warnings = [](std::vector<std::string> arguments) {
    return result_of(std::move(arguments))["warnings"].dump();
  };
  EXPECT_THAT(warnings({"check", saved, "--set", "segment.1.diameter=30"}),
              HasSubstr("spells out segment.1.end_diameter,"));
  EXPECT_THAT(warnings({"check", saved, "--set", "material.name=aluminium"}),
              HasSubstr("spells out material.youngs_modulus,"));
  EXPECT_EQ(warnings({"check", bar, "--set", "segment.1.diameter=30"}), "[]");
  EXPECT_EQ(warnings({"check", saved, "--set", "segment.1.diameter=30", "--set",
                      "segment.1.end_diameter="}),
            "[]");
}

TEST(Files, MayHaveAnyName) {
  const fixtures::ScratchFolder scratch;
  EXPECT_EQ(result_of({"check", scratch.write("{a\nb}.toml", read_file(bar))})["length_mm"], 200);
}

}  // namespace
}  // namespace shaftflex::cli
