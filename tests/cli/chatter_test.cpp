#include <fmt/format.h>
#include <gmock/gmock.h>
#include <complex>
#include <numbers>

#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/program.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::cli {
namespace {

using nlohmann::json;
using testing::HasSubstr;

/// The tool of Śniegulska-Grądzka, Nejman and Jemielniak (2016): 100 kg, 2 N·s/mm and 50 kN/mm.
constexpr double damping = 0.0141421356;
constexpr std::string_view one_mode = R"(
material = { youngs_modulus = 2.1e5, poisson_ratio = 0.3, density = 7850, damping_ratio = 0.02 }
segment = [{ length = 10, diameter = 200 }]
clamping.scheme = "chuck"
tool = { axial_stiffness = "50 kN/mm", mass = 100, damping_ratio = 0.0141421356 }
cut = { feed = 0.1, depth = 2, removal = false }
force = { law = "linear", axial = { cutting = 301.58, edge = 20 } }
)";

class ChatterCommand : public testing::Test {
 protected:
  std::vector<std::string> command(std::vector<std::string> flags) const {
    flags.insert(flags.begin(),
                 {"chatter", folder.write("case.toml", one_mode), "--model", "beam"});
    return flags;
  }

  json result(std::vector<std::string> flags = {}) const {
    return fixtures::result_of(command(std::move(flags)));
  }

  std::string refusal(std::vector<std::string> flags) const {
    flags.emplace_back("--no-files");
    const fixtures::Finished finished = fixtures::run_program(command(std::move(flags)));
    EXPECT_EQ(finished.status, 2);
    return finished.err;
  }

  fixtures::ScratchFolder folder;
};

TEST_F(ChatterCommand, GivesThePublishedLimitOfOneMode) {
  const json found = result();
  EXPECT_NEAR(found["min_width_mm"], 4.756, 0.002);
  EXPECT_NEAR(found["cut"]["margin"], 4.756 / 2, 0.001);
  EXPECT_EQ(found["verdict"], "stable");
  EXPECT_RELATIVE(found["damping"][0]["min_width_mm"].get<double>(),
                  5e4 * damping * (1 + damping / 2) / 301.58, 5e-4);
  EXPECT_EQ(found["lobes"].size(), 1000);
  EXPECT_EQ(found["pass"]["stations"].size(), 101);
  EXPECT_EQ(result({"--set", "cut.depth=5"})["verdict"], "chatters");
}

TEST_F(ChatterCommand, KienzlesLimitGrowsWithTheFeedAndTheLinearOneDoesNot) {
  const json found =
      result({"--set", R"(force={law = "kienzle", axial = {k11 = 227.49, m = 0.436}})"});
  for (const json& row : found["laws"]) {
    // The paper's 11.03 h^0.436 leaves out the factor 1 + ζ.
    EXPECT_RELATIVE(row["kienzle_min_width_mm"].get<double>() / (1 + damping),
                    11.03 * std::pow(row["thickness_mm"].get<double>(), 0.436), 1e-3);
    EXPECT_EQ(row["linear_min_width_mm"], found["min_width_mm"]);
  }
}

TEST_F(ChatterCommand, TheBestSpeedsFitWholeWavesIntoARevolution) {
  const json best = result({"--speeds", "1500:4000:2000"})["best_speeds"];
  const double waves_per_minute = 60 * std::sqrt(5e4 / 0.1) / (2 * std::numbers::pi);
  for (int waves = 2; waves <= 4; ++waves) {
    EXPECT_RELATIVE(best[waves - 2]["speed_rpm"].get<double>(), waves_per_minute / waves, 0.015);
  }
}

TEST_F(ChatterCommand, ATapTestStandsInForTheTool) {
  std::string table = "Frequency (Hz),Real (um/N),Imaginary (um/N)";
  for (int i = 500; i < 2000; ++i) {
    const double ratio = 0.1 * i / 112.54;
    const std::complex<double> response =
        0.04 / std::complex(1 - ratio * ratio, 2 * damping * ratio);
    table += fmt::format("\n{:.1f},{},{}", 0.1 * i, response.real(), response.imag());
  }
  const std::string file = folder.write("tap.csv", table);
  for (const char* part : {"tool", "all"}) {
    const json found = result(
        {"--tap-test", file, "--tap-direction", "axial", "--tap-replaces", part, "--at", "10"});
    EXPECT_NEAR(found["min_width_mm"], 4.756 / 2, 0.003);
  }
  EXPECT_NEAR(result({"--tap-test", file})["min_width_mm"], 4.756, 0.002);
  EXPECT_THAT(refusal({"--tap-test", file, "--tap-replaces", "all"}), HasSubstr("--at"));
}

TEST_F(ChatterCommand, NeedsNoDepthOfCut) {
  const json found = result({"--set", "cut={feed = 0.1}", "--set",
                             "segment=[{length = 200, diameter = 20}]", "--at", "200"});
  EXPECT_RELATIVE(found["natural_frequencies_hz"][0].get<double>(), 361.8, 0.01);
  EXPECT_THAT(found["warnings"].dump(), HasSubstr("no cut.depth"));
}

TEST_F(ChatterCommand, TellsTheFinishedShaftFromTheBlank) {
  const json found = result({"--set", "cut={feed = 0.1, depth = 1}", "--set",
                             "segment=[{length = 200, diameter = 20}]", "--at", "200"});
  EXPECT_RELATIVE(found["natural_frequencies_hz"][0].get<double>(), 361.8, 0.01);
  EXPECT_RELATIVE(found["modes"][0]["frequency_hz"].get<double>(), 361.8 * 22 / 20, 0.01);
}

TEST(ShippedChatterCase, WarnsThatALighterCutIsNoCure) {
  const auto at = [](const std::string& depth) {
    return fixtures::result_of({"chatter", fixtures::source_path("cases/chatter.toml"), "--model",
                                "beam", "--stations", "21", "--set", "cut.depth=" + depth});
  };
  const json deep = at("1.2");
  EXPECT_THAT(deep["warnings"].dump(), HasSubstr("no lighter cut is stable"));
  EXPECT_EQ(at(std::to_string(0.9 * deep["min_depth_mm"].get<double>()))["verdict"], "chatters");
}

TEST_F(ChatterCommand, SaysWhenNothingChatters) {
  const std::vector<std::string> flags{"--set", "force.axial.cutting=0", "--out", folder / "out"};
  const fixtures::Finished finished = fixtures::run_program(command(flags));
  EXPECT_THAT(finished.out, HasSubstr("No width of cut chatters"));
  const json found = json::parse(fixtures::read_file(folder / "out/result.json"));
  EXPECT_TRUE(found["min_width_mm"].is_null());
  EXPECT_TRUE(found["lobes"][0]["depth_mm"].is_null());
  EXPECT_THAT(fixtures::read_file(folder / "out/map.csv"), testing::Not(HasSubstr("inf")));
  EXPECT_THAT(fixtures::read_file(folder / "out/mode_frames/000.vtu"), HasSubstr("displacement"));
}

TEST_F(ChatterCommand, NamesWhatIsMissingOrWrong) {
  EXPECT_THAT(refusal({"--set", "material.density="}), HasSubstr("density is missing"));
  EXPECT_THAT(refusal({"--set", "material.damping_ratio="}), HasSubstr("damping is missing"));
  EXPECT_THAT(refusal({"--set", "force={radial = 100}"}), HasSubstr("force law is missing"));
  EXPECT_THAT(refusal({"--at", "1,2"}), HasSubstr("one position"));
  EXPECT_THAT(refusal({"--at", "1", "--set", "cut.to=5"}), HasSubstr("does not cut at 1 mm"));
  EXPECT_THAT(refusal({"--speeds", "3000:1000"}), HasSubstr("must rise"));
  EXPECT_THAT(refusal({"--speeds", "1000:3000:1e9"}), HasSubstr("limit of 5000"));
  EXPECT_THAT(refusal({"--tap-direction", "axial"}), HasSubstr("add --tap-test"));
}

}  // namespace
}  // namespace shaftflex::cli
