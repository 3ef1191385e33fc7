#include <cblas.h>
#include <cholmod.h>
#include <fmt/format.h>

#include <malloc.h>
#include <unistd.h>
#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "model/errors.hpp"
#include "solver/factorisation.hpp"

// From the OpenMP runtime that CHOLMOD links; this project itself is not built with OpenMP.
extern "C" void omp_set_max_active_levels(int levels);

namespace shaftflex::solver {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Long = SuiteSparse_long;

/// The upper triangle of a symmetric matrix, or of its pattern, in arrays that CHOLMOD can view.
struct UpperTriangle {
  std::vector<Long> starts{0};
  std::vector<Long> rows;
  std::vector<double> values;

  cholmod_sparse view() {
    return {.nrow = starts.size() - 1,
            .ncol = starts.size() - 1,
            .nzmax = rows.size(),
            .p = starts.data(),
            .i = rows.data(),
            .x = values.data(),
            .stype = 1,
            .itype = CHOLMOD_LONG,
            .xtype = values.empty() ? CHOLMOD_PATTERN : CHOLMOD_REAL,
            .dtype = CHOLMOD_DOUBLE,
            .packed = 1};
  }
};

UpperTriangle upper_triangle(const SparseMatrix& matrix) {
  UpperTriangle upper;
  upper.rows.reserve(matrix.nonZeros() / 2 + matrix.rows());
  upper.values.reserve(upper.rows.capacity());
  for (Index column = 0; column < matrix.cols(); ++column) {
    for (SparseMatrix::InnerIterator entry(matrix, column); entry && entry.row() <= column;
         ++entry) {
      upper.rows.push_back(entry.row());
      upper.values.push_back(entry.value());
    }
    upper.starts.push_back(static_cast<Long>(upper.rows.size()));
  }
  return upper;
}

/// Nested dissection of the nodes, whose graph is a ninth the size of the unknowns'.
std::vector<Long> elimination_order(const UpperTriangle& matrix, cholmod_common& common) {
  const auto nodes = static_cast<Long>(matrix.starts.size() / 3);
  UpperTriangle graph;
  std::vector<Long> last_seen_in(nodes, -1);
  for (Long node = 0; node < nodes; ++node) {
    for (Long k = matrix.starts[3 * node]; k < matrix.starts[3 * node + 3]; ++k) {
      if (std::exchange(last_seen_in[matrix.rows[k] / 3], node) != node) {
        graph.rows.push_back(matrix.rows[k] / 3);
      }
    }
    graph.starts.push_back(static_cast<Long>(graph.rows.size()));
  }
  std::vector<Long> node_order(nodes);
  cholmod_sparse pattern = graph.view();
  if (cholmod_l_metis(&pattern, nullptr, 0, /*postorder=*/0, node_order.data(), &common) == 0) {
    throw std::bad_alloc();
  }
  std::vector<Long> order;
  for (const Long node : node_order) {
    order.insert(order.end(), {3 * node, 3 * node + 1, 3 * node + 2});
  }
  return order;
}

/// CHOLMOD's workspace, for the length of one call.
struct Workspace {
  Workspace() {
    cholmod_l_start(&common);
    common.print = 0;
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_GIVEN;
  }
  ~Workspace() { cholmod_l_finish(&common); }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  cholmod_common common{};
};

void free_factor(cholmod_factor* factor) {
  Workspace work;
  cholmod_l_free_factor(&factor, &work.common);
}

void refuse_beyond_memory(const cholmod_factor& factor) {
  const double needed = 8.0 * static_cast<double>(factor.xsize + factor.maxcsize);
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (needed > 0.85 * installed) {
    throw model::RunError(
        fmt::format("factorising {} unknowns needs {:.1f} GB and this machine has {:.1f} GB",
                    factor.n, needed / 1e9, installed / 1e9),
        fmt::format("ask for a coarser {}, or run under mpirun on several machines",
                    model::mention("accuracy")));
  }
}

/// P K Pᵀ = L Lᵀ, with L as dense panels (supernodes).
class Cholmod final : public Factorisation {
 public:
  /// Empties `stiffness`, to make room for the factor.
  explicit Cholmod(SparseMatrix& stiffness) : place_(stiffness.rows()) {
    UpperTriangle upper = upper_triangle(stiffness);
    SparseMatrix().swap(stiffness);
    cholmod_sparse matrix = upper.view();
    Workspace work;
    factor_.reset(cholmod_l_analyze_p(&matrix, elimination_order(upper, work.common).data(),
                                      nullptr, 0, &work.common));
    if (!factor_) {
      throw std::bad_alloc();
    }
    refuse_beyond_memory(*factor_);
    // CHOLMOD's four OpenMP threads only get in the way of the BLAS's.
    omp_set_max_active_levels(0);
    // As cholmod_factorize does it, but with only one copy of the matrix beside the factor.
    cholmod_sparse* lower = cholmod_l_ptranspose(
        &matrix, /*values=*/1, static_cast<Long*>(factor_->Perm), nullptr, 0, &work.common);
    if (lower == nullptr) {
      throw std::bad_alloc();
    }
    upper = {};
    malloc_trim(0);
    std::array<double, 2> no_shift{};
    cholmod_l_super_numeric(lower, nullptr, no_shift.data(), factor_.get(), &work.common);
    const int status = work.common.status;
    cholmod_l_free_sparse(&lower, &work.common);
    if (status == CHOLMOD_OUT_OF_MEMORY) {
      throw std::bad_alloc();
    }
    if (status != CHOLMOD_OK) {
      throw model::RunError(
          "the stiffness matrix is singular: some of the part hangs by an edge or a point");
    }
    for (std::size_t i = 0; i < place_.size(); ++i) {
      place_[static_cast<const Long*>(factor_->Perm)[i]] = static_cast<Long>(i);
    }
  }

  MatrixXd solve(const MatrixXd& loads) const override {
    cholmod_dense given{.nrow = place_.size(),
                        .ncol = static_cast<std::size_t>(loads.cols()),
                        .nzmax = static_cast<std::size_t>(loads.size()),
                        .d = place_.size(),
                        .x = const_cast<double*>(loads.data()),  // only read
                        .xtype = CHOLMOD_REAL,
                        .dtype = CHOLMOD_DOUBLE};
    Workspace work;
    cholmod_dense* found = cholmod_l_solve(CHOLMOD_A, factor_.get(), &given, &work.common);
    if (found == nullptr) {
      throw std::bad_alloc();
    }
    MatrixXd displacements =
        MatrixXd::Map(static_cast<const double*>(found->x), loads.rows(), loads.cols());
    cholmod_l_free_dense(&found, &work.common);
    return displacements;
  }

  /// aᵀ K⁻¹ b = (L⁻¹ P a)ᵀ (L⁻¹ P b), through only the panels that these sections reach.
  MatrixXd influence(const SparseMatrix& probes, Index load_count) const override {
    const auto* first_columns = static_cast<const Long*>(factor_->super);
    const auto* row_starts = static_cast<const Long*>(factor_->pi);
    const auto* value_starts = static_cast<const Long*>(factor_->px);
    const auto* rows = static_cast<const Long*>(factor_->s);
    const auto width = static_cast<int>(probes.cols());

    // A column of `work` for each unknown that is reached, a row for each probe.
    std::vector<int> slot(place_.size(), -1);
    for (Index k = 0; k < probes.nonZeros(); ++k) {
      slot[place_[probes.innerIndexPtr()[k]]] = 0;
    }
    std::vector<std::size_t> reached;
    int slots = 0;
    for (std::size_t panel = 0; panel < factor_->nsuper; ++panel) {
      const std::span own(slot.begin() + first_columns[panel],
                          slot.begin() + first_columns[panel + 1]);
      if (std::ranges::count(own, 0) > 0) {
        reached.push_back(panel);
        std::for_each(rows + row_starts[panel], rows + row_starts[panel + 1],
                      [&](Long row) { slot[row] = 0; });
        std::iota(own.begin(), own.end(), slots);
        slots += static_cast<int>(own.size());
      }
    }
    MatrixXd work = MatrixXd::Zero(width, slots);
    for (Index probe = 0; probe < width; ++probe) {
      for (SparseMatrix::InnerIterator entry(probes, probe); entry; ++entry) {
        work(probe, slot[place_[entry.row()]]) = entry.value();
      }
    }

    MatrixXd update(width, factor_->maxesize);
    for (const std::size_t panel : reached) {
      const auto columns = static_cast<int>(first_columns[panel + 1] - first_columns[panel]);
      const auto height = static_cast<int>(row_starts[panel + 1] - row_starts[panel]);
      const double* values = static_cast<const double*>(factor_->x) + value_starts[panel];
      double* solved = &work(0, slot[first_columns[panel]]);
      cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, width, columns,
                  1, values, height, solved, width);
      cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, width, height - columns, columns, 1,
                  solved, width, values + columns, height, 0, update.data(), width);
      for (int i = columns; i < height; ++i) {
        work.col(slot[rows[row_starts[panel] + i]]) -= update.col(i - columns);
      }
    }
    MatrixXd product(width, load_count);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, width, static_cast<int>(load_count), slots,
                1, work.data(), width, work.data(), width, 0, product.data(), width);
    return product;
  }

 private:
  std::unique_ptr<cholmod_factor, void (*)(cholmod_factor*)> factor_{nullptr, free_factor};
  std::vector<Long> place_;  ///< of each unknown in the order of elimination
};

}  // namespace

std::unique_ptr<Factorisation> factorise_with_cholmod(SparseMatrix&& stiffness) {
  return std::make_unique<Cholmod>(stiffness);
}

}  // namespace shaftflex::solver
