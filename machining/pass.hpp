#pragma once

#include <span>

#include "machining/solver.hpp"
#include "machining/stock.hpp"
#include "machining/tool_response.hpp"
#include "machining/validity.hpp"

namespace shaftflex::machining {

/// What one of several passes did, at the worst place for each (mm, N).
struct PassSummary {
  std::string_view kind;  ///< "roughing", "sizing" or "spring"
  double depth = 0;       ///< as programmed
  double radial_force = 0;
  double diameter_error = 0;  ///< against that pass's own diameter
};

/// The turned surface as a whole (mm).
struct Form {
  std::string_view shape;
  double error = 0;  ///< the largest diameter error less the smallest
  /// Their extremes over every blank that the allowance error permits.
  double smallest = 0;
  double largest = 0;
  double runout = 0;

  /// What the tolerance band must hold.
  double spread() const { return largest - smallest; }
};

/// The tool's journey along the shaft. The responses are those of the last pass.
struct Pass {
  std::shared_ptr<const model::ComplianceModel> model;
  std::shared_ptr<const Stock> stock;
  std::vector<model::MeshLevel> meshes;
  std::vector<ToolResponse> stations;  ///< in the order asked
  std::vector<ToolResponse> survey;    ///< the whole curve, by ascending z
  ToolResponse peak;                   ///< of the deflection's size, wherever it is
  std::vector<PassSummary> passes;
  Form form;
  PeakStress stress;
  std::optional<double> buckling_load;  ///< N; if there is an axial force
  std::vector<std::string> warnings;

  /// Relative, of the compliances.
  double error_estimate() const { return meshes.empty() ? 0 : meshes.back().error_estimate; }
};

/// Makes every pass of the job's cut, each meeting what the one before left. Requires the stations
/// to be on the shaft, to within model::coincidence; beyond the tool's travel they feel no force.
Pass simulate_pass(const model::Case& job, std::span<const double> stations, const Solver& solver);

}  // namespace shaftflex::machining
