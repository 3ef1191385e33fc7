#include "solver/broadcast.hpp"

#include <mpi.h>
#include <utility>

namespace shaftflex::solver {

void broadcast_bytes(void* bytes, std::size_t count) {
  MPI_Bcast(bytes, static_cast<int>(count), MPI_BYTE, 0, MPI_COMM_WORLD);
}

void broadcast(SparseMatrix& matrix) {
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

void broadcast(Constraints& constraints) {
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

void broadcast(SolidProblem& problem) {
  broadcast(problem.mesh.nodes);
  broadcast(problem.mesh.corner_count);
  broadcast(problem.mesh.cells);
  broadcast(problem.material);
  broadcast(problem.constraints);
  broadcast(problem.addition);
}

}  // namespace shaftflex::solver
