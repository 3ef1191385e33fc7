#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dynamics/chatter_map.hpp"
#include "dynamics/modal_table.hpp"

namespace shaftflex::dynamics {

struct ChatterRequest {
  std::optional<double> z;     ///< the least stable position if there is none
  std::vector<double> speeds;  ///< ascending (rev/min)
  std::size_t positions = 101;
  std::optional<TapTest> tap;  ///< one that replaces all of the response requires a z
};

/// The least stable widths (mm) at another feed, by two laws that agree at the case's own.
struct LawComparison {
  double feed = 0;
  double thickness = 0;
  double kienzle = 0;
  double linear = 0;
};

/// The limits with every damping ratio `factor` times as large.
struct DampingTrial {
  double factor = 1;
  StationLimits limits;
};

/// All but the map is for one position of the tool.
struct Chatter {
  std::vector<double> speeds;
  std::vector<StationLimits> map;  ///< along the pass
  std::size_t narrowest = 0;       ///< where in the map the stable width is least
  std::size_t shallowest = 0;      ///< and the stable depth
  StationLimits here;

  ModalShaft shaft;
  std::vector<ModeEntry> modes;
  std::vector<ModeEntry> finished_modes;  ///< held the same way, with no stock left on
  Receptance tool;
  FrequencyResponse response;
  ChipForce force;

  /// The depth (mm) nearest the case's own that is just stable at the worst speed, each depth
  /// having its own chip; 0 if no lighter cut is. Without a nose radius or a power law, that of
  /// `here.least`.
  double onset_depth = HUGE_VAL;
  std::vector<LawComparison> laws;
  std::vector<DampingTrial> damping;
  std::vector<std::string> warnings;

  /// Where along the pass the case's own cut has the least margin.
  const StationLimits& least_margin() const {
    return *std::ranges::min_element(map, {}, &StationLimits::margin);
  }
};

/// Throws InputError, naming all that the case lacks: density, damping, a force law or a feed.
void require_chatter_input(const model::Case& job);

/// Round the speeds of the case's own cut, or else those of an ordinary lathe (rev/min).
std::array<double, 2> usual_speed_range(const model::Case& job);

/// The stability of the case's deepest pass. `pass` tells which rests with a gap touch the shaft,
/// and whether the shaft yields or nearly buckles.
Chatter analyse_chatter(const model::Case& job, const machining::Pass& pass,
                        const ChatterRequest& request, const machining::Solver& solver);

/// The stable depth over that of the deepest pass, at its own spindle speed (at any, if it gives
/// none) and where it is least, so that below 1 it chatters. Infinite if no depth does; nothing if
/// the case lacks input. It is quick, and with deep cuts up to a tenth above analyse_chatter()'s.
std::optional<double> chatter_margin(const model::Case& job, const machining::Pass& pass,
                                     const machining::Solver& solver);

}  // namespace shaftflex::dynamics
