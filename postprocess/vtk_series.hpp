#pragma once

#include <span>

#include "model/solution.hpp"
#include "postprocess/output_folder.hpp"
#include "postprocess/vtk/encoder.hpp"

namespace shaftflex::postprocess {

/// Loads it, the first time. Throws RunError if it is missing.
const VtkEncoder& vtk_encoder();

/// Writes deflection.pvd and a frame in deflection_frames/ for each load. A frame's time is the
/// tool position in mm, so the positions must be distinct and ascending.
void write_vtk_series(const model::Deformation& frames, std::span<const model::ToolLoad> loads,
                      OutputFolder& folder, const model::Progress& progress = model::no_progress);

/// Writes modes.pvd and a frame in mode_frames/ for each of the listed modes, with a peak
/// displacement of 1 mm. A frame's time is its place in that list, from 1.
void write_vtk_modes(const model::Modes& modes, std::span<const std::size_t> listed,
                     OutputFolder& folder);

}  // namespace shaftflex::postprocess
