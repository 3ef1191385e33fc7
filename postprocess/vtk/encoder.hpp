#pragma once

#include <span>

#include "model/compliance.hpp"
#include "postprocess/surface.hpp"

namespace shaftflex::postprocess {

/// The back end on VTK. Each function gives the text of one file, and throws RunError.
struct VtkEncoder {
  std::string (*frame)(const model::Frame& frame, const model::ToolLoad& load);
  /// With a peak displacement of 1 mm.
  std::string (*mode)(const model::Frame& shape, const model::Mode& mode);
  /// Its values become the point array `name`. A `scale` that has a name becomes a field array.
  std::string (*surface)(const Surface& surface, const char* name,
                         std::pair<const char*, double> scale);
  /// A series of those files, at these times.
  std::string (*collection)(std::span<const std::string> files, std::span<const double> times);
};

}  // namespace shaftflex::postprocess
