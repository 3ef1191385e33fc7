#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/clamping.hpp"
#include "model/profile.hpp"

namespace shaftflex::meshing {

/// An outline with points added where the sections of the steadies meet it.
struct CutOutline {
  model::Outline points;
  /// Pairs of points between which a steady's section runs through the material.
  std::vector<std::array<std::size_t, 2>> chords;
};

/// The radii at z of the edges that cross the section at `through`, from the inside out.
std::vector<double> radii_across(const model::Outline& outline, double through, double z);

CutOutline cut_at_steadies(const model::Outline& outline, std::span<const model::Support> supports);

}  // namespace shaftflex::meshing
