#include "advice/cycle_time.hpp"

#include <numbers>

#include "machining/cutting_force.hpp"

namespace shaftflex::advice {

bool has_time(const model::Case& job) {
  return job.cut.feed && (job.cut.spindle_speed || job.cut.cutting_speed);
}

double cutting_time(const model::Case& job) {
  constexpr int steps = 1000;
  const model::Cut& cut = job.cut;
  const model::Travel travel = job.travel();
  const double step = (travel.end() - travel.start()) / steps;
  double minutes = 0;
  for (int i = 0; i < steps; ++i) {
    const double z = travel.start() + (i + 0.5) * step;
    const double diameter = 2 * job.shaft.profile.section(z).outer;
    const double spindle_speed =
        1000 * machining::cutting_speed(cut, diameter) / (std::numbers::pi * diameter);
    minutes += step / (cut.feed ? cut.feed->at(z) : 1) / (spindle_speed > 0 ? spindle_speed : 1);
  }
  return 60 * minutes * static_cast<double>(1 + cut.roughing.size() + cut.spring_passes);
}

}  // namespace shaftflex::advice
