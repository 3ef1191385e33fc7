#pragma once

#include "analytic/clebsch.hpp"
#include "model/revolve.hpp"

namespace shaftflex::analytic {

/// The shaft as a stack of discs, each segment on its own so that stress may jump at shoulders.
struct Discs {
  static constexpr std::uint32_t points_per_disc = 4;

  std::vector<double> positions;  ///< just inside the disc's own segment
  model::Revolution revolution;
};

Discs stack_discs(const model::Profile& profile);

/// Displacement and nominal stress on those discs, under the first action of `line`.
model::Field beam_field(const model::Shaft& shaft, const Discs& discs, const ElasticLines& line);

}  // namespace shaftflex::analytic
