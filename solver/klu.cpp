#include <trilinos_klu_decl.h>

#include "model/errors.hpp"
#include "solver/factorisation.hpp"

namespace shaftflex::solver {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// KLU's own objects, for as long as it takes to copy the factor out of them.
struct KluFactors {
  explicit KluFactors(const SparseMatrix& matrix) {
    trilinos_klu_defaults(&settings);
    // The matrix is positive definite: pivot on the diagonal, and L U is L D Lᵀ.
    settings.btf = 0;
    settings.scale = -1;
    settings.tol = 0;
    // KLU does not write to the matrix, but does not say so.
    auto& arrays = const_cast<SparseMatrix&>(matrix);
    symbolic = trilinos_klu_analyze(static_cast<int>(matrix.rows()), arrays.outerIndexPtr(),
                                    arrays.innerIndexPtr(), &settings);
    numeric = trilinos_klu_factor(arrays.outerIndexPtr(), arrays.innerIndexPtr(), arrays.valuePtr(),
                                  symbolic, &settings);
  }
  ~KluFactors() {
    trilinos_klu_free_numeric(&numeric, &settings);
    trilinos_klu_free_symbolic(&symbolic, &settings);
  }
  KluFactors(const KluFactors&) = delete;
  KluFactors& operator=(const KluFactors&) = delete;

  trilinos_klu_common settings{};
  trilinos_klu_symbolic* symbolic = nullptr;
  trilinos_klu_numeric* numeric = nullptr;
};

/// P K Pᵀ = L D Lᵀ. The substitutions are ours, since KLU's cannot skip zeros: a load on one
/// section reaches only a small part of L, and aᵀ K⁻¹ b = (L⁻¹ P a)ᵀ D⁻¹ (L⁻¹ P b) needs no way
/// back.
class Klu final : public Factorisation {
 public:
  explicit Klu(const SparseMatrix& stiffness)
      : starts_(stiffness.rows() + 1), place_(stiffness.rows()) {
    KluFactors klu(stiffness);
    if (klu.numeric == nullptr) {
      throw model::RunError("the stiffness matrix could not be factorised (KLU status " +
                            std::to_string(klu.settings.status) + ")");
    }
    rows_.resize(klu.numeric->lnz);
    values_.resize(klu.numeric->lnz);
    trilinos_klu_extract(klu.numeric, klu.symbolic, starts_.data(), rows_.data(), values_.data(),
                         nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr,
                         nullptr, nullptr, &klu.settings);
    inverse_pivots_ =
        Eigen::VectorXd::Map(static_cast<double*>(klu.numeric->Udiag), stiffness.rows())
            .cwiseInverse();
    for (int i = 0; i < stiffness.rows(); ++i) {
      place_[klu.numeric->Pnum[i]] = i;
    }
  }

  MatrixXd solve(const MatrixXd& loads) const override {
    MatrixXd displacements(loads.rows(), loads.cols());
    Eigen::VectorXd work(loads.rows());
    for (Index load = 0; load < loads.cols(); ++load) {
      work(place_) = loads.col(load);
      for (Index j = 0; j < work.size(); ++j) {
        for (int k = starts_[j] + 1; work(j) != 0 && k < starts_[j + 1]; ++k) {
          work(rows_[k]) -= values_[k] * work(j);
        }
      }
      for (Index j = work.size() - 1; j >= 0; --j) {
        double value = work(j) * inverse_pivots_(j);
        for (int k = starts_[j] + 1; k < starts_[j + 1]; ++k) {
          value -= values_[k] * work(rows_[k]);
        }
        work(j) = value;
      }
      displacements.col(load) = work(place_);
    }
    return displacements;
  }

  MatrixXd influence(const SparseMatrix& probes, Index load_count) const override {
    const std::vector<int> reached = reach(probes);
    std::vector<int> slot(place_.size());
    for (std::size_t i = 0; i < reached.size(); ++i) {
      slot[reached[i]] = static_cast<int>(i);
    }
    RowMajor work = RowMajor::Zero(static_cast<Index>(reached.size()), probes.cols());
    for (Index probe = 0; probe < probes.cols(); ++probe) {
      for (SparseMatrix::InnerIterator entry(probes, probe); entry; ++entry) {
        work(slot[place_[entry.row()]], probe) = entry.value();
      }
    }
    for (const int j : reached) {
      for (int k = starts_[j] + 1; k < starts_[j + 1]; ++k) {
        work.row(slot[rows_[k]]) -= values_[k] * work.row(slot[j]);
      }
    }
    return work.transpose() * (inverse_pivots_(reached).asDiagonal() * work.leftCols(load_count));
  }

 private:
  /// The rows, ascending, in which L⁻¹ P probes is not zero.
  std::vector<int> reach(const SparseMatrix& probes) const {
    std::vector<char> marked(place_.size());
    for (Index k = 0; k < probes.nonZeros(); ++k) {
      marked[place_[probes.innerIndexPtr()[k]]] = 1;
    }
    std::vector<int> reached;
    for (int j = 0; j < static_cast<int>(marked.size()); ++j) {
      if (marked[j] != 0) {
        reached.push_back(j);
        for (int k = starts_[j]; k < starts_[j + 1]; ++k) {
          marked[rows_[k]] = 1;
        }
      }
    }
    return reached;
  }

  // L by columns, each starting with its unit diagonal.
  std::vector<int> starts_;
  std::vector<int> rows_;
  std::vector<double> values_;
  Eigen::VectorXd inverse_pivots_;
  std::vector<int> place_;  ///< of each unknown in the order of elimination
};

}  // namespace

std::unique_ptr<Factorisation> factorise_with_klu(const SparseMatrix& stiffness) {
  return std::make_unique<Klu>(stiffness);
}

}  // namespace shaftflex::solver
