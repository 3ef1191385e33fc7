#pragma once

#include <array>
#include <string_view>

#include "input/formula.hpp"
#include "machining/pass.hpp"

/// Why a claimed deflection differs from the computed one. Five answers make a ladder, each adding
/// one effect to the one before:
///
///     0  Euler-Bernoulli, on only those springs that the claim allows for, without steadies
///     1  with shear (Timoshenko)
///     2  on the case's own supports and tool
///     3  as a solid: finite elements, with the wall
///     4  under the tangential and axial forces too: the deflection that `run` gives
///
/// The claim's distance from its baseline rung is its algebra; each later step is another cause.
namespace shaftflex::verification {

enum class Rung { euler_bernoulli, timoshenko, supported_beam, radial_force_only, reference };
enum class Cause { algebra, shear, supports, three_dimensional, other_forces };

inline constexpr std::size_t rung_count = 5;
inline constexpr std::array<std::string_view, rung_count> rung_names = {
    "euler_bernoulli", "timoshenko", "supported_beam", "radial_force_only", "reference"};
inline constexpr std::array<std::string_view, rung_count> cause_names = {
    "algebra", "shear", "supports", "three_dimensional", "other_forces"};

/// What a deflection formula may be written in.
inline constexpr std::array<std::string_view, 13> formula_names = {
    "P", "z", "s", "L", "D", "d", "A", "I", "E", "G", "k_head", "k_tail", "k_tool"};

/// All in mm.
struct Discrepancy {
  struct Station {
    double z = 0;
    double claimed = 0;
    std::array<double, rung_count> rungs{};

    double excess() const { return claimed - rungs.back(); }
  };

  std::vector<Station> stations;
  std::size_t baseline = 0;  ///< the rung that the claim aims at
  double peak = 0;           ///< the largest computed deflection, with its sign

  /// The index of the station where the claim is furthest off.
  std::size_t worst() const;
  /// How far, relative to the peak.
  double max_deviation() const;
  /// The index of the station where the computed deflection is largest.
  std::size_t highest() const;
  /// Which of cause_names counts most at the worst station.
  std::size_t main_cause() const;
  /// By cause_names. They add up to the station's excess.
  std::array<double, rung_count> causes(const Station& station) const;
};

/// A formula in formula_names, along the pass's survey. It allows for the springs that it names,
/// and for shear if it names G. Throws InputError if nothing deflects.
Discrepancy compare_formula(input::Formula& formula, const model::Case& job,
                            const machining::Pass& pass);

/// One deflection for each of the pass's stations. A table does not say what it allows for, so its
/// baseline is the rung nearest to it. Throws InputError if nothing deflects.
Discrepancy compare_table(std::span<const double> deflections, const model::Case& job,
                          const machining::Pass& pass);

}  // namespace shaftflex::verification
