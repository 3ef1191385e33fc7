#pragma once

#include "model/shaft.hpp"
#include "model/shaft_design.hpp"

namespace shaftflex::meshing {

/// Reads or builds the solid of a design, cuts its features and measures it. Throws InputError,
/// with the key to blame.
model::Shaft make_shaft(const model::ShaftDesign& design);

}  // namespace shaftflex::meshing
