#pragma once

#include <array>

#include "input/text_file.hpp"
#include "machining/force_fit.hpp"
#include "machining/solver.hpp"

/// Fits to tables of measurements. Each throws InputError, naming the row at fault.
namespace shaftflex::machining {

/// A law for each component of the force that a table of test cuts has.
struct ForceTableFit {
  struct Component {
    std::vector<double> measured;  ///< N, by row, with the sign that makes most of them positive
    Fit fit;
  };

  std::vector<MeasuredCut> cuts;
  std::array<std::optional<Component>, 3> components;  ///< by Direction
  double rms_error = 0;                                ///< relative, over the rows that were kept
  std::vector<std::string> warnings;
};

/// `law` is one of model::law_names.
ForceTableFit fit_force_table(const input::TextFile& file, std::string_view law);

/// The machine's constants from the diameters of a test cut. Lengths are in mm.
struct DiameterTableFit {
  std::vector<double> positions;
  std::vector<double> errors;  ///< of the diameter
  Fit fit;
  double rms_error = 0;           ///< over the rows that were kept
  double relative_rms_error = 0;  ///< against the rms of their errors
  std::vector<std::string> warnings;
};

DiameterTableFit fit_diameter_table(const input::TextFile& file, const model::Case& job,
                                    const Solver& solver);

}  // namespace shaftflex::machining
