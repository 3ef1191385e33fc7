#pragma once

#include <vector>

#include "analytic/beam.hpp"

namespace shaftflex::analytic {

/// The state of the beam at z: the motion m of the point on the axis, then the force and moment f
/// that the part beyond puts on the section, about that point, and last the weight per volume q.
/// Under a tension N, with the section's flexibility C, the rigid link I + E dz, and P picking the
/// two translations across the axis,
///
///     m' = E m + C (f - N P m')          f' = -Eᵀ (f - N P m') - A q
///
/// This is the beam-column whose geometric energy is ½ N w'², shear included (Engesser).
using Transfer = Eigen::Matrix<double, 14, 14>;

/// Carries the state along a beam. Under tension it grows as exp(z √(N/EI)), so the beam is cut
/// into spans over which that growth stays modest, and each span starts afresh.
class Transfers {
 public:
  struct Place {
    double z;
    std::size_t span;
    Transfer from_start;  ///< of its span
  };

  /// The beam must outlive this.
  Transfers(const Beam& beam, double tension);

  Place place(double z) const;
  /// From the start of each span to its end.
  const std::vector<Transfer>& spans() const { return spans_; }

 private:
  struct Knot {
    Place place;
    bool uniform = false;  ///< up to the next knot
    double wave_number = 0;
  };

  Transfer slope(double z) const;
  Transfer step(const Knot& knot, double to) const;
  void extend_to(double z, int halvings_left);

  const Beam& beam_;
  double tension_;
  std::vector<Knot> knots_;
  std::vector<Transfer> spans_;
  double growth_ = 0;  ///< of the last span so far
};

}  // namespace shaftflex::analytic
