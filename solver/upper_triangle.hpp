#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "solver/sparse_matrix.hpp"

namespace shaftflex::solver {

/// The upper triangle of a symmetric matrix, or of its pattern, built column by column. The rows of
/// a finished column may be in any order.
struct UpperTriangle {
  std::vector<std::int64_t> starts{0};
  std::vector<std::int64_t> rows;
  std::vector<double> values;

  /// The number of finished columns.
  std::int64_t size() const { return std::ssize(starts) - 1; }

  /// Adds the same column of `other` to the unfinished one, whose rows must so far ascend.
  void add_to_column(const SparseMatrix& other) {
    const std::int64_t end = std::ssize(rows);
    for (SparseMatrix::InnerIterator entry(other, size()); entry && entry.row() <= size();
         ++entry) {
      const std::int64_t at =
          std::lower_bound(rows.begin() + starts.back(), rows.begin() + end, entry.row()) -
          rows.begin();
      if (at < end && rows[at] == entry.row()) {
        values[at] += entry.value();
      } else {
        rows.push_back(entry.row());
        values.push_back(entry.value());
      }
    }
  }

  void end_column() { starts.push_back(std::ssize(rows)); }
};

}  // namespace shaftflex::solver
