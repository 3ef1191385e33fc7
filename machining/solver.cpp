#include "machining/solver.hpp"

#include <tbb/parallel_for.h>

namespace shaftflex::machining {

void Solver::for_each(std::size_t count, const std::function<void(std::size_t)>& work) const {
  if (concurrent) {
    tbb::parallel_for(std::size_t{0}, count, work);
    return;
  }
  for (std::size_t i = 0; i < count; ++i) {
    work(i);
  }
}

}  // namespace shaftflex::machining
