#pragma once

#include <span>

#include "meshing/cad_slices.hpp"
#include "model/shaft.hpp"

namespace shaftflex::meshing {

/// The stretches of a solid where shallow faces that are not round are many, or wind round it.
///
/// A ridge across the axis carries little of the bending stress, which spreads into it at a slope.
/// What lies under that slope is taken as the section.
std::vector<model::FineDetail> find_fine_details(const TopoDS_Shape& solid, const Slicer& slicer);

/// The solid with a plain cylinder for each detail that is to be smoothed. Throws RunError if the
/// kernel cannot do it.
TopoDS_Shape smoothed(const TopoDS_Shape& solid, std::span<const model::FineDetail> details);

}  // namespace shaftflex::meshing
