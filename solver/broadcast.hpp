#pragma once

#include <mpi.h>
#include <span>

#include "solver/partition.hpp"

/// Each gives every rank rank 0's value.
namespace shaftflex::solver {

template <class Plain>
void broadcast(std::span<Plain> values) {
  MPI_Bcast(values.data(), static_cast<int>(values.size_bytes()), MPI_BYTE, 0, MPI_COMM_WORLD);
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

inline void broadcast(SparseMatrix& matrix) {
  matrix.makeCompressed();
  std::array sizes{matrix.rows(), matrix.cols(), matrix.nonZeros()};
  broadcast(sizes);
  if (sizes != std::array{matrix.rows(), matrix.cols(), matrix.nonZeros()}) {
    matrix.resize(sizes[0], sizes[1]);
    matrix.resizeNonZeros(sizes[2]);
  }
  broadcast(std::span(matrix.outerIndexPtr(), sizes[1] + 1));
  broadcast(std::span(matrix.innerIndexPtr(), sizes[2]));
  broadcast(std::span(matrix.valuePtr(), sizes[2]));
}

inline void broadcast(Constraints& constraints) {
  struct Link {
    std::uint32_t dof;
    std::uint32_t master;
    double weight;  ///< 0 opens a constrained dof's list of masters
  };
  std::vector<Link> links;
  for (const auto& [dof, masters] : std::exchange(constraints.constrained_dofs, {})) {
    links.push_back({dof, 0, 0});
    for (const auto& [master, weight] : masters) {
      links.push_back({dof, master, weight});
    }
  }
  broadcast(constraints.unknowns);
  broadcast(links);
  for (const Link& link : links) {
    Constraints::Masters& masters = constraints.constrained_dofs[link.dof];
    if (link.weight != 0) {
      masters.emplace_back(link.master, link.weight);
    }
  }
}

inline void broadcast(SolidProblem& problem) {
  broadcast(problem.mesh.nodes);
  broadcast(problem.mesh.corner_count);
  broadcast(problem.mesh.cells);
  broadcast(problem.material);
  broadcast(problem.constraints);
  broadcast(problem.addition);
}

}  // namespace shaftflex::solver
