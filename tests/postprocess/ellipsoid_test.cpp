#include <gtest/gtest.h>
#include <Eigen/Geometry>
#include <numbers>

#include "analytic/beam_model.hpp"
#include "postprocess/ellipsoid_surfaces.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::postprocess {
namespace {

using machining::CompliancePair;
using machining::Ellipsoid;
using machining::tensor_from_axes;
using model::Matrix3;
using model::Vector3;
using std::numbers::pi;

Vector3 any_vector(double low, double high) {
  return Vector3::NullaryExpr([&] { return fixtures::any_number(low, high); });
}

Matrix3 any_tensor() {
  return tensor_from_axes(any_vector(0.1, 10), any_vector(-180, 180));
}

Matrix3 diagonal(double a, double b, double c) {
  return Vector3(a, b, c).asDiagonal();
}

/// By the divergence theorem, so it holds only if the surface is closed and faces outwards.
double volume_inside(const Surface& surface) {
  double volume = 0;
  for (const auto [a, b, c] : surface.triangles) {
    volume += surface.points[a].dot(surface.points[b].cross(surface.points[c])) / 6;
  }
  return volume;
}

TEST(Ellipsoid, GivesThePublishedSumOfRadiiAndTheTruePushOff) {
  const CompliancePair pair(diagonal(1, 3, 2), diagonal(1, 2, 3));
  const Vector3 direction = Vector3::Ones().normalized();
  EXPECT_NEAR(pair.radius_sum(direction), 2.96923, 5e-6);
  EXPECT_NEAR(pair.directional(direction), 4, 1e-12);
  EXPECT_NEAR(pair.radius_sum(Vector3::UnitY()), 5, 1e-12);
}

TEST(Ellipsoid, ATensorSurvivesTheTripToAxesAndBack) {
  fixtures::check_property(100, [] {
    Vector3 principal = any_vector(0, 10);
    const Matrix3 tensor = tensor_from_axes(principal, any_vector(-180, 180));
    const Ellipsoid ellipsoid = Ellipsoid::of(tensor);
    std::sort(principal.begin(), principal.end());
    EXPECT_LT((ellipsoid.semi_axes - principal).norm(), 1e-12);
    EXPECT_LT((ellipsoid.tensor() - tensor).norm(), 1e-12);
  });
}

TEST(Ellipsoid, RotatingBothRotatesTheCombinedSurfaces) {
  fixtures::check_property(100, [] {
    const Matrix3 part = any_tensor();
    const Matrix3 tool = any_tensor();
    const Matrix3 turn = model::rotation_matrix(any_vector(-180, 180));
    const CompliancePair pair(part, tool);
    const CompliancePair turned(turn * part * turn.transpose(), turn * tool * turn.transpose());
    const Vector3 n = model::rotation_matrix(any_vector(-180, 180)).col(0);
    EXPECT_RELATIVE(turned.radius_sum(turn * n), pair.radius_sum(n), 1e-11);
    EXPECT_RELATIVE(turned.directional(turn * n), n.dot((part + tool) * n), 1e-11);
    EXPECT_LE(pair.radius_sum(n), pair.directional(n) * (1 + 1e-12));
  });
}

TEST(Ellipsoid, ARigidDirectionMakesItFlat) {
  const Ellipsoid disc = Ellipsoid::of(tensor_from_axes({2, 3, 0}, {0, 0, 90}));
  EXPECT_NEAR(disc.radius(Vector3::UnitX()), 3, 1e-12);
  EXPECT_EQ(disc.radius(Vector3(1, 0, 1).normalized()), 0);
  // Only the tool's disc and the directional compliance are neither a point nor unbounded.
  EXPECT_EQ(pair_surfaces({Matrix3::Zero(), disc.tensor()}, 4).size(), 2);
}

TEST(EllipsoidSurfaces, AreClosedAndLieAtTheirValues) {
  const Matrix3 part = tensor_from_axes({1, 7, 8}, {30, 0, 0});
  const Matrix3 tool = tensor_from_axes({2, 8, 1}, {0, 0, 30});
  const std::vector<NamedSurface> surfaces = pair_surfaces({part, tool}, 32);
  ASSERT_EQ(surfaces.size(), 8);
  EXPECT_RELATIVE(volume_inside(surfaces[0].surface), 4 * pi / 3 * 56, 0.005);
  EXPECT_RELATIVE(volume_inside(surfaces[5].surface), 4 * pi / 3 / 16, 0.005);
  for (std::size_t i = 0; i < 8; ++i) {
    const Surface& surface = surfaces[i].surface;
    const Vector3& point = surface.points[surface.points.size() / 3];
    const Vector3 n = point.normalized();
    const double radii = 1 / (part.inverse() * n).norm() + 1 / (tool.inverse() * n).norm();
    const double directional = n.dot((part + tool) * n);
    const std::array expected{1 / (part.inverse() * n).norm(),
                              1 / (tool.inverse() * n).norm(),
                              radii,
                              directional,
                              1 / (part * n).norm(),
                              1 / (tool * n).norm(),
                              1 / radii,
                              1 / directional};
    EXPECT_RELATIVE(point.norm(), expected[i], 1e-10) << i;
    EXPECT_RELATIVE(surface.values[surface.points.size() / 3], expected[i], 1e-10) << i;
  }
}

TEST(Boundary, OfATubeEnclosesItsWall) {
  const analytic::BeamModel tube(fixtures::shaft({fixtures::cylinder(100, 40, 30)}),
                                 analytic::Theory::timoshenko);
  std::vector<std::uint32_t> sources;
  const model::Frame unloaded = tube.deform(std::array{model::ToolLoad{}})(0);
  const Surface skin = boundary_of(*unloaded.mesh, sources);
  // The section is a polygon of 32 sides.
  EXPECT_RELATIVE(volume_inside(skin), 16 * std::sin(pi / 16) * (400 - 225) * 100, 1e-9);
  for (const Vector3& point : skin.points) {
    const double r = point.head<2>().norm();
    ASSERT_TRUE(std::abs(std::abs(r - 17.5) - 2.5) < 1e-9 || std::abs(point.z() - 50) == 50);
  }
}

TEST(Boundary, OfAQuadraticTetrahedronPassesThroughItsMidSidePoints) {
  model::DisplayMesh mesh{.points = Eigen::Matrix3Xd(3, 10),
                          .shapes = {model::CellShape::quadratic_tetrahedron},
                          .connectivity = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}};
  mesh.points << 0, 2, 0, 0, 1, 1, 0, 0, 1, 0,  //
      0, 0, 2, 0, 0, 1, 1, 0, 0, 1,             //
      0, 0, 0, 2, 0, 0, 0, 1, 1, 1;
  mesh.points.array() += 1;
  std::vector<std::uint32_t> sources;
  EXPECT_NEAR(volume_inside(boundary_of(mesh, sources)), 8.0 / 6, 1e-12);
  EXPECT_EQ(sources.size(), 10);
}

}  // namespace
}  // namespace shaftflex::postprocess
