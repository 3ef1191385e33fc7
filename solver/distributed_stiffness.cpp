#include "solver/distributed_stiffness.hpp"

#include <mpi.h>

#include "solver/assembler.hpp"
#include "solver/broadcast.hpp"
#include "solver/memory.hpp"

namespace shaftflex::solver {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

/// Drops the empty rows and columns of the other nodes.
void renumber(UpperTriangle& matrix, std::span<const std::uint32_t> nodes) {
  std::vector<std::int64_t> number(matrix.size());
  std::vector<std::int64_t> starts{0};
  for (const std::uint32_t node : nodes) {
    for (const std::uint32_t dof : {3 * node, 3 * node + 1, 3 * node + 2}) {
      number[dof] = std::ssize(starts) - 1;
      starts.push_back(matrix.starts[dof + 1]);
    }
  }
  matrix.starts = std::move(starts);
  for (std::int64_t& row : matrix.rows) {
    row = number[row];
  }
}

void require_memory_on_every_machine(double bytes) {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Allreduce(MPI_IN_PLACE, &bytes, 1, MPI_DOUBLE, MPI_SUM, machine);
  MPI_Comm_free(&machine);
  double shortage = bytes - available_memory();
  MPI_Allreduce(MPI_IN_PLACE, &shortage, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  if (shortage > 0) {
    throw OutOfMemory(bytes, std::max(bytes - shortage, 0.0));
  }
}

MatrixXd summed_on_rank_0(const MatrixXd& part) {
  MatrixXd sum(part.rows(), part.cols());
  MPI_Reduce(part.data(), sum.data(), static_cast<int>(part.size()), MPI_DOUBLE, MPI_SUM, 0,
             MPI_COMM_WORLD);
  return sum;
}

}  // namespace

DistributedStiffness::DistributedStiffness(SolidProblem problem) {
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  broadcast(problem);
  const Stretch stretch = keep_stretch(problem, rank, ranks);
  require_memory_on_every_machine(3 * bytes_to_assemble_solid *
                                  static_cast<double>(stretch.nodes.size()));

  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t dof = 0; dof < 3 * stretch.nodes.size(); ++dof) {
    if (stretch.owned[dof / 3]) {
      entries.emplace_back(dof, 3 * stretch.nodes[dof / 3] + dof % 3, 1);
    }
  }
  own_rows_.resize(3 * std::ssize(stretch.nodes), problem.addition.rows());
  own_rows_.setFromTriplets(entries.begin(), entries.end());

  const auto& [mesh, material, constraints, addition] = problem;
  const double spring =
      material.youngs_modulus *
      (mesh.nodes[mesh.cells.back()[0]] - mesh.nodes[mesh.cells.back()[1]]).norm();
  std::vector<int> joint_numbers;
  entries.clear();
  for (std::size_t i = 0; i < 3 * stretch.shared.size(); ++i) {
    const std::size_t dof = 3 * stretch.nodes[stretch.shared[i / 3]] + i % 3;
    entries.emplace_back(dof, dof, spring);
    joint_numbers.push_back(3 * stretch.joint_numbers[i / 3] + static_cast<int>(i % 3));
  }
  SparseMatrix springs(addition.rows(), addition.cols());
  springs.setFromTriplets(entries.begin(), entries.end());

  UpperTriangle matrix = Assembler<Cartesian>(Space<3>(std::move(problem.mesh)))
                             .stiffness({}, material, constraints, addition + springs);
  renumber(matrix, stretch.nodes);
  const auto plan = Cholesky::Plan::for_solid(matrix, stretch.shared);
  const Index shared = std::ssize(joint_numbers);
  constexpr double bytes_of_joint_entry = 64;  // here, in Epetra and in MUMPS
  require_memory_on_every_machine(plan.bytes() + bytes_of_joint_entry * std::pow(shared, 2));

  last_block_ = stretch_.emplace(std::move(matrix), plan).trailing_block(shared);
  MatrixXd at_joints = product_with_transpose(last_block_, last_block_);
  at_joints.diagonal().array() -= spring;
  joints_.emplace(joint_numbers, 3 * stretch.joint_count, at_joints);
}

MatrixXd DistributedStiffness::solve(const MatrixXd& loads) {
  Index count = loads.cols();
  broadcast(count);
  MatrixXd own(own_rows_.rows(), count);
  for (Index i = 0; i < count; ++i) {
    Eigen::VectorXd load =
        loads.size() > 0 ? Eigen::VectorXd(loads.col(i)) : Eigen::VectorXd(own_rows_.cols());
    broadcast(std::span(load.data(), load.size()));
    own.col(i) = own_rows_ * load;
  }
  own = stretch_->forward(own);
  auto at_joints = own.bottomRows(last_block_.rows());
  at_joints = last_block_.transpose() * joints_->solve(last_block_ * at_joints);
  return summed_on_rank_0(own_rows_.transpose() * stretch_->backward(own));
}

MatrixXd DistributedStiffness::influence(SparseMatrix probes, Index load_count) {
  broadcast(probes);
  broadcast(load_count);
  const Index count = probes.cols();
  const Index shared = last_block_.rows();
  const MatrixXd halfway = stretch_->forward_where_reached(own_rows_ * probes, shared);
  const auto within = halfway.topLeftCorner(count, halfway.cols() - shared);
  const MatrixXd on_joints =
      product_with_transpose(last_block_, halfway.topRightCorner(count, shared));
  return summed_on_rank_0(product_with_transpose(within, within.topRows(load_count)) +
                          on_joints.transpose() * joints_->solve(on_joints.leftCols(load_count)));
}

}  // namespace shaftflex::solver
