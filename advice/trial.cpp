#include "advice/trial.hpp"

#include <algorithm>

#include "analytic/beam_model.hpp"
#include "machining/validity.hpp"

namespace shaftflex::advice {

machining::Solver beam_with_wall(model::Schedule wall) {
  return {[wall = std::move(wall)](const model::Case& job, std::span<const double> stations) {
    model::Solution solution{
        std::make_shared<analytic::BeamModel>(job, analytic::Theory::timoshenko)};
    solution.stations = solution.model->at(stations);
    for (model::StationCompliance& station : solution.stations) {
      station.wall = wall.at(station.z);
    }
    return solution;
  }};
}

Trial::Trial(model::Case job, const machining::Solver& fast)
    : job_(std::move(job)), survey_(machining::plan_survey(job_, 24)) {
  model::Case solved = job_;
  solved.cut.removal &= job_.shaft.round();  // an allowance round features is slow to build
  stages_ = machining::solve_stages(solved, survey_.positions, {}, fast);
}

Trial& Trial::retune(const std::function<void(model::Case&)>& change) {
  change(job_);
  for (machining::Stage& stage : stages_) {
    change(stage.job);
  }
  return *this;
}

std::vector<machining::ToolResponse> Trial::responses(std::size_t position) const {
  std::vector<model::StationCompliance> compliances;
  compliances.reserve(stages_.size());
  for (const machining::Stage& stage : stages_) {
    compliances.push_back(stage.solution.stations[position]);
  }
  return machining::follow_stages(stages_, compliances);
}

machining::ToolResponse Trial::response(std::size_t position) const {
  return responses(position).back();
}

double Trial::spread() const {
  std::vector<double> over;
  std::vector<double> under;
  try {
    for (std::size_t i = 0; i < survey_.positions.size(); ++i) {
      const auto [smallest, largest] = std::ranges::minmax(response(i).error_range);
      over.push_back(largest);
      under.push_back(-smallest);
    }
  } catch (const model::RunError&) {
    return HUGE_VAL;
  }
  return machining::locate_peak(survey_, over).value + machining::locate_peak(survey_, under).value;
}

double Trial::stress() const {
  std::vector<std::vector<machining::ToolResponse>> by_stage(stages_.size());
  for (std::size_t i = 0; i < survey_.positions.size(); ++i) {
    const std::vector<machining::ToolResponse> found = responses(i);
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
      by_stage[stage].push_back(found[stage]);
    }
  }
  double most = 0;
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    most =
        std::max(most, machining::peak_nominal_stress(stages_[stage].job, by_stage[stage]).stress);
  }
  return most;
}

}  // namespace shaftflex::advice
