#pragma once

#include <TopoDS_Shape.hxx>

#include "model/shaft.hpp"

namespace shaftflex::meshing {

/// A part from a STEP file, ready for the lathe.
struct CadPart {
  TopoDS_Shape solid;  ///< along z from 0, with a flat face at either end
  double volume;       ///< as drawn
  model::CadOrigin origin;
  std::vector<std::string> warnings;
};

/// Throws InputError if the file holds no single solid, or one that is not shaped like a shaft.
CadPart import_part(const model::StepFile& step_file, bool reverse);

}  // namespace shaftflex::meshing
