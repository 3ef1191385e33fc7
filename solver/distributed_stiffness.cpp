#include "solver/distributed_stiffness.hpp"

#include <Amesos_Mumps.h>
#include <Epetra_Export.h>
#include <Epetra_FECrsMatrix.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_MultiVector.h>
#include <mpi.h>
#include <Teuchos_ParameterList.hpp>
#include <algorithm>

#include "model/errors.hpp"
#include "solver/assembler.hpp"
#include "solver/kinematics.hpp"

namespace shaftflex::solver {
namespace {

template <class Plain>
void broadcast(Plain& value) {
  MPI_Bcast(&value, sizeof value, MPI_BYTE, 0, MPI_COMM_WORLD);
}

template <class Plain>
void broadcast(std::vector<Plain>& values) {
  std::size_t size = values.size();
  broadcast(size);
  values.resize(size);
  MPI_Bcast(values.data(), static_cast<int>(size * sizeof(Plain)), MPI_BYTE, 0, MPI_COMM_WORLD);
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

/// Keeps this rank's equal share of the cells: one stretch of the shaft.
void keep_own_cells(meshing::Mesh<3>& mesh, const Epetra_Comm& ranks) {
  std::ranges::stable_sort(mesh.cells, {},
                           [&](const auto& cell) { return mesh.nodes[cell[0]].z(); });
  const auto bound = [&](std::size_t rank) {
    return mesh.cells.begin() + mesh.cells.size() * rank / ranks.NumProc();
  };
  mesh.cells = std::vector(bound(ranks.MyPID()), bound(ranks.MyPID() + 1));
}

void check(int status) {
  if (status < 0) {
    throw model::RunError("the distributed solver failed (Trilinos status " +
                          std::to_string(status) + ")");
  }
}

}  // namespace

struct DistributedStiffness::Trilinos {
  explicit Trilinos(int unknowns)
      : spread(unknowns, 0, ranks),
        gathered(unknowns, ranks.MyPID() == 0 ? unknowns : 0, 0, ranks),
        scatter(gathered, spread),
        matrix(Copy, spread, 0),
        solver(problem) {}

  Epetra_MpiComm ranks{MPI_COMM_WORLD};
  Epetra_Map spread;    ///< rows shared out evenly
  Epetra_Map gathered;  ///< all rows on rank 0
  Epetra_Export scatter;
  Epetra_FECrsMatrix matrix;
  Epetra_LinearProblem problem;
  Amesos_Mumps solver;
};

DistributedStiffness::DistributedStiffness(SolidProblem problem) {
  broadcast(problem.mesh.nodes);
  broadcast(problem.mesh.corner_count);
  broadcast(problem.mesh.cells);
  broadcast(problem.material);
  broadcast(problem.constraints);
  trilinos_ = std::make_unique<Trilinos>(static_cast<int>(problem.constraints.unknowns));

  keep_own_cells(problem.mesh, trilinos_->ranks);
  {
    SparseMatrix own =
        Assembler<3>(problem.mesh).stiffness(Cartesian{}, problem.material, problem.constraints);
    if (problem.addition.nonZeros() > 0) {  // on rank 0 alone
      own += problem.addition;
    }
    const int* starts = own.outerIndexPtr();
    for (int row = 0; row < own.rows(); ++row) {
      if (own.col(row).cwiseAbs().sum() != 0) {
        check(trilinos_->matrix.InsertGlobalValues(row, starts[row + 1] - starts[row],
                                                   own.valuePtr() + starts[row],
                                                   own.innerIndexPtr() + starts[row]));
      }
    }
  }
  check(trilinos_->matrix.GlobalAssemble());

  Teuchos::ParameterList settings;
  settings.set("MaxProcs", -3);                    // every rank
  settings.sublist("mumps").set("ICNTL(14)", 40);  // per cent of workspace to spare
  trilinos_->problem.SetOperator(&trilinos_->matrix);
  check(trilinos_->solver.SetParameters(settings));
  check(-std::abs(trilinos_->solver.SymbolicFactorization()));
  check(-std::abs(trilinos_->solver.NumericFactorization()));
}

DistributedStiffness::~DistributedStiffness() = default;

Eigen::MatrixXd DistributedStiffness::solve(const Eigen::MatrixXd& loads) {
  int count = static_cast<int>(loads.cols());
  broadcast(count);
  Epetra_MultiVector gathered(trilinos_->gathered, count);
  Eigen::Map<Eigen::MatrixXd> on_rank_0(gathered.Values(), gathered.MyLength(), count);
  if (gathered.MyLength() > 0) {
    on_rank_0 = loads;
  }
  Epetra_MultiVector given(trilinos_->spread, count);
  Epetra_MultiVector found(trilinos_->spread, count);
  check(given.Export(gathered, trilinos_->scatter, Insert));
  trilinos_->problem.SetRHS(&given);
  trilinos_->problem.SetLHS(&found);
  check(-std::abs(trilinos_->solver.Solve()));
  check(gathered.Import(found, trilinos_->scatter, Insert));
  return on_rank_0;
}

}  // namespace shaftflex::solver
