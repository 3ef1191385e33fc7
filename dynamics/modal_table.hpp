#pragma once

#include <optional>
#include <vector>

#include "dynamics/modal_shaft.hpp"

namespace shaftflex::dynamics {

/// The motion that holds most of a mode's kinetic energy. In a wall mode a tube goes out of round.
enum class ModeKind { bending, axial, torsion, wall };

inline constexpr std::array<std::string_view, 4> mode_kind_names{"bending", "axial", "torsion",
                                                                 "wall"};

/// A mode as it is reported.
struct ModeEntry {
  std::size_t index = 0;  ///< in ModalShaft::modes
  ModeKind kind = ModeKind::bending;
  double frequency = 0;                  ///< Hz
  std::optional<double> beam_frequency;  ///< of the same mode by Timoshenko's theory
  double damping_ratio = 0;
  double in_supports = 0;     ///< the share of the strain energy
  bool twin = false;          ///< whether it stands for a pair at right angles
  std::vector<double> shape;  ///< that motion at each station, with a peak of 1
};

/// By rising frequency, with a round shaft's twins once. `stations` are those that the shaft was
/// solved to be drawn at, and must run evenly from end to end.
std::vector<ModeEntry> tabulate_modes(const ModalShaft& shaft, std::span<const double> stations);

}  // namespace shaftflex::dynamics
