#pragma once

#include "model/case.hpp"

namespace shaftflex::machining {

/// The uncut chip (mm): width = depth / sin κ, thickness = feed · sin κ.
struct Chip {
  double width = 0;
  double thickness = 0;
  double entering_angle = 0;  ///< κ (rad), as the nose radius leaves it
};

/// A nose radius shortens the straight edge's part in the cut, until in a light cut the nose does
/// it all. κ is then that of the chord across the engaged edge (Colwell, 1954). Requires a feed,
/// which may depend on the position z.
Chip chip_of(const model::Cut& cut, double depth, double z);

/// m/min, on this diameter (mm). Zero if the cut gives no speed.
double cutting_speed(const model::Cut& cut, double diameter);

/// rev/min, on this diameter (mm). Zero if the cut gives no speed.
double spindle_speed(const model::Cut& cut, double diameter);

/// The force of the tool on the shaft (N) when the pass really cuts this depth (mm) at z. Opposed
/// tools take half of it each. Without a law it is the case's constant force.
model::Vector3 cutting_force(const model::Case& job, double depth, double z);

/// The roughness Ra (mm) that the nose leaves at this feed: feed² / (18 √3 nose_radius).
double roughness(const model::Cut& cut, double feed);

/// The largest feed (mm/rev) that keeps to the roughness, if the cut limits that.
std::optional<double> feed_for_roughness(const model::Cut& cut);

/// The other law with the same force and the same slope at this chip thickness (mm).
model::LinearLaw to_linear(const model::KienzleLaw& law, double thickness);
model::KienzleLaw to_kienzle(const model::LinearLaw& law, double thickness);

}  // namespace shaftflex::machining
