#pragma once

#include <functional>

#include "machining/stages.hpp"
#include "machining/survey.hpp"

namespace shaftflex::advice {

/// The fast model: beam theory, with this wall compliance (mm/N) along the shaft.
machining::Solver beam_with_wall(model::Schedule wall);

/// One set-up, solved by the fast model at a few dozen positions.
class Trial {
 public:
  Trial(model::Case job, const machining::Solver& fast);

  const model::Case& job() const { return job_; }
  const machining::Survey& survey() const { return survey_; }

  /// Changes what needs no new solve: the feed, the force's scale, or a given() eccentricity.
  Trial& retune(const std::function<void(model::Case&)>& change);

  /// What the last pass does at one of the survey's positions.
  machining::ToolResponse response(std::size_t position) const;
  /// Of the diameters (mm); infinite if the tool is pulled into the work.
  double spread() const;
  /// The highest nominal stress (MPa).
  double stress() const;

 private:
  std::vector<machining::ToolResponse> responses(std::size_t position) const;

  model::Case job_;
  machining::Survey survey_;
  std::vector<machining::Stage> stages_;
};

}  // namespace shaftflex::advice
