#pragma once

#include <vector>

namespace shaftflex::solver {

struct SeriesTerm {
  double n;
  double weight;
};

/// A Gauss rule for a sum: Σ f(n) over n = 2 … `last` is about Σ weight × f(n) over these `count`
/// terms, and exactly that if n² f(n) is a polynomial in 1 / √n of degree below 2 × count.
///
/// A tube needs several times radius / wall harmonics, each with its own factorisation, and they
/// vary as smoothly as that.
std::vector<SeriesTerm> wall_series(int last, int count);

}  // namespace shaftflex::solver
