#include "gcode/motion.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shaftflex::gcode {
namespace {

using Kind = Move::Kind;

/// How far (mm) an arc's ends may disagree about its radius.
constexpr double arc_closure = 0.03;
/// No lathe is this long (mm).
constexpr double farthest = 1e5;

bool has_any(const Block& block, std::initializer_list<std::string_view> addresses) {
  return std::ranges::any_of(addresses, [&](auto address) { return block.has(address); });
}

/// In programmed units.
double number(const Word& word, const Modes& modes, Dialect dialect, const Settings& settings) {
  if (settings.least_increments && lacks_point(word, dialect)) {
    return word.value * (modes.inch ? 1e-4 : 1e-3);
  }
  return word.value;
}

/// Whether the block holds a word twice, or one that a plain move in X and Z has no use for.
bool has_stray_word(const Block& block, const Modes& modes, Dialect dialect) {
  std::string_view allowed = fanuc_like(dialect) ? "XZUWIKRFSNT" : "XZIKRFSNT";
  const bool tool_words = dialect == Dialect::siemens || modes.nose_compensation != 0;
  const bool blends = find_code(block, Code::blend, dialect) != nullptr;
  for (const Word& word : block.words) {
    const std::string& address = word.address;
    if (code_of(word, dialect) != Code::argument || address == "LIMS") {
      continue;
    }
    const bool plain = allowed.find(address) != std::string_view::npos && address.size() == 1;
    const bool excused = address == "CR" || (tool_words && (address == "D" || address == "L")) ||
                         (blends && (address == "P" || address == "Q"));
    if (!(plain || excused) || block.find(address) != &word) {
      return true;
    }
  }
  return (block.has("X") && block.has("U")) || (block.has("Z") && block.has("W"));
}

/// Sets the centre and sweep, and returns whether the words describe an arc.
bool read_arc(Move& move, const Block& block, Dialect dialect, const Settings& settings) {
  const Modes& modes = move.modes;
  const bool anticlockwise = modes.motion == Code::anticlockwise;
  const auto length = [&](const Word* word) {
    if (word == nullptr) {
      return 0.0;
    }
    return word->distance == Word::Distance::absolute
               ? unknown
               : number(*word, modes, dialect, settings) * modes.unit();
  };
  if (const Word* word = radius_word(block, dialect)) {
    const double radius = length(word);  // negative for the longer arc
    if (has_any(block, {"I", "K"}) ||
        !(distance(move.start, move.end) / 2 <= std::abs(radius) + arc_closure)) {
      return false;
    }
    move.centre = arc_centre(move.start, move.end, radius, anticlockwise == (radius > 0));
  } else {
    move.centre = {move.start.z + length(block.find("K")), move.start.r + length(block.find("I"))};
  }
  const auto angle = [&](const Point& point) {
    return std::atan2(point.r - move.centre.r, point.z - move.centre.z);
  };
  const double turn = (anticlockwise ? 2 : -2) * std::numbers::pi;
  move.sweep = angle(move.end) - angle(move.start);
  if (move.sweep * turn <= 0) {
    move.sweep += turn;
  }
  const double radius = distance(move.start, move.centre);
  return radius > negligible && radius < farthest &&
         std::abs(radius - distance(move.end, move.centre)) <= arc_closure;
}

/// Why a move's path is not known from its words, if so.
Obstacle obstacle_of(const Move& move, const Block& block, Dialect dialect) {
  const Modes& modes = move.modes;
  const bool arc = modes.motion == Code::clockwise || modes.motion == Code::anticlockwise;
  if (!modes.motion) {
    return {"the motion mode is not certain here", "write G0 or G1 in this block"};
  }
  if (block.optional) {
    return {"this move can be skipped", "remove the slash or the block"};
  }
  if (modes.motion != Code::rapid && breaks_corner(block) &&
      (!arc || has_any(block, {",R", ",C", "RND", "CHF", "CHR"}))) {
    return {"the control works out this chamfer or rounding", "program it as a line or an arc"};
  }
  if (has_stray_word(block, modes, dialect)) {
    return {"this move has a word that is repeated, or is not for X and Z",
            "program its end point in X and Z alone"};
  }
  for (const Word* word : {x_word(block, dialect), z_word(block, dialect)}) {
    if (word != nullptr && !(std::abs(word->value) < 1e3 * farthest)) {
      return {"this move ends at a computed position", "write it as a number"};
    }
  }
  if (modes.x_dimension == Code::diameter_if_absolute &&
      is_increment(x_word(block, dialect), modes)) {
    return {"increments in X are read only under DIAMOF", "use absolute positions"};
  }
  if (arc && (!modes.turning_plane || modes.absolute_centres)) {
    return {"arcs are read only under G18, with I and K from the start point",
            "select those modes"};
  }
  return {};
}

}  // namespace

const Word* x_word(const Block& block, Dialect dialect) {
  return block.find(fanuc_like(dialect) && block.has("U") ? "U" : "X");
}

const Word* z_word(const Block& block, Dialect dialect) {
  return block.find(fanuc_like(dialect) && block.has("W") ? "W" : "Z");
}

bool is_increment(const Word* word, const Modes& modes) {
  if (word != nullptr && word->distance != Word::Distance::modal) {
    return word->distance == Word::Distance::incremental;
  }
  return modes.incremental || (word != nullptr && (word->address == "U" || word->address == "W"));
}

const Word* radius_word(const Block& block, Dialect dialect) {
  return block.find(dialect == Dialect::siemens ? "CR" : "R");
}

bool names_axes(const Block& block) {
  return has_any(block, {"X", "Y", "Z", "U", "V", "W", "A", "B", "C", "I", "K"});
}

bool breaks_corner(const Block& block) {
  return has_any(block, {"R", "C", "A", "I", "K", ",R", ",C", ",A", "RND", "CHF", "CHR", "ANG"});
}

bool lacks_point(const Word& word, Dialect dialect) {
  return fanuc_like(dialect) && !word.has_point && std::abs(word.value) > 0 &&
         word.address.find_first_not_of("XZUWIKR") == std::string::npos;
}

void read_motion(Move& move, const Block& block, Dialect dialect, const Settings& settings) {
  const Modes& modes = move.modes;
  const auto target = [&](const Word* word, double from, double unit) {
    if (word == nullptr) {
      return from;
    }
    const double to =
        number(*word, modes, dialect, settings) * unit + (is_increment(word, modes) ? from : 0);
    return std::abs(to) < farthest ? to : unknown;
  };
  const Word* x = x_word(block, dialect);
  const Word* z = z_word(block, dialect);
  move.end = {target(z, move.start.z, modes.unit()), target(x, move.start.r, modes.x_unit())};
  move.absolute_x = x != nullptr && !is_increment(x, modes);

  if (modes.motion == Code::other_motion) {
    move.end = {unknown, unknown};
  } else if (modes.motion == Code::box_cycle) {
    move.end = move.start;
    move.obstacle = {"cuts made by G90 or G94 are not corrected", "program the last one with G1"};
  } else if (move.obstacle = obstacle_of(move, block, dialect); !move.obstacle.empty()) {
    move.kind = modes.motion == Code::rapid ? Kind::other : Kind::unread;
    const bool angled = has_any(block, {"A", ",A", "ANG"});  // the control works out an axis
    move.end = {z != nullptr || angled ? unknown : move.start.z,
                x != nullptr || angled ? unknown : move.start.r};
  } else if (modes.motion == Code::rapid) {
    move.kind = Kind::rapid;
  } else if (!known(move.start) || !known(move.end)) {
    move.obstacle = {"it is not known where this move starts",
                     "position in both X and Z before it"};
  } else if (modes.motion == Code::line) {
    move.kind = Kind::line;
  } else if (read_arc(move, block, dialect, settings)) {
    move.kind = Kind::arc;
  } else {
    move.kind = Kind::unread;
    move.obstacle = {"these words do not make an arc",
                     "give its radius, or I and K from its start"};
  }
}

}  // namespace shaftflex::gcode
