#pragma once

#include <Eigen/Geometry>
#include <TopoDS_Shape.hxx>
#include <array>
#include <vector>

#include "model/axes.hpp"
#include "model/section.hpp"

namespace shaftflex::meshing {

/// A piece of a section's boundary, with the material to its left.
struct BoundaryPiece;

/// Measures the cross-sections of a solid that lies along z, from a triangulation of its surface.
/// Faces that are round about the axis are integrated as true arcs.
class Slicer {
 public:
  struct Slice {
    model::SectionProperties properties;
    /// The circle that the section sweeps out, and its bore if it has one all round.
    model::Annulus envelope;
  };

  /// The least and greatest radius of a section's material on each of some rays from the axis,
  /// evenly spaced anticlockwise from x. Both are zero on a ray that meets none.
  struct Relief {
    Eigen::ArrayXd inner;
    Eigen::ArrayXd outer;
  };

  /// The reach of a face that is not round, in z and in radius.
  struct Irregularity {
    Eigen::AlignedBox2d extent;
    double turns = 0;  ///< how often its edges go round the axis, all told
  };

  explicit Slicer(const TopoDS_Shape& solid);

  /// Whether every face is a surface of revolution about z.
  bool round() const { return irregularities_.empty(); }
  const std::vector<Irregularity>& irregularities() const { return irregularities_; }

  /// Requires that no face lies in the plane.
  Slice at(double z) const;
  Relief relief_at(double z, int rays) const;

  /// The same, but faster, for positions within these bounds.
  Slicer between(double from, double to) const;

 private:
  struct Triangle {
    std::array<model::Vector3, 3> corners;  ///< anticlockwise from outside
    bool round;
  };

  Slicer() = default;
  std::vector<BoundaryPiece> boundary_at(double z) const;

  std::vector<Triangle> triangles_;
  std::vector<Irregularity> irregularities_;
};

}  // namespace shaftflex::meshing
