#include <fmt/format.h>
#include <algorithm>

#include "app/case_flags.hpp"
#include "app/corrected_program.hpp"
#include "machining/compensation.hpp"
#include "machining/feedback.hpp"
#include "model/action.hpp"
#include "postprocess/compensation_result.hpp"
#include "postprocess/csv.hpp"

namespace shaftflex::app {
namespace {

using machining::CompensationMethod;
using model::InputError;

CompensationMethod read_method(const Invocation& invocation, const model::Case& job) {
  constexpr std::array<std::string_view, 2> names{"exact", "published"};
  const auto method = static_cast<CompensationMethod>(
      read_choice("method", invocation.value("method").value_or("exact"), names));
  if (method == CompensationMethod::published && !job.cut.takes_stock()) {
    throw InputError("--method published needs the depth of cut; set cut.depth");
  }
  return method;
}

void check_case(const model::Case& job) {
  if (job.cut.spring_passes > 0) {
    throw InputError(
        "a corrected pass leaves nothing for a spring pass, which would then cut undersize; set "
        "cut.spring_passes = 0");
  }
  if (!job.law && job.force.isZero(0) && model::actions(job).empty()) {
    throw InputError("the case has no force, so there is nothing to correct; give [force]");
  }
}

Outcome execute(Invocation& invocation) {
  const input::LoadedCase loaded = read_case(invocation);
  model::Case job = loaded.job;
  job.cut.correction = {};  // which is what is being worked out
  check_case(job);
  const ModelChoice choice = read_model_choice(invocation, job);
  const CompensationMethod method = read_method(invocation, job);
  const ProgramRequest request = read_program_request(invocation, job);
  postprocess::OutputFolder* folder = invocation.output(case_name(invocation) + "-compensate");
  const std::optional<std::filesystem::path> destination =
      program_destination(invocation, request, folder);

  const std::vector<double> positions = machining::compensation_stations(job);
  const machining::Pass pass =
      machining::simulate_pass(job, positions, solver_for(choice, invocation.progress));
  std::vector<model::Schedule::Point> points;
  for (const machining::ToolResponse& station : pass.stations) {
    points.push_back({station.z(), machining::path_correction(job, station, method)});
  }
  const model::Schedule corrections(std::move(points));
  const gcode::Correction correction = [&](double z) { return corrections.at(z); };
  const CorrectedProgram program = correct_program(request, job, correction);

  std::vector<postprocess::CorrectedStation> rows;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const machining::ToolResponse& station = pass.stations[i];
    if (const std::optional<double> offset = program.offset(positions[i])) {
      rows.push_back({positions[i], corrections.points()[i].value, station.diameter_error,
                      machining::cut_at(job, station.closed(), station.intended_depth, *offset)
                          .diameter_error});
    }
  }
  if (rows.empty()) {
    throw InputError(
        "the program's finishing moves do not run where the case cuts; check --z-zero, cut.from "
        "and cut.to");
  }

  std::vector<std::string> warnings = pass.warnings;
  std::ranges::copy(program.warnings, std::back_inserter(warnings));
  postprocess::Json result = postprocess::new_result("compensate", loaded, warnings);
  result["model"] = choice.name;
  result["error_estimate"] = pass.error_estimate();
  result["method"] = method == CompensationMethod::exact ? "exact" : "published";
  result["program"] = program_to_json(request, program, destination);
  result.update(postprocess::compensation_to_json(job, request.z_zero, rows));
  Outcome outcome = outcome_of(std::move(result), postprocess::compensation_summary);
  if (folder != nullptr) {
    folder->write("path.csv", postprocess::to_csv(outcome.result["path"]));
  }
  invocation.report(outcome);
  if (program.rewritten && destination) {
    if (invocation.has("output")) {
      postprocess::replace_file(*destination, program.rewritten->bytes);
    } else {
      folder->write(destination->filename(), program.rewritten->bytes);
    }
  }
  return outcome;
}

}  // namespace

Command compensate_command() {
  return {
      "compensate", "CASE",
      "The tool path that cancels the deflection, or your CNC program corrected.",
      with_solve_flags({
          {"program", "FILE", "correct this program; without it, a finishing pass is written"},
          {"dialect", "NAME", "linuxcnc, fanuc, haas or siemens; needed with --program (linuxcnc)"},
          {"z-zero", "Z", "where the program's Z0 is, from the headstock (the far end)"},
          {.name = "output",
           .value = "FILE",
           .meaning = "where the program goes (the results folder)",
           .local = true},
          {"method", "NAME", "exact, or the published factor, which overshoots (exact)"},
          {"bound", "MM", "refuse a larger correction of the radius (0.5)"},
      }),
      execute};
}

}  // namespace shaftflex::app
