// Against other solvers. tests/reference/README.md says how each value was obtained.
#include <gtest/gtest.h>

#include "input/case_reader.hpp"
#include "meshing/make_shaft.hpp"
#include "solver/solve.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::solver {
namespace {

using nlohmann::json;

std::vector<json> references(const std::string& kind) {
  std::vector<json> entries;
  for (const std::string file : {"expected.json", "peer.json"}) {
    for (const json& entry :
         json::parse(fixtures::read_file(fixtures::source_path("tests/reference/" + file)))) {
      if (entry["kind"] == kind) {
        entries.push_back(entry);
      }
    }
  }
  return entries;
}

model::Case case_of(const json& entry) {
  const std::array turn{"shaft.angle=" + std::to_string(entry.value("angle", 0))};
  return input::load_case(
             fixtures::source_path("tests/reference/" + entry["case"].get<std::string>()), turn, "",
             meshing::make_shaft)
      .job;
}

std::vector<double> stations_of(const json& entry) {
  std::vector<double> stations;
  for (const json& station : entry["stations"]) {
    stations.push_back(station["z_mm"]);
  }
  return stations;
}

void expect_agreement(const json& entry, const model::Solution& solution, double axis,
                      double wall) {
  SCOPED_TRACE(entry["case"]);
  for (std::size_t i = 0; i < solution.stations.size(); ++i) {
    const json& expected = entry["stations"][i];
    EXPECT_RELATIVE(1000 * solution.stations[i].axis(), expected["axis_um_per_n"].get<double>(),
                    axis);
    if (expected.contains("wall_um_per_n")) {
      EXPECT_RELATIVE(1000 * solution.stations[i].wall, expected["wall_um_per_n"].get<double>(),
                      wall);
    }
  }
}

TEST(Reference, HarmonicModelOnRoundShafts) {
  const std::vector<json> entries = references("round");
  ASSERT_EQ(entries.size(), 12);
  for (const json& entry : entries) {
    const model::Solution solution = solve_harmonic(case_of(entry), stations_of(entry), {0.002});
    // The references themselves are good to about 0.03 %.
    const double claimed = solution.meshes.back().error_estimate + 3e-4;
    expect_agreement(entry, solution, std::min(claimed, 0.002), 0.02);
  }
}

TEST(Reference, SolidModelOnRoundAndMilledShafts) {
  std::vector<json> entries = references("round");
  std::ranges::copy(references("solid"), std::back_inserter(entries));
  ASSERT_EQ(entries.size(), 14);
  for (const json& entry : entries) {
    // To be quick, the thin tube is refined less than by default; it must agree no worse.
    const double accuracy = entry["case"] == "thin-tube-chuck.toml" ? 0.03 : 0.01;
    expect_agreement(entry, solve_solid(case_of(entry), stations_of(entry), {accuracy}), 0.01,
                     0.05);
  }
}

}  // namespace
}  // namespace shaftflex::solver
