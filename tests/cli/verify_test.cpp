#include <gmock/gmock.h>

#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/program.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::cli {
namespace {

using fixtures::result_of;
using fixtures::run_program;
using nlohmann::json;
using testing::HasSubstr;

const std::string centres = fixtures::source_path("cases/centres.toml");

/// The result of a `verify` that is expected to exit with 3.
json disagreement(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"verify", "--json", "--no-files", "--no-slenderness"});
  const auto finished = run_program(arguments);
  EXPECT_EQ(finished.status, 3) << finished.err;
  return json::parse(finished.out);
}

TEST(Verify, TheCatalogueFindsThePrintedMistakesAndNoOthers) {
  const json result = disagreement({});
  std::map<std::string, json> wrong;
  for (const json& claim : result["catalogue"]) {
    if (claim["verdict"] == "disagrees") {
      EXPECT_EQ(claim["edition"], "as printed");
      EXPECT_EQ(claim["main_cause"], "algebra");
      wrong[claim["name"]] = claim;
    }
  }
  using testing::Key;
  ASSERT_THAT(wrong, testing::UnorderedElementsAre(
                         Key("chuck, table"), Key("centres, formula"), Key("centres, table"),
                         Key("chuck and tailstock, table"), Key("elastic machine, shaft term"),
                         Key("elastic machine, tailstock term")));

  const json& middle = wrong["centres, formula"]["peak"];
  EXPECT_EQ(middle["z_mm"], 200);
  EXPECT_NEAR(middle["claimed_um"].get<double>() / middle["euler_bernoulli_um"].get<double>(), 1.5,
              1e-9);
  EXPECT_EQ(wrong["chuck, table"]["at_z_mm"], 0.95 * 400);
  // P (s - s²) / k at mid-span
  EXPECT_NEAR(wrong["elastic machine, tailstock term"]["worst"]["from_algebra_um"].get<double>(),
              194.5 * 0.25 / 20, 1e-9);
}

TEST(Verify, TheVerdictFollowsTheBandAllowed) {
  const std::string high = "1.03*P*z^2*(L-z)^2/(3*E*I*L)";
  const json result = result_of({"verify", centres, "--formula", high, "--no-slenderness"});
  EXPECT_EQ(result["verdict"], "agrees");
  // Shear adds 2.2 / (L/D)² at mid-span.
  EXPECT_NEAR(result["max_deviation"].get<double>(), 1.03 / 1.0055 - 1, 1e-3);
  EXPECT_NEAR(result["at_z_mm"].get<double>(), 200, 1e-9);
  EXPECT_EQ(disagreement({centres, "--formula", high, "--within", "2%"})["verdict"], "disagrees");
}

TEST(Verify, BlamesTheWallOfAThinTubeOn3DEffects) {
  const json result = disagreement({fixtures::source_path("cases/thin-tube.toml")});
  EXPECT_EQ(result["main_cause"], "three_dimensional");
  EXPECT_NEAR(result["causes"]["algebra"].get<double>(), 0, 1e-9);
}

TEST(Verify, ReadsTheShippedTable) {
  const json result =
      disagreement({centres, "--set", "force.radial=25.77087723", "--model", "beam", "--table",
                    fixtures::source_path("cases/tables/centres-as-printed.csv")});
  EXPECT_NEAR(result["peak"]["deviation"].get<double>(), 0.031 * 48 / 1.0055 - 1, 1e-4);
}

TEST(Verify, KeepsItsVerdictIfTheFormulaFailsAtAnotherLength) {
  const json result = result_of(
      {"verify", centres, "--model", "beam", "--formula", "P*z^2*(400-z)*sqrt(400-z)^2/(3*E*I*L)"});
  EXPECT_TRUE(result["slenderness"].is_null());
  EXPECT_THAT(result["warnings"][0].get<std::string>(), HasSubstr("no map of slenderness"));
}

TEST(EllipsoidCommand, TakesTypedValuesAndRotations) {
  const json plain =
      result_of({"ellipsoid", "--tool", "1,2,3", "--part", "1,3,2", "--direction", "-1,-1,-1"});
  EXPECT_EQ(plain["principal_um_per_n"], json({2, 5, 5}));
  EXPECT_NEAR(plain["radius_sum_um_per_n"].get<double>(), 2.96923, 5e-6);
  EXPECT_NEAR(plain["directional_um_per_n"].get<double>(), 4, 1e-12);

  // Turned by 30° about the axial direction, the soft radial axis leans towards +tangential.
  const json turned = result_of(
      {"ellipsoid", "--tool", "4,0,0", "--tool-rotation", "0,0,30", "--force", "0.1 kN,0,0"});
  EXPECT_NEAR(turned["softest_direction"][1].get<double>(), 0.5, 1e-12);
  EXPECT_NEAR(turned["push_off_um"][0].get<double>(), 300, 1e-9);
  EXPECT_NEAR(turned["push_off_um"][1].get<double>(), 100 * std::sqrt(3), 1e-9);
  EXPECT_TRUE(turned["principal_n_per_um"][0].is_null());
}

TEST(EllipsoidCommand, AddsTheToolToTheSolvedPart) {
  const json result = result_of({"ellipsoid", fixtures::source_path("cases/chuck.toml"), "--at",
                                 "200", "--model", "beam", "--set", "tool.radial_stiffness=5e4"});
  EXPECT_RELATIVE(result["directional_um_per_n"].get<double>(), 1.62570 + 0.02, 1e-5);
  EXPECT_RELATIVE(result["push_off_um"][0].get<double>(), 164.570, 1e-5);
}

TEST(VerifyAndEllipsoid, BadInputExitsWith2AndLeavesEarlierResults) {
  const fixtures::ScratchFolder scratch;
  scratch.write("result.json", "earlier");
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
      {{"verify", centres, "--formula", "P*x"}, "column 3: unknown name \"x\""},
      {{"verify", centres, "--formula", "sqrt(z-L)"}, "not a number"},
      {{"verify", centres, "--formula", "z", "--table", "t.csv"}, "keep one"},
      {{"verify", centres, "--table", scratch / "none.csv"}, "cannot be read"},
      {{"verify", centres, "--set", "force.radial=0"}, "no radial force"},
      {{"verify", centres, "--within", "-1"}, "--within (-1 %) must be from"},
      {{"verify", "--formula", "z"}, "--formula needs a case"},
      {{"ellipsoid"}, "give a case, or principal compliances"},
      {{"ellipsoid", "--tool", "1,2"}, "must be three numbers"},
      {{"ellipsoid", "--tool", "1,-2,3"}, "must be from 0"},
      {{"ellipsoid", "--tool", "1,2,3", "--direction", "0,0,0"}, "must not be zero"},
      {{"ellipsoid", "--tool", "1,2,3", "--part-rotation", "0,0,1"}, "needs --part"},
      {{"ellipsoid", centres, "--tool", "1,2,3"}, "without a case"},
      {{"ellipsoid", centres, "--at", "1,2"}, "one position"}};
  for (auto [arguments, message] : mistakes) {
    arguments.insert(arguments.end(), {"--out", scratch / ""});
    const auto finished = run_program(arguments);
    EXPECT_EQ(finished.status, 2) << message;
    EXPECT_THAT(finished.err, HasSubstr(message));
  }
  EXPECT_EQ(fixtures::read_file(scratch / "result.json"), "earlier");
}

}  // namespace
}  // namespace shaftflex::cli
