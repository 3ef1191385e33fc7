#include "postprocess/cut_result.hpp"

#include "machining/cutting_force.hpp"

namespace shaftflex::postprocess {
namespace {

using model::um_per_mm;

/// A chip law in both its forms, which agree at the chip of the sizing pass.
Json law_to_json(const model::Case& job, double depth) {
  const model::ForceLaw& law = job.law.value();
  Json described{{"law", model::law_names[law.components[0].index()]},
                 {"handbook", law.from_handbook}};
  if (std::holds_alternative<model::PowerLaw>(law.components[0]) || depth <= 0) {
    return described;
  }
  const double thickness = machining::chip_of(job.cut, depth, job.travel().from).thickness;
  described["chip_thickness_mm"] = thickness;
  for (std::size_t i = 0; i < law.components.size(); ++i) {
    const auto* given = std::get_if<model::KienzleLaw>(&law.components[i]);
    const model::KienzleLaw kienzle =
        given != nullptr
            ? *given
            : machining::to_kienzle(std::get<model::LinearLaw>(law.components[i]), thickness);
    const model::LinearLaw linear = machining::to_linear(kienzle, thickness);
    described[std::array{"radial", "tangential", "axial"}[i]] = {
        {"k11_n_per_mm2", kienzle.k11},
        {"m", kienzle.m},
        {"cutting_n_per_mm2", linear.cutting},
        {"edge_n_per_mm", linear.edge}};
  }
  return described;
}

}  // namespace

Json cut_to_json(const model::Case& job, const machining::Pass& pass) {
  const machining::Form& form = pass.form;
  Json result{{"shape", form.shape},
              {"form_error_um", um_per_mm * form.error},
              {"cylindricity_um", um_per_mm * form.error / 2}};
  if (job.cut.runout > 0) {
    result["runout_um"] = um_per_mm * form.runout;
  }
  if (job.cut.tolerance) {
    result["tolerance"] = {{"holds", form.spread() <= *job.cut.tolerance},
                           {"band_um", um_per_mm * *job.cut.tolerance},
                           {"spread_um", um_per_mm * form.spread()},
                           {"mean_error_um", um_per_mm * (form.largest + form.smallest) / 2}};
  }
  if (job.cut.takes_stock()) {
    for (const machining::PassSummary& each : pass.passes) {
      result["passes"].push_back({{"kind", each.kind},
                                  {"depth_mm", each.depth},
                                  {"radial_force_n", each.radial_force},
                                  {"diameter_error_um", um_per_mm * each.diameter_error}});
    }
  }
  if (job.law) {
    result["force_law"] = law_to_json(job, pass.passes[job.cut.roughing.size()].depth);
  }
  return result;
}

}  // namespace shaftflex::postprocess
