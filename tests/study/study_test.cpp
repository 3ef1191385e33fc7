#include <gmock/gmock.h>
#include <atomic>
#include <filesystem>

#include "schema/json.hpp"
#include "study/sweep.hpp"
#include "study/trade_offs.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::study {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Variants variants_of(const std::vector<std::string>& texts) {
  std::vector<Variable> variables;
  std::ranges::transform(texts, std::back_inserter(variables), read_variable);
  return {input::parse_document(input::decode("bar", "[[segment]]\nlength = 9")), variables};
}

TEST(Variables, AreRangesOrLists) {
  EXPECT_THAT(read_variable("a=-0.1:0.2:4").values, ElementsAre("-0.1", "0", "0.1", "0.2"));
  EXPECT_THAT(read_variable("a=1:2 in:3").values, ElementsAre("1 in", "1.5 in", "2 in"));
  EXPECT_THAT(read_variable("a=rigid, 20 N/um").values, ElementsAre("rigid", "20 N/um"));
  EXPECT_THAT(read_variable("a=[1,2],[],").values, ElementsAre("[1,2]", "[]", ""));
  EXPECT_EQ(read_variable("Segment[1].Bore=0").key, "segment.1.bore");
}

TEST(Variables, MistakesAreNamed) {
  const std::vector<std::pair<std::vector<std::string>, const char*>> faults{
      {{"segment.1.bore"}, "KEY=FROM:TO:COUNT"},
      {{"segment.1.bore=0:5"}, "KEY=FROM:TO:COUNT"},
      {{"segment.1.bore=0:5:2.5"}, "whole number"},
      {{"segment.1.bore=0:5:1e9"}, "limit"},
      {{"segment.1.bore=1 mm:2 in:3"}, "same unit"},
      {{"segment.1.boer=1,2"}, "did you mean \"bore\""},
      {{"segment.3.bore=1,2"}, "there is no segment 3"},
      {{"segment.1.bore=1,2", "segment.1.bore=3"}, "twice"},
      {{"segment.1.bore=0:1:1000", "cut.depth=0:1:1000"}, "limit of 100000 variants"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(fixtures::input_error_of([&] { variants_of(fault.first); }),
                HasSubstr(fault.second));
  }
}

TEST(TradeOffs, AreThoseThatNoOtherBeats) {
  fixtures::check_property(200, [] {
    std::vector<Costs> costs(fixtures::any_integer(0, 30));
    for (Costs& each : costs) {
      std::ranges::generate(each, [] { return fixtures::any_integer(0, 5); });
    }
    std::vector<std::size_t> expected;
    for (std::size_t i = 0; i < costs.size(); ++i) {
      if (std::ranges::none_of(costs, [&](const Costs& other) {
            return other != costs[i] && std::ranges::equal(other, costs[i], std::less_equal());
          })) {
        expected.push_back(i);
      }
    }
    EXPECT_EQ(best_trade_offs(costs), expected);
  });
}

TEST(Sweep, ResumesFromAJournalThatWasCutAnywhere) {
  const Variants variants = variants_of({"segment.1.bore=1:4:4", "cut.depth=1,2,3"});
  std::atomic<std::size_t> computed = 0;
  const std::vector<Executor> executors(3, [&](const Task& task) {
    ++computed;
    return Outcome{.warnings = {task.keys}};
  });
  fixtures::check_property(20, [&] {
    const fixtures::ScratchFolder scratch;
    const auto run = [&](std::string_view version) {
      Journal journal(scratch / "journal", version);
      computed = 0;
      return schema::to_json(sweep(variants, "", executors, journal, model::no_progress).outcomes);
    };
    const auto whole = run("1");
    EXPECT_THAT(whole[5]["warnings"][0].get<std::string>(),
                testing::AllOf(HasSubstr(R"("bore":"2")"), HasSubstr(R"("depth":"3")")));
    const std::string lines = fixtures::read_file(scratch / "journal");
    const std::size_t cut = fixtures::any_integer(0, static_cast<int>(lines.size()) - 1);
    std::filesystem::resize_file(scratch / "journal", cut);
    EXPECT_EQ(run("1"), whole);
    EXPECT_EQ(computed, 12 - std::ranges::count(lines.substr(0, cut + 1), '\n'));
    EXPECT_EQ(run("1"), whole);
    EXPECT_EQ(computed, 0);
    run("2");
    EXPECT_EQ(computed, 12);
  });
}

}  // namespace
}  // namespace shaftflex::study
