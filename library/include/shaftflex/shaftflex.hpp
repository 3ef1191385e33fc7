#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

/// Shaftflex as a library. This is its one header, and needs C++17. Each call is solved by a
/// worker process, on every core, and leaves the caller's own process as it was. Calls may come
/// from several threads. None reads or writes a file of the caller's.
namespace shaftflex {

std::string_view version();

/// The message names the cause and the remedy.
class Error : public std::runtime_error {
 public:
  Error(const std::string& message, bool bad_input)
      : runtime_error(message), bad_input_(bad_input) {}

  /// False if the input was sound, but the work could not be finished.
  bool bad_input() const { return bad_input_; }

 private:
  bool bad_input_;
};

/// The tool at one position. The names are those of result.json.
struct Station {
  double z_mm = 0;
  double axis_um_per_n = 0;
  double wall_um_per_n = 0;
  double radial_force_n = 0;
  double deflection_um = 0;
  double diameter_error_um = 0;
};

struct Run {
  std::vector<Station> stations;  ///< 101, evenly along the cut
  Station peak;
  double form_error_um = 0;
  double error_estimate = 0;  ///< of the mesh, relative
  std::vector<std::string> warnings;
};

/// `shaftflex run` on the text of a case file, with each "KEY=VALUE" of `changes` applied.
/// `model` is "beam", "harmonic" or "solid"; by default, what suits the shaft. Throws Error.
Run run(std::string_view case_text, const std::vector<std::string>& changes = {},
        std::string_view model = {});

/// Any command, with the JSON that POST /v1/COMMAND takes and gives. Throws Error.
std::string call(std::string_view command, std::string_view request);

}  // namespace shaftflex
