#pragma once

#include <span>

#include "solver/partition.hpp"

/// Each gives every rank rank 0's value.
namespace shaftflex::solver {

void broadcast_bytes(void* bytes, std::size_t count);

template <class Plain>
void broadcast(std::span<Plain> values) {
  broadcast_bytes(values.data(), values.size_bytes());
}

template <class Plain>
void broadcast(Plain& value) {
  broadcast(std::span<Plain>(&value, 1));
}

template <class Plain>
void broadcast(std::vector<Plain>& values) {
  std::size_t size = values.size();
  broadcast(size);
  values.resize(size);
  broadcast(std::span(values));
}

void broadcast(SparseMatrix& matrix);
void broadcast(Constraints& constraints);
void broadcast(SolidProblem& problem);

}  // namespace shaftflex::solver
