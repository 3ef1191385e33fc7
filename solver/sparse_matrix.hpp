#pragma once

#include <Eigen/SparseCore>

namespace shaftflex::solver {

using SparseMatrix = Eigen::SparseMatrix<double>;

}  // namespace shaftflex::solver
