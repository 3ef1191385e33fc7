#pragma once

#include <optional>
#include <string_view>

#include "gcode/modes.hpp"
#include "model/profile.hpp"

namespace shaftflex::gcode {

/// Program Z and radius (mm). Either may be unknown.
using Point = model::MeridianPoint;

/// Lengths below this (mm) are round-off.
inline constexpr double negligible = 1e-6;

bool known(const Point& point);
double distance(const Point& a, const Point& b);

/// The centre of the shorter arc of that radius from `start` to `end`. With Z to the right and X
/// up, G3 is anticlockwise. A radius too small for the chord gives the chord's middle.
Point arc_centre(const Point& start, const Point& end, double radius, bool anticlockwise);

/// Why a move could not be corrected if it cut the surface.
struct Obstacle {
  std::string_view cause;
  std::string_view remedy;

  bool empty() const { return cause.empty(); }
};

/// What one block does to the tool.
struct Move {
  enum class Kind {
    rapid,
    /// A feed move between known points.
    line,
    arc,
    /// A thread, cycle, call or tool change: never corrected, and safe to stand next to.
    other,
    /// A move that could be part of the finishing pass, but whose path is not known.
    unread,
  };

  Kind kind = Kind::other;
  std::size_t block = 0;
  /// The block of the G70 that runs it.
  std::optional<std::size_t> cycle;
  Point start{unknown, unknown};
  Point end{unknown, unknown};
  Point centre;
  /// Of an arc, in radians, anticlockwise positive.
  double sweep = 0;
  Modes modes;
  /// It ends at the same X wherever it starts.
  bool absolute_x = false;
  bool states_motion = false;
  /// The first move after G40, G41 or G42, along which the control eases the offset in or out.
  bool switches_compensation = false;
  Obstacle obstacle;

  std::size_t line() const { return block + 1; }
  bool feeds() const { return kind == Kind::line || kind == Kind::arc; }
  bool compensated() const { return modes.nose_compensation != 0; }
  double travel() const { return end.z - start.z; }
  /// A straight feed move along X alone.
  bool radial() const;
  /// +1 or -1 for a feed move whose Z only rises or only falls; otherwise 0.
  int direction() const;
  double length() const;
  /// The point a fraction of the way along.
  Point at(double fraction) const;
  /// The inverse, for the nearest Z that the move reaches. Requires a direction.
  double fraction_at(double z) const;
  double radius_at(double z) const { return at(fraction_at(z)).r; }
};

}  // namespace shaftflex::gcode
