#pragma once

#include <TopoDS_Shape.hxx>
#include <string>

#include "model/shaft_design.hpp"

namespace shaftflex::meshing {

struct StepSolid {
  TopoDS_Shape shape;  ///< in mm
  std::string length_unit;
};

/// The one solid of a STEP file. Throws InputError, naming the cause, if there is not exactly one.
StepSolid read_step(const model::StepFile& file);

}  // namespace shaftflex::meshing
