// What must hold for any shaft, whichever model answers.
#include <gtest/gtest.h>

#include "analytic/beam_model.hpp"
#include "solver/harmonic_model.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::solver {
namespace {

using fixtures::any_case;
using fixtures::any_number;
using model::StationCompliance;

class Laws : public testing::TestWithParam<std::string> {
 protected:
  static StationCompliance at(const model::Case& job, double z) {
    if (GetParam() == "beam") {
      return analytic::solve_beam(job, std::array{z}).stations.front();
    }
    return HarmonicModel(job, 1, std::array{z}).at(std::array{z}).front();
  }

  static void for_any_case(const std::function<void(model::Case, double z)>& law) {
    fixtures::check_property(GetParam() == "beam" ? 100 : 10, [&] {
      const model::Case job = any_case();
      law(job, job.shaft.length() * any_number(0.02, 0.98));
    });
  }
};

TEST_P(Laws, ReactionsBalanceTheLoad) {
  for_any_case([](const model::Case& job, double z) {
    const StationCompliance station = at(job, z);
    model::Matrix6 total = model::Matrix6::Identity();
    const std::vector<model::Support> supports = job.supports();
    for (std::size_t i = 0; i < supports.size(); ++i) {
      total += model::rigid_link({0, 0, supports[i].z - z}).transpose() * station.reactions[i];
    }
    EXPECT_LT(total.cwiseAbs().maxCoeff(), 1e-7);
  });
}

TEST_P(Laws, AStifferSupportNeverAddsCompliance) {
  for_any_case([](model::Case job, double z) {
    const model::Vector6 before = at(job, z).section.diagonal();
    job.clamping.headstock.radial *= any_number(1, 10);
    job.clamping.headstock.tilt *= any_number(1, 10);
    job.clamping.tailstock.tangential *= any_number(1, 10);
    for (model::Steady& steady : job.clamping.steadies) {
      steady.springs.radial *= any_number(1, 10);
    }
    EXPECT_TRUE((at(job, z).section.diagonal().array() <= before.array() * (1 + 1e-9)).all());
  });
}

TEST_P(Laws, SplittingASegmentChangesNothing) {
  for_any_case([](model::Case job, double z) {
    const model::Matrix3 whole = at(job, z).tensor();
    std::vector<model::Segment> segments = job.shaft.profile.segments();
    model::Segment first = segments.front();
    const double share = any_number(0.1, 0.9);
    segments.front().length -= first.length *= share;
    segments.front().diameter = first.end_diameter =
        std::lerp(first.diameter, first.end_diameter, share);
    segments.insert(segments.begin(), first);
    job.shaft.profile = model::Profile(segments);
    // Round-off in the joints can tip the mesher to another mesh, and this one is coarse.
    EXPECT_TRUE(at(job, z).tensor().isApprox(whole, GetParam() == "beam" ? 1e-8 : 1e-3));
  });
}

TEST_P(Laws, ScalingEveryLengthAndSpringScalesTheCompliance) {
  for_any_case([](model::Case job, double z) {
    const double original = at(job, z).axis();
    std::vector<model::Segment> segments = job.shaft.profile.segments();
    for (model::Segment& s : segments) {
      s = {8 * s.length, 8 * s.diameter, 8 * s.end_diameter, 8 * s.bore, 8 * s.end_bore};
    }
    job.shaft.profile = model::Profile(segments);
    const auto scale = [](model::Springs& springs) {
      springs.radial *= 8;
      springs.tilt *= 512;
    };
    scale(job.clamping.headstock);
    scale(job.clamping.tailstock);
    for (model::Steady& steady : job.clamping.steadies) {
      steady.position *= 8;
      scale(steady.springs);
    }
    EXPECT_RELATIVE(8 * at(job, 8 * z).axis(), original, GetParam() == "beam" ? 1e-8 : 1e-3);
  });
}

INSTANTIATE_TEST_SUITE_P(Models, Laws, testing::Values("beam", "harmonic"),
                         [](const auto& instance) { return instance.param; });

}  // namespace
}  // namespace shaftflex::solver
