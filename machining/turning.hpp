#pragma once

#include "machining/tool_response.hpp"

namespace shaftflex::machining {

/// How a part that is not round gives as it turns once under the tool.
struct Turning {
  double softest = 0;  ///< the largest axis compliance (mm/N)
  double stiffest = 0;
  /// The part's angle, from 0 to 180°, at which it is softest. It is stiffest a quarter turn on.
  double softest_angle = 0;
  /// The largest turned diameter less the smallest (mm), under a force that stays the same.
  double ovality = 0;
};

/// Turns the compliance of one response round the axis, which needs no further solve. Supports do
/// not turn, so each counts as having its radial stiffness all round.
Turning turn_once(const model::Case& job, const ToolResponse& response);

/// Where the part comes out most oval, or with no force, where it is most uneven.
const ToolResponse& most_oval(const model::Case& job, std::span<const ToolResponse> survey);

}  // namespace shaftflex::machining
