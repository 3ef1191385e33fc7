#pragma once

#include <tbb/parallel_for.h>

namespace shaftflex::model {

/// Does the work for each index below `count`, on all cores, or throws. A plain tbb::parallel_for
/// would return with work undone if a loop round it met an exception. Its user links TBB.
template <class Work>
void parallel_for(std::size_t count, const Work& work) {
  tbb::task_group_context own(tbb::task_group_context::isolated);
  tbb::parallel_for(std::size_t{0}, count, work, own);
}

}  // namespace shaftflex::model
