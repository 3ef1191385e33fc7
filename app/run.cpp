#include <algorithm>

#include "app/case_flags.hpp"
#include "machining/survey.hpp"
#include "model/limits.hpp"
#include "postprocess/csv.hpp"
#include "postprocess/figures.hpp"

#include "postprocess/run_result.hpp"
#include "postprocess/summary.hpp"
#include "postprocess/vtk_series.hpp"
#include "solver/cluster.hpp"

namespace shaftflex::app {
namespace {

std::vector<double> read_stations(const Invocation& invocation, const model::Case& job) {
  if (invocation.has("at")) {
    if (invocation.has("stations")) {
      throw model::InputError("--at and --stations both choose the stations; keep one");
    }
    return read_positions(invocation, job.shaft);
  }
  return machining::even_stations(
      job.travel(), read_count("stations", invocation.value("stations").value_or("101"), 2,
                               model::limits::stations));
}

/// Up to `count` of the distinct stations, evenly chosen, in ascending order.
std::vector<model::ToolLoad> frame_loads(const machining::Pass& pass, double length,
                                         std::size_t count) {
  std::vector<model::ToolLoad> all;
  for (const machining::ToolResponse& station : pass.stations) {
    all.push_back(station.load(length));
  }
  std::ranges::sort(all, {}, &model::ToolLoad::z);
  const auto same = [](const auto& a, const auto& b) { return b.z - a.z <= model::coincidence; };
  all.erase(std::unique(all.begin(), all.end(), same), all.end());
  if (all.size() <= count) {
    return all;
  }
  if (count == 1) {
    return {pass.peak.load(length)};
  }
  std::vector<model::ToolLoad> chosen;
  for (std::size_t i = 0; i < count; ++i) {
    chosen.push_back(all[i * (all.size() - 1) / (count - 1)]);
  }
  return chosen;
}

Outcome execute(Invocation& invocation) {
  const input::LoadedCase loaded = read_case(invocation);
  const model::Case& job = loaded.job;
  const ModelChoice choice = read_model_choice(invocation, job);
  const std::vector<double> stations = read_stations(invocation, job);
  const std::size_t frames =
      read_count("frames", invocation.value("frames").value_or(job.cut.takes_stock() ? "6" : "21"),
                 1, model::limits::frames);
  postprocess::OutputFolder* folder = invocation.output(case_name(invocation));

  const machining::Pass pass =
      machining::simulate_pass(job, stations, solver_for(choice, invocation.progress));
  postprocess::Json result = postprocess::run_result(loaded, choice.name, pass);
  result["ranks"] = choice.name == "solid" ? solver::Cluster::size() : 1;
  Outcome outcome = outcome_of(std::move(result), postprocess::run_summary);
  if (folder != nullptr) {
    folder->write("stations.csv", postprocess::stations_csv(outcome.result["stations"]));
    postprocess::write_vtk_series(*pass.model, frame_loads(pass, job.shaft.length(), frames),
                                  *folder, invocation.progress);
    postprocess::write_ellipsoids(postprocess::ellipsoids_along(job, pass), *folder);
  }
  invocation.report(outcome, [&] {
    return postprocess::run_figures(job, pass, postprocess::ellipsoids_along(job, pass));
  });
  return outcome;
}

}  // namespace

Command run_command() {
  return {"run", "CASE", "Deflection and diameter error as the tool moves along the shaft.",
          with_solve_flags({
              {"stations", "N", "so many tool positions, evenly along the cut (101)"},
              {"at", "Z,Z,...", "these tool positions, from the headstock", true},
              {"frames", "N",
               "3D fields at up to so many of the stations (21, or 6 with a depth of cut); 1 shows "
               "the peak"},
          }),
          execute};
}

}  // namespace shaftflex::app
