#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/errors.hpp"
#include "model/profile.hpp"

namespace shaftflex::model {

/// Something milled or drilled into a shaft. Lengths in mm.
struct Feature {
  enum class Kind { flat, keyway, cross_hole };

  Kind kind = Kind::flat;
  std::string path;  ///< in the case, such as "keyway.2"
  double start = 0;
  double length = 0;  ///< along the axis; of a hole, its diameter
  double depth = 0;   ///< below surface_radius; a hole goes right through
  double width = 0;
  double angle = 0;  ///< degrees about the axis; at 0 it faces the tool
  bool round_ends = false;
  std::optional<double> surface_radius;  ///< by default the largest along it
};

struct StepFile {
  std::string name;
  std::function<std::string()> read_text;  ///< throws InputError
};

/// A shaft as a case describes it, before any geometry has been built or read.
struct ShaftDesign {
  std::optional<Profile> profile;  ///< or else:
  StepFile step_file;
  bool reverse = false;
  std::vector<Feature> features;
  double angle = 0;  ///< degrees by which the whole part is turned about the axis
};

struct Shaft;

/// Builds the geometry of a design that has a STEP file or features. Throws InputError, with the
/// key to blame.
using MakeShaft = std::function<Shaft(const ShaftDesign&)>;

}  // namespace shaftflex::model
