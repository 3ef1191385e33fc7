#include "analytic/beam_field.hpp"

#include <cmath>

#include "analytic/nominal_stress.hpp"

namespace shaftflex::analytic {

Discs stack_discs(const model::Profile& profile) {
  constexpr std::uint32_t across = Discs::points_per_disc;
  constexpr double inset = 2 * model::coincidence;
  Discs discs;
  std::vector<model::MeridianPoint> points;
  std::vector<std::array<std::uint32_t, 3>> triangles;
  for (std::size_t segment = 0; segment < profile.segments().size(); ++segment) {
    const double from = profile.joints()[segment];
    const double to = profile.joints()[segment + 1];
    const int steps = static_cast<int>(std::ceil(100 * (to - from) / profile.length()));
    for (int step = 0; step <= steps; ++step) {
      const double z = std::lerp(from, to, static_cast<double>(step) / steps);
      const model::Annulus ring = profile.section(segment, z);
      discs.positions.push_back(std::min(std::max(z, from + inset), to - inset));
      for (std::uint32_t i = 0; i < across; ++i) {
        const auto point = static_cast<std::uint32_t>(points.size());
        points.push_back({z, std::lerp(ring.inner, ring.outer, i / (across - 1.0))});
        if (step > 0 && i > 0) {
          triangles.push_back({point - across - 1, point - 1, point});
          triangles.push_back({point - across - 1, point, point - across});
        }
      }
    }
  }
  discs.revolution = model::revolve(points, triangles, 32);
  return discs;
}

model::Field beam_field(const model::Shaft& shaft, const Discs& discs, const ElasticLines& line) {
  const Eigen::Matrix3Xd& points = discs.revolution.mesh.points;
  model::Field field;
  field.displacement.resize(3, points.cols());
  field.stress.resize(6, points.cols());
  const auto disc_of = [&](Eigen::Index point) {
    return discs.revolution.sources[point].meridian_point / Discs::points_per_disc;
  };
  for (Eigen::Index point = 0; point < points.cols();) {
    const std::uint32_t disc = disc_of(point);
    const double z = discs.positions[disc];
    const model::SectionProperties section = shaft.properties(z);
    const model::Vector3 centroid = shaft.centroid(z);
    const model::Vector6 motion = line.motion(z).col(0);
    const model::Vector6 internal = line.internal_forces(z).col(0);
    for (; point < points.cols() && disc_of(point) == disc; ++point) {
      field.displacement.col(point) =
          (model::rigid_link(points.col(point) - centroid).topRows<3>() * motion).cast<float>();
      field.stress.col(point) =
          nominal_stress(section, internal, points.col(point).head<2>()).cast<float>();
    }
  }
  return field;
}

}  // namespace shaftflex::analytic
