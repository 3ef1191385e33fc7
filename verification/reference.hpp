#pragma once

#include "analytic/catalogue.hpp"
#include "input/case_reader.hpp"
#include "verification/discrepancy.hpp"
#include "verification/slenderness.hpp"

namespace shaftflex::verification {

/// What became of one formula or table.
struct Comparison {
  Discrepancy discrepancy;
  std::vector<SlendernessPoint> slenderness;  ///< none if it was not mapped
};

/// A case with its computed deflections, ready for claims to be compared with them.
class Reference {
 public:
  /// `stations` are those of the tables to come. `map_solver` solves the stretched shafts of a
  /// formula's map of slenderness; without one there is no map.
  Reference(model::Case job, std::span<const double> stations, const machining::Solver& solver,
            std::optional<machining::Solver> map_solver);

  const model::Case& job() const { return job_; }
  double error_estimate() const { return pass_.error_estimate(); }
  /// The reasons to doubt the reference, or the comparisons made so far.
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// Deflections (mm) at the stations.
  Comparison compare(std::span<const double> table) const;
  Comparison compare(input::Formula& formula);

  /// Whether D, d, A and I are the same all along the cut.
  bool uniform() const;

 private:
  std::vector<SlendernessPoint> map(input::Formula& formula);

  model::Case job_;
  machining::Pass pass_;
  std::optional<machining::Solver> map_solver_;
  model::Progress progress_;
  std::vector<StretchedCase> family_;
  std::vector<std::string> warnings_;
};

/// A formula speaks of the shaft as drawn, under the force of one pass.
input::LoadedCase as_drawn(input::LoadedCase loaded);

input::LoadedCase load_case(const analytic::CatalogueCase& entry);

/// Those of the entry's tables, on a shaft of this length (mm).
std::vector<double> table_positions(const analytic::CatalogueCase& entry, double length);

}  // namespace shaftflex::verification
