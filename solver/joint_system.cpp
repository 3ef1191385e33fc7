#include "solver/joint_system.hpp"

#include <Amesos_Mumps.h>
#include <Epetra_Export.h>
#include <Epetra_FECrsMatrix.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_MultiVector.h>
#include <Teuchos_ParameterList.hpp>

#include "model/errors.hpp"

namespace shaftflex::solver {
namespace {

void check(int status) {
  if (status < 0) {
    throw model::RunError("the distributed solver failed (Trilinos status " +
                          std::to_string(status) + ")");
  }
}

}  // namespace

struct JointSystem::Trilinos {
  Trilinos(const std::vector<int>& numbers, int count)
      : own(-1, static_cast<int>(numbers.size()), numbers.data(), 0, ranks),
        spread(count, 0, ranks),
        sum(own, spread),
        matrix(Copy, spread, 0),
        problem(&matrix, nullptr, nullptr),
        solver(problem) {}

  Epetra_MpiComm ranks{MPI_COMM_WORLD};
  Epetra_Map own;     ///< each unknown on every rank that has it
  Epetra_Map spread;  ///< each on one
  Epetra_Export sum;
  Epetra_FECrsMatrix matrix;
  Epetra_LinearProblem problem;
  Amesos_Mumps solver;
};

JointSystem::JointSystem(const std::vector<int>& own, int count, const Eigen::MatrixXd& stiffness)
    : trilinos_(std::make_unique<Trilinos>(own, count)) {
  const auto size = static_cast<int>(own.size());
  for (int row = 0; row < size; ++row) {
    check(trilinos_->matrix.InsertGlobalValues(own[row], size, stiffness.col(row).data(),
                                               own.data()));
  }
  check(trilinos_->matrix.GlobalAssemble());

  Teuchos::ParameterList settings;
  settings.set("MaxProcs", -3);                    // every rank
  settings.sublist("mumps").set("ICNTL(14)", 40);  // per cent of workspace to spare

  check(trilinos_->solver.SetParameters(settings));
  check(-std::abs(trilinos_->solver.SymbolicFactorization()));
  check(-std::abs(trilinos_->solver.NumericFactorization()));
}

JointSystem::~JointSystem() = default;

Eigen::MatrixXd JointSystem::solve(Eigen::MatrixXd loads) {
  const auto count = static_cast<int>(loads.cols());
  Epetra_MultiVector own(View, trilinos_->own, loads.data(), static_cast<int>(loads.rows()), count);
  Epetra_MultiVector given(trilinos_->spread, count);
  Epetra_MultiVector found(trilinos_->spread, count);
  check(given.Export(own, trilinos_->sum, Add));
  trilinos_->problem.SetRHS(&given);
  trilinos_->problem.SetLHS(&found);
  check(-std::abs(trilinos_->solver.Solve()));
  check(own.Import(found, trilinos_->sum, Insert));
  return loads;
}

}  // namespace shaftflex::solver
