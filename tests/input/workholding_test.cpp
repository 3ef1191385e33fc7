#include <gmock/gmock.h>

#include "input/case_reader.hpp"
#include "input/case_writer.hpp"
#include "tests/fixtures/cases.hpp"

namespace shaftflex::input {
namespace {

using testing::HasSubstr;
using Changes = std::vector<std::string>;

LoadedCase bar(const Changes& changes) {
  return load_case(fixtures::source_path("cases/chuck-tailstock.toml"), changes);
}

TEST(Workholding, ContradictionsAreNamed) {
  const std::vector<std::pair<Changes, const char*>> faults{
      {{"clamping.scheme=chuck", "tailstock.axial_force=500"}, "axial_force needs a tailstock"},
      {{"clamping.scheme=chuck", "tailstock.offset=0.02"}, "offset needs a tailstock"},
      {{"tailstock.eccentricity=1"}, "that of the axial_force"},
      {{"tailstock.axial_force=50000 kN"}, "check the units"},
      {{"steady.1.position=401"}, "off the shaft"},
      {{"steady.1.gap=0.01"}, "position is missing"},
      {{"steady.1.position=100", "steady.1.trail=5"}, "not both"},
      {{"steady.1.trail=10", "cut.from=0"}, "runs into the chuck when the tool is below z = 10 mm"},
      {{"steady.1.trail=-10"}, "runs into the chuck"},
      {{"steady.1.trail=10", "clamping.scheme=two-chucks"}, "tailstock's chuck"},
      {{"steady.1.trail=500"}, "never on the shaft"},
      {{"steady=[{trail = 5}, {trail = 5}]"}, "taken by follower 1"},
      {{"steady=[{trail = 5}, {trail = 6}, {trail = 7}]"}, "limit is 2 followers"},
      {{"load.1.position=500"}, "off the shaft"},
      {{"material={youngs_modulus = 210000}", "gravity.angle=0"}, "needs material.density"},
      {{"cut.feed=[[0, 0.1], [900, 0.2]]"}, "programmed position (900 mm) is off the shaft"},
      {{"cut.feed=[[0, 0.1], [0, 0.2]]"}, "two values at z = 0"},
      {{"cut.feed=[0.1, 0.2]"}, "list of [z, value]"},
      {{"cut.roughness=1.6"}, "write \"1.6 um\""},
  };
  for (const auto& fault : faults) {
    EXPECT_THAT(fixtures::input_error_of([&] { bar(fault.first); }), HasSubstr(fault.second));
  }
}

TEST(Workholding, RestsThatMayBeInTheWayDrawWarnings) {
  EXPECT_THAT(bar({"steady.1.trail=10"}).warnings, testing::IsEmpty());
  EXPECT_THAT(bar({"steady=[{trail = 5}, {position = 200}]"}).warnings,
              testing::ElementsAre(HasSubstr("follower 1 passes steady 2")));
  EXPECT_THAT(bar({"steady.1.trail=10", "segment.2={length = 50, diameter = 15}"}).warnings,
              testing::ElementsAre(HasSubstr("more than one diameter")));
}

TEST(Workholding, AScheduleTakesUnitsAndAnyOrderAndIsSavedWhole) {
  const LoadedCase loaded =
      bar({"tailstock.axial_force=[['0.4 m', '2 kN'], [100, -500]]", "gravity.angle=30"});
  const model::Schedule& force = loaded.job.clamping.axial_force;
  EXPECT_EQ(force.at(0), -500);
  EXPECT_EQ(force.at(250), 750);
  EXPECT_EQ(load_case(parse_document(decode("saved", to_toml(loaded.resolved)))).resolved,
            loaded.resolved);
}

}  // namespace
}  // namespace shaftflex::input
