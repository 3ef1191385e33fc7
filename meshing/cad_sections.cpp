#include "meshing/cad_sections.hpp"

#include <algorithm>
#include <cmath>

#include "meshing/cad_shape.hpp"
#include "model/positions.hpp"

namespace shaftflex::meshing {
namespace {

struct Row {
  double z;
  Slicer::Slice slice;
};

/// Appends rows after the last, up to and including `end`.
void fill_in(const Slicer& slicer, const Row& end, int halvings_left, std::vector<Row>& rows) {
  const Row start = rows.back();
  const Row middle{(start.z + end.z) / 2, slicer.at((start.z + end.z) / 2)};
  const auto interpolates = [&](double along, const Slicer::Slice& measured) {
    const model::SectionProperties guess =
        blend(start.slice.properties, end.slice.properties, along);
    const double outer = std::lerp(start.slice.envelope.outer, end.slice.envelope.outer, along);
    return guess.second_moment.isApprox(measured.properties.second_moment, 5e-4) &&
           std::abs(guess.area - measured.properties.area) <= 5e-4 * guess.area &&
           std::abs(outer - measured.envelope.outer) <= 1e-3 * outer;
  };
  if (halvings_left == 0 || end.z - start.z < 20 * cad_tolerance ||
      (interpolates(0.5, middle.slice) &&
       interpolates(0.2, slicer.at(std::lerp(start.z, end.z, 0.2))))) {
    rows.push_back(end);
    return;
  }
  fill_in(slicer, middle, halvings_left - 1, rows);
  fill_in(slicer, end, halvings_left - 1, rows);
}

/// Rounded, so that a cylinder has one diameter all along.
double diameter(double radius) {
  return std::round(2e4 * radius) / 1e4;
}

}  // namespace

std::vector<double> axial_breaks(const TopoDS_Shape& solid) {
  std::vector<double> breaks;
  for (const TopoDS_Shape& face : parts_of(solid, TopAbs_FACE)) {
    for (const double z : axial_extent(face)) {
      breaks.push_back(std::round(z * 1e5) / 1e5);
    }
  }
  breaks = model::distinct(std::move(breaks), 5 * cad_tolerance);
  breaks.front() = 0;
  return breaks;
}

Survey survey_sections(const Slicer& slicer, std::span<const double> breaks) {
  model::SectionTable table;
  std::vector<model::Segment> segments;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const double from = breaks[i - 1];
    const double to = breaks[i];
    const Slicer near = slicer.between(from, to);
    const double inset = std::min(6 * cad_tolerance, (to - from) / 2);
    std::vector<Row> rows{{from, near.at(from + inset)}};
    fill_in(near, {to, near.at(to - inset)}, 6, rows);

    for (std::size_t k = 0; k < rows.size(); ++k) {
      table.positions.push_back(rows[k].z);
      table.rows.push_back(rows[k].slice.properties);
      if (k == 0) {
        continue;
      }
      const model::Annulus& a = rows[k - 1].slice.envelope;
      const model::Annulus& b = rows[k].slice.envelope;
      model::Segment segment{rows[k].z - rows[k - 1].z, diameter(a.outer), diameter(b.outer),
                             diameter(a.inner), diameter(b.inner)};
      // The inset makes a small false step where a slope begins or ends.
      if (!segments.empty() &&
          std::abs(segment.diameter - segments.back().end_diameter) < 1e-3 * segment.diameter) {
        const bool cylinder = segment.diameter == segment.end_diameter;
        segment.diameter = segments.back().end_diameter =
            cylinder ? segment.diameter : segments.back().end_diameter;
      }
      segments.push_back(segment);
    }
  }
  return {std::move(table), model::Profile(std::move(segments))};
}

}  // namespace shaftflex::meshing
