#include "machining/solver.hpp"

#include "machining/rough_answer.hpp"
#include "model/parallel.hpp"

namespace shaftflex::machining {

model::Solution Solver::operator()(const model::Case& job, std::span<const double> stations) const {
  model::Solution solution =
      best_effort(job, stations, {.accuracy = accuracy, .time_share = time_share});
  solution.warn_if_beyond(accuracy);
  return solution;
}

model::Solution Solver::best_effort(const model::Case& job, std::span<const double> stations,
                                    const model::Goal& goal) const try {
  return solve_to ? solve_to(job, stations, goal) : solve(job, stations);
} catch (const model::Stopped& stopped) {
  if (!solve_outline) {
    throw;
  }
  return rough_answer(job, stations, goal, stopped, solve_outline);
}

void Solver::for_each(std::size_t count, const std::function<void(std::size_t)>& work) const {
  if (concurrent) {
    model::parallel_for(count, work);
    return;
  }
  for (std::size_t i = 0; i < count; ++i) {
    work(i);
  }
}

}  // namespace shaftflex::machining
