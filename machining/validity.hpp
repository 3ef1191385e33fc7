#pragma once

#include <span>
#include <string>
#include <vector>

#include "machining/tool_response.hpp"

namespace shaftflex::machining {

/// The highest von Mises stress of beam theory during a pass. Notches raise it locally.
struct PeakStress {
  double stress = 0;  ///< MPa
  double z = 0;
  double tool_z = 0;
};

PeakStress peak_nominal_stress(const model::Case& job, std::span<const ToolResponse> responses);

/// One pass of a cut, on the shaft that it leaves.
struct SurveyedPass {
  const model::Case& job;
  std::span<const ToolResponse> responses;
};

/// Where the results of any pass leave linear elasticity: yield, or motion too large for
/// small-strain theory. Each warning is about the worst place of them all.
std::vector<std::string> validity_warnings(std::span<const SurveyedPass> passes,
                                           const PeakStress& peak);

}  // namespace shaftflex::machining
