#include "postprocess/run_result.hpp"

#include <algorithm>
#include <cmath>

#include "machining/turning.hpp"
#include "postprocess/cross_check.hpp"
#include "postprocess/cut_result.hpp"

namespace shaftflex::postprocess {
namespace {

using model::um_per_mm;

Json percent(const std::optional<double>& fraction) {
  return fraction ? Json(100 * *fraction) : Json();
}

Json budget_to_json(const machining::Budget& budget, std::span<const model::Support> supports) {
  Json parts{{"shaft", um_per_mm * budget.shaft}, {"wall", um_per_mm * budget.wall}};
  for (std::size_t i = 0; i < supports.size(); ++i) {
    parts[supports[i].name] = um_per_mm * budget.supports[i];
  }
  parts["tool"] = um_per_mm * budget.tool;
  for (const auto& [name, part] : budget.others) {
    parts[name] = um_per_mm * part + 0.0;
  }
  return parts;
}

Json reactions_to_json(std::span<const model::Vector6> reactions,
                       std::span<const model::Support> supports) {
  Json list = Json::array();
  for (std::size_t i = 0; i < supports.size(); ++i) {
    list.push_back({{"support", supports[i].name},
                    {"force_n", to_json(reactions[i].head<3>())},
                    {"moment_n_mm", to_json(reactions[i].tail<3>())}});
  }
  return list;
}

Json turning_to_json(const machining::Turning& turning) {
  return {{"ovality_um", um_per_mm * turning.ovality},
          {"softest_um_per_n", um_per_mm * turning.softest},
          {"softest_angle_deg", turning.softest_angle},
          {"stiffest_um_per_n", um_per_mm * turning.stiffest},
          {"stiffest_angle_deg", std::fmod(turning.softest_angle + 90, 180)}};
}

/// Where the part comes out most oval, or with no force, where it is most uneven.
Json worst_ovality(const model::Case& job, std::span<const machining::ToolResponse> survey) {
  const auto severity = [&](const machining::ToolResponse& response) {
    const machining::Turning turning = machining::turn_once(job, response);
    return std::pair(turning.ovality, turning.softest - turning.stiffest);
  };
  const machining::ToolResponse& worst = *std::ranges::max_element(survey, {}, severity);
  Json ovality{{"z_mm", worst.z()}};
  ovality.update(turning_to_json(machining::turn_once(job, worst)));
  return ovality;
}

}  // namespace

Json stations_to_json(const model::Case& job, const machining::Pass& pass,
                      std::span<const machining::ToolResponse> responses) {
  const std::vector<CrossCheck> checks = cross_check(job, *pass.stock, responses);
  const std::vector<model::Support> supports = job.supports_at(0);
  const double tool = job.tool.compliance()(model::radial, model::radial);
  Json stations = Json::array();
  for (const machining::ToolResponse& response : responses) {
    const model::StationCompliance& compliance = response.compliance;
    const auto [euler_bernoulli, timoshenko] = checks[stations.size()];
    stations.push_back({
        {"z_mm", response.z()},
        {"diameter_mm", 2 * job.shaft.profile.section(response.z()).outer},
        {"axis_um_per_n", um_per_mm * compliance.axis()},
        {"wall_um_per_n", um_per_mm * compliance.wall},
        {"tool_um_per_n", um_per_mm * tool},
        {"euler_bernoulli_um_per_n", um_per_mm * euler_bernoulli.compliance},
        {"timoshenko_um_per_n", um_per_mm * timoshenko.compliance},
        {"euler_bernoulli_difference_percent", percent(euler_bernoulli.difference)},
        {"timoshenko_difference_percent", percent(timoshenko.difference)},
        {"radial_force_n", response.force(model::radial)},
        {"tangential_force_n", response.force(model::tangential)},
        {"axial_force_n", response.force(model::axial)},
        {"deflection_um", um_per_mm * response.deflection},
        {"diameter_error_um", um_per_mm * response.diameter_error},
        {"turned_diameter_mm",
         2 * job.shaft.profile.section(response.z()).outer + response.diameter_error},
        {"static_deflection_um", um_per_mm * response.static_deflection + 0.0},
        {"compliance_um_per_n", matrix_to_json(um_per_mm * compliance.tensor())},
        {"budget_um", budget_to_json(response.budget, supports)},
        {"reactions", reactions_to_json(response.reactions, supports)},
    });
    if (job.cut.takes_stock()) {
      stations.back()["depth_cut_mm"] = response.depth();
    }
    if (job.clamping.axial_force.given()) {
      stations.back()["tension_n"] = job.clamping.axial_force.at(response.z());
    }
    if (job.cut.feed && !job.cut.feed->constant()) {
      stations.back()["feed_mm_per_rev"] = job.cut.feed->at(response.z());
    }
    if (job.cut.runout > 0) {
      stations.back()["runout_um"] = um_per_mm * response.runout;
    }
    if (!job.shaft.round()) {
      stations.back().update(turning_to_json(machining::turn_once(job, response)));
    }
  }
  return stations;
}

Json run_result(const input::LoadedCase& loaded, std::string_view model_name,
                const machining::Pass& pass) {
  const model::MeshLevel mesh = pass.meshes.empty() ? model::MeshLevel{} : pass.meshes.back();
  Json result = new_result("run", loaded, pass.warnings);
  result["model"] = model_name;
  result["dofs"] = mesh.unknowns;
  result["error_estimate"] = mesh.error_estimate;
  result["meshes"] = Json::array();
  for (const model::MeshLevel& level : pass.meshes) {
    result["meshes"].push_back(
        {{"dofs", level.unknowns},
         {"error_estimate", result["meshes"].empty() ? Json() : Json(level.error_estimate)}});
  }
  result.update(cut_to_json(loaded.job, pass));
  if (!loaded.job.shaft.round()) {
    result["ovality"] = worst_ovality(loaded.job, pass.survey);
  }
  result["nominal_stress"] = {{"von_mises_mpa", pass.stress.stress},
                              {"z_mm", pass.stress.z},
                              {"tool_z_mm", pass.stress.tool_z}};
  if (pass.buckling_load) {
    result["buckling_load_n"] = *pass.buckling_load;
  }
  result["peak"] = stations_to_json(loaded.job, pass, {&pass.peak, 1}).front();
  result["stations"] = stations_to_json(loaded.job, pass, pass.stations);
  return result;
}

}  // namespace shaftflex::postprocess
