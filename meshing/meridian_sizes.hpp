#pragma once

#include <span>

#include "meshing/meridian_grading.hpp"
#include "meshing/size_field.hpp"
#include "model/clamping.hpp"
#include "model/profile.hpp"

namespace shaftflex::meshing {

/// Cell sizes at points (r, z) of a meridian section: they follow its thickness, and shrink towards
/// re-entrant corners, supports and point forces. The outline must have points wherever a support
/// meets it.
SizeField<2> meridian_sizes(const model::Outline& outline, std::span<const model::Support> supports,
                            const MeridianGrading& grading);

}  // namespace shaftflex::meshing
