#include "solver/refinement.hpp"

#include <gmock/gmock.h>

#include "solver/harmonic_model.hpp"
#include "solver/memory.hpp"
#include "tests/fixtures/cases.hpp"

namespace shaftflex::solver {
namespace {

using testing::HasSubstr;

/// A ladder for a plain bar, with a hook that is called as each mesh is begun.
class Refinement : public testing::Test {
 protected:
  model::Solution climb(double accuracy) {
    meshes_begun = 0;
    const auto build = [this](double scale, const model::Progress& progress) {
      on_mesh(++meshes_begun);
      progress("meshing", 0);
      const auto model = std::make_shared<HarmonicModel>(job, scale, std::array{50.0}, progress);
      return MeshLadder::Rung{model, model->unknowns()};
    };
    return refine({build, 0.6, 0.75, unknown_limit}, std::array{50.0}, {accuracy}, monitor);
  }

  model::Case job = fixtures::shaft({fixtures::cylinder(100, 20)});
  std::size_t unknown_limit = 100'000'000;
  model::Monitor monitor;
  int meshes_begun = 0;
  std::function<void(int)> on_mesh = [](int /*number*/) {};
};

TEST_F(Refinement, StopsAtTheLimitOrRefusesWhatIsFarBeyondIt) {
  const model::MeshLevel second = climb(0.2).meshes.back();
  unknown_limit = second.unknowns + 1;
  EXPECT_THAT(climb(second.error_estimate / 2).shortfall, HasSubstr("would pass the limit"));
  const auto ask_too_much = [&] { return climb(second.error_estimate / 100); };
  EXPECT_THAT(fixtures::input_error_of(ask_too_much), HasSubstr("ask for a coarser --accuracy"));
  // Whoever sets a time limit asks for the best that there is.
  monitor.deadline = model::Monitor::Clock::now() + std::chrono::hours(1);
  EXPECT_EQ(ask_too_much().meshes.size(), 2);
}

TEST_F(Refinement, ANearMissTakesOnlyAShortStep) {
  const double reached = climb(0.2).meshes.back().error_estimate;
  const model::Solution near_miss = climb(0.9 * reached);
  ASSERT_EQ(near_miss.meshes.size(), 3);
  const model::Solution fine = climb(reached / 20);
  EXPECT_LT(near_miss.meshes[2].unknowns, 0.8 * fine.meshes[2].unknowns);
  EXPECT_LT(relative_change(near_miss.stations, fine.stations), near_miss.meshes[2].error_estimate);
}

TEST_F(Refinement, AnInterruptedMeshLeavesTheOneBeforeInWorkingOrder) {
  const model::Solution whole = climb(0.2);
  monitor.interrupted = [this] { return meshes_begun == 3; };
  const model::Solution cut_short = climb(1e-5);
  EXPECT_EQ(cut_short.shortfall, "the run was interrupted");
  EXPECT_EQ(cut_short.meshes.back().error_estimate, whole.meshes.back().error_estimate);
  EXPECT_EQ(cut_short.model->at(std::array{50.0})[0].axis(), whole.stations[0].axis());
}

TEST_F(Refinement, AMeshThatDoesNotFitLeavesTheOneBefore) {
  on_mesh = [](int number) { require_memory(number == 3 ? 1e15 : 0); };
  const model::Solution solution = climb(1e-5);
  EXPECT_EQ(solution.meshes.size(), 2);
  EXPECT_THAT(solution.shortfall, HasSubstr("GB of memory"));
}

TEST_F(Refinement, AMeshThatFailsLeavesTheOneBefore) {
  on_mesh = [](int number) {
    if (number == 3) {
      throw model::RunError("Gmsh could not mesh the part");
    }
  };
  EXPECT_EQ(climb(1e-5).shortfall, "the next mesh failed: Gmsh could not mesh the part");
}

TEST_F(Refinement, OneMeshAloneIsNoAnswer) {
  monitor.interrupted = [this] { return meshes_begun == 2; };
  EXPECT_THROW(climb(0.2), model::Stopped);
}

TEST_F(Refinement, TellsTheAnswerBeforeEachFurtherMesh) {
  std::vector<std::string> told;
  monitor.interim = [&](const std::string& answer, double /*seconds*/) { told.push_back(answer); };
  const std::size_t meshes = climb(1e-4).meshes.size();
  ASSERT_EQ(told.size(), meshes - 1);
  EXPECT_THAT(told.front(), HasSubstr("not known yet"));
  EXPECT_THAT(told.back(),
              testing::ContainsRegex("µm/N at z = 50 mm.* error is about .* next mesh"));
}

}  // namespace
}  // namespace shaftflex::solver
