#pragma once

#include <span>

#include "machining/solver.hpp"
#include "machining/stock.hpp"
#include "machining/tool_response.hpp"
#include "machining/validity.hpp"

namespace shaftflex::machining {

inline constexpr std::array<std::string_view, 3> pass_kinds{"roughing", "sizing", "spring"};

/// What one of several passes did, at the worst place for each (mm, N).
struct PassSummary {
  std::string_view kind;  ///< one of pass_kinds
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
  bool holds(double tolerance) const { return spread() <= tolerance; }
  /// The middle of that spread, which a tool offset can take out.
  double mean_error() const { return (largest + smallest) / 2; }
  /// The extreme that is larger in size.
  double worst_error() const { return largest > -smallest ? largest : smallest; }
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
  std::optional<double> buckling_load;         ///< N; if there is an axial force
  std::vector<std::string> model_warnings;     ///< about the model and its mesh
  std::vector<std::string> validity_warnings;  ///< about the cut itself, whatever the model

  std::vector<std::string> warnings() const;

  /// Relative, of the compliances.
  double error_estimate() const { return model::final_mesh(meshes).error_estimate; }
};

/// Makes every pass of the job's cut, each meeting what the one before left. Requires the stations
/// to be on the shaft, to within model::coincidence; beyond the tool's travel they feel no force.
Pass simulate_pass(const model::Case& job, std::span<const double> stations, const Solver& solver);

/// The loads at up to `count` of the distinct stations, evenly chosen and ascending. If only one of
/// several is wanted, that at the peak.
std::vector<model::ToolLoad> frame_loads(const Pass& pass, double length, std::size_t count);

}  // namespace shaftflex::machining
