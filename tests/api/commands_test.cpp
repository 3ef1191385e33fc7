// The commands as C++ calls them: typed options in, a typed result out.
#include <gmock/gmock.h>

#include "api/commands.hpp"
#include "tests/fixtures/cases.hpp"

namespace shaftflex::api {
namespace {

using testing::Contains;
using testing::HasSubstr;

template <class OwnOptions>
OwnOptions options_for(const std::string& name, const std::vector<std::string>& changes = {}) {
  OwnOptions options;
  options.source = CaseSource{.content = fixtures::source_path("cases/" + name)};
  options.set = changes;
  options.model = Model::beam;
  return options;
}

model::Problem problem_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const model::Error& error) {
    return error.problem();
  }
  ADD_FAILURE() << "nothing was thrown";
  return {};
}

TEST(Commands, ABeamRunNeedsNoBackEnd) {
  const Context without{
      .geometry = []() -> const model::GeometryBackend& { throw model::RunError("no geometry"); },
      .elasticity = []() -> const model::ElasticityBackend& {
        throw model::RunError("no solver");
      }};
  auto options = options_for<RunOptions>("chuck.toml");
  EXPECT_RELATIVE(run(options, without).peak.axis_um_per_n, 1.62570, 1e-5);
  options.model = Model::harmonic;
  EXPECT_EQ(problem_of([&] { run(options, without); }).cause, "no solver");
}

TEST(Commands, ErrorsAreData) {
  const model::Problem problem =
      problem_of([] { run(options_for<RunOptions>("chuck.toml", {"segment.1.bore=30"}), {}); });
  EXPECT_EQ(problem.cause, "bore (30 mm) must be smaller than diameter (20 mm)");
  EXPECT_EQ(problem.key, "segment.1.bore");
  EXPECT_EQ(problem.place.table, "segment 1");
  EXPECT_EQ(problem.place.option, "set");
  EXPECT_EQ(problem.message(), "--set segment.1.bore=30: segment 1: " + problem.cause);

  const model::Problem missing =
      problem_of([] { advise(options_for<AdviseOptions>("chuck.toml"), {}); });
  EXPECT_EQ(missing.key, "cut.tolerance");
  EXPECT_THAT(missing.message([](std::string_view option, std::string_view /*value*/) {
    return "<" + std::string(option) + ">";
  }),
              testing::EndsWith("such as <set>"));
}

TEST(Commands, AnExplicitBoundHoldsWithoutAProgram) {
  // P L³ / 3 E I alone is 0.16 mm.
  auto options = options_for<CompensateOptions>("chuck.toml", {"cut.depth=1", "cut.removal=false"});
  options.bound = 0.1;
  EXPECT_EQ(problem_of([&] { compensate(options, {}); }).option, "bound");
  options.bound = 0.2;
  EXPECT_FALSE(compensate(options, {}).path.empty());
}

TEST(Commands, ChatterKeepsTheWarningsOfItsPass) {
  const auto warnings = [](const std::string& change) {
    return chatter(options_for<ChatterOptions>("chatter.toml", {change}), {}).warnings;
  };
  EXPECT_THAT(warnings("material.yield_strength=10"), Contains(HasSubstr("above the yield")));
  // Between π² E I / L² = 407 kN and the 832 kN of a rigid chuck.
  EXPECT_THAT(warnings("tailstock.axial_force=-400 kN"), Contains(HasSubstr("buckling load")));
}

TEST(Commands, ValidityIsCheckedOnEveryPass) {
  // Roughing has the higher stress, but it is the thin shaft of the last pass that bends too far.
  const RunResult result = run(
      options_for<RunOptions>("chuck.toml", {"segment=[{length = 185, diameter = 10}]",
                                             "cut={roughing = [4], depth = 0.6, feed = 0.1}",
                                             "force={law = 'linear', radial = {cutting = 1000}}"}),
      {});
  EXPECT_GT(result.peak.deflection_um, 0.1 * 5000);
  EXPECT_THAT(result.warnings, Contains(HasSubstr("too large for linear theory")));
}

TEST(Commands, ProgressStaysBetweenZeroAndOne) {
  for (const char* name : {"passes.toml", "thin-tube.toml", "stepped-allowance.toml"}) {
    auto options = options_for<RunOptions>(name);
    options.model = Model::harmonic;
    options.accuracy = 0.02;
    std::vector<double> fractions;
    std::mutex adding;
    run(options, {.monitor = {[&](std::string_view /*stage*/, double fraction) {
                    const std::scoped_lock lock(adding);
                    fractions.push_back(fraction);
                  }}});
    ASSERT_FALSE(fractions.empty());
    EXPECT_GE(std::ranges::min(fractions), 0) << name;
    EXPECT_LE(std::ranges::max(fractions), 1) << name;
  }
}

TEST(Commands, OptionsReachAWorkerAsTheyWereGiven) {
  auto options = options_for<RunOptions>("chuck.toml", {"title=\xff"});
  options.at = {0.1, 1.0 / 3};
  RunOptions received;
  unpack(pack(options), received);
  EXPECT_EQ(received.at, options.at);
  EXPECT_EQ(received.set, options.set);
  EXPECT_EQ(received.model, Model::beam);
  EXPECT_EQ(received.accuracy, std::nullopt);
}

}  // namespace
}  // namespace shaftflex::api
