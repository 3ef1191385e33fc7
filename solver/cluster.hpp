#pragma once

#include <functional>
#include <memory>
#include <string>

#include "solver/factorisation.hpp"
#include "solver/partition.hpp"

namespace shaftflex::solver {

/// The processes that an MPI launcher started. A program has at most one, for as long as it runs;
/// without one, MPI is never initialised.
///
/// Rank 0 is the program: it reads, meshes and writes. The other ranks only serve() it, each
/// assembling and factorising a stretch of the solid model, or running tasks of its own.
class Cluster {
 public:
  Cluster();
  ~Cluster();
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;

  /// The number of ranks: 1 if there is no cluster.
  static int size();

  bool leads() const { return rank_ == 0; }

  /// Works for rank 0 until its Cluster ends. `answer` is given what ask() sends.
  static void serve(const std::function<std::string(const std::string&)>& answer);

  /// Has another rank run a task. Several threads of rank 0 may each ask a different rank.
  static std::string ask(int rank, const std::string& task);

 private:
  int rank_ = 0;
};

/// Assembles and factorises the solid model across the cluster. Call it on rank 0.
std::unique_ptr<Factorisation> factorise_on_cluster(SolidProblem problem);

}  // namespace shaftflex::solver
