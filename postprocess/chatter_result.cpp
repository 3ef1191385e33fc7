#include "postprocess/chatter_result.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "postprocess/csv.hpp"
#include "postprocess/vtk_series.hpp"

namespace shaftflex::postprocess {
namespace {

using dynamics::Chatter;
using dynamics::Limit;
using dynamics::StationLimits;
using std::numbers::pi;

constexpr std::array directions{"radial", "tangential", "axial"};

Json finite(double value) {
  return std::isfinite(value) ? Json(value) : Json();
}

Json given(const std::optional<double>& value) {
  return value ? Json(*value) : Json();
}

Json frequency_of(const Limit& limit) {
  return std::isfinite(limit.width) ? Json(limit.frequency) : Json();
}

Json least_to_json(const StationLimits& limits) {
  return {{"z_mm", limits.z},
          {"min_width_mm", finite(limits.least.width)},
          {"min_depth_mm", finite(limits.depth_of(limits.least))},
          {"chatter_hz", frequency_of(limits.least)}};
}

Json own_cut_to_json(const StationLimits& limits) {
  return {{"z_mm", limits.z},
          {"depth_mm", limits.depth},
          {"speed_rpm", given(limits.speed)},
          {"stable_depth_mm", finite(limits.depth_of(limits.own))},
          {"margin", finite(limits.margin())}};
}

/// At each speed, the least stable depth among these positions.
std::vector<double> stable_depths(std::span<const StationLimits> positions) {
  std::vector<double> depths(positions.front().at_speeds.size(), HUGE_VAL);
  for (const StationLimits& limits : positions) {
    for (std::size_t i = 0; i < depths.size(); ++i) {
      depths[i] = std::min(depths[i], limits.depth_of(limits.at_speeds[i]));
    }
  }
  return depths;
}

Json best_speeds(std::span<const double> speeds, std::span<const StationLimits> positions) {
  const std::vector<double> depths = stable_depths(positions);
  Json rows = Json::array();
  for (const std::size_t i : dynamics::highest_peaks(depths, 5)) {
    rows.push_back({{"speed_rpm", speeds[i]}, {"depth_mm", finite(depths[i])}});
  }
  return rows;
}

Json modes_to_json(const Chatter& chatter) {
  constexpr std::array kinds{"bending", "axial", "torsion", "wall"};
  Json bending = Json::array();
  Json modes = Json::array();
  for (const dynamics::ModeEntry& mode : chatter.modes) {
    if (mode.kind == dynamics::ModeKind::bending) {
      bending.push_back(mode.frequency);
    }
    modes.push_back({{"kind", kinds[static_cast<int>(mode.kind)]},
                     {"frequency_hz", mode.frequency},
                     {"timoshenko_hz", given(mode.beam_frequency)},
                     {"damping_ratio", mode.damping_ratio},
                     {"share_in_supports", mode.in_supports},
                     {"twin", mode.twin}});
  }
  Json tool = Json::array();
  for (const dynamics::Resonance& mode : chatter.tool.resonances) {
    tool.push_back({{"frequency_hz", mode.frequency / (2 * pi)},
                    {"damping_ratio", mode.damping_ratio},
                    {"direction", to_json(mode.shape.normalized())}});
  }
  return {{"natural_frequencies_hz", bending}, {"modes", modes}, {"tool_modes", tool}};
}

Json pass_to_json(const Chatter& chatter) {
  const std::vector<StationLimits>& map = chatter.map;
  Json pass = least_to_json(map[chatter.narrowest]);
  pass["min_depth_mm"] = least_to_json(map[chatter.shallowest])["min_depth_mm"];
  pass["best_speeds"] = best_speeds(chatter.speeds, map);
  for (const StationLimits& limits : map) {
    Json row = least_to_json(limits);
    row.update(own_cut_to_json(limits));
    pass["stations"].push_back(std::move(row));
  }
  return pass;
}

Json lobes_to_json(const Chatter& chatter) {
  Json rows = Json::array();
  for (std::size_t i = 0; i < chatter.speeds.size(); ++i) {
    const Limit& limit = chatter.here.at_speeds[i];
    rows.push_back({{"speed_rpm", chatter.speeds[i]},
                    {"width_mm", finite(limit.width)},
                    {"depth_mm", finite(chatter.here.depth_of(limit))},
                    {"chatter_hz", frequency_of(limit)}});
  }
  return rows;
}

/// The whole tensor, and the response Φ that the chip feels.
Json response_rows(const Chatter& chatter) {
  Json rows = Json::array();
  for (std::size_t k = 0; k < chatter.response.frequencies.size(); ++k) {
    const Eigen::Matrix3cd& tensor = chatter.response.tensors[k];
    Json row{{"frequency_hz", chatter.response.frequencies[k] / (2 * pi)}};
    const auto add = [&](const std::string& name, std::string_view unit, std::complex<double> x) {
      row[fmt::format("{}_real_{}", name, unit)] = x.real() + 0.0;
      row[fmt::format("{}_imaginary_{}", name, unit)] = x.imag() + 0.0;
    };
    add("oriented", "per_mm", chatter.force.oriented(tensor));
    for (int i = 0; i < 3; ++i) {
      for (int j = i; j < 3; ++j) {
        add(fmt::format("{}_{}", directions[i], directions[j]), "um_per_n",
            model::um_per_mm * tensor(i, j));
      }
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

/// A row for each speed, and a column for each position.
std::string map_csv(const Chatter& chatter) {
  std::string csv = "speed_rpm";
  for (const StationLimits& limits : chatter.map) {
    csv += fmt::format(",depth_mm_at_{:.8g}_mm", limits.z);
  }
  for (std::size_t i = 0; i < chatter.speeds.size(); ++i) {
    csv += fmt::format("\n{:.10g}", chatter.speeds[i]);
    for (const StationLimits& limits : chatter.map) {
      const double depth = limits.depth_of(limits.at_speeds[i]);
      csv += std::isfinite(depth) ? fmt::format(",{:.5g}", depth) : ",";
    }
  }
  return csv + '\n';
}

}  // namespace

Json chatter_to_json(const Chatter& chatter) {
  Json result = least_to_json(chatter.here);
  result["onset_depth_mm"] = finite(chatter.onset_depth);
  result["best_speeds"] = best_speeds(chatter.speeds, {&chatter.here, 1});
  const StationLimits& worst = *std::ranges::min_element(chatter.map, {}, &StationLimits::margin);
  result["verdict"] = worst.margin() < 1 ? "chatters" : "stable";
  result["cut"] = own_cut_to_json(worst);
  const machining::Chip& chip = chatter.force.chip;
  result["chip"] = {{"width_mm", chip.width},
                    {"thickness_mm", chip.thickness},
                    {"entering_angle_deg", chip.entering_angle * 180 / pi},
                    {"slopes_n_per_mm2", to_json(chatter.force.slopes)}};
  result.update(modes_to_json(chatter));
  for (const dynamics::DampingTrial& trial : chatter.damping) {
    result["damping"].push_back({{"factor", trial.factor},
                                 {"min_width_mm", finite(trial.limits.least.width)},
                                 {"margin", finite(trial.limits.margin())}});
  }
  for (const dynamics::LawComparison& row : chatter.laws) {
    result["laws"].push_back({{"feed_mm_per_rev", row.feed},
                              {"thickness_mm", row.thickness},
                              {"kienzle_min_width_mm", finite(row.kienzle)},
                              {"linear_min_width_mm", finite(row.linear)}});
  }
  result["pass"] = pass_to_json(chatter);
  result["lobes"] = lobes_to_json(chatter);
  return result;
}

/// report/types.d.ts describes the keys.
Json chatter_figures(const Chatter& chatter) {
  Json figures;
  for (const dynamics::ModeEntry& mode : chatter.modes) {
    figures["shapes"].push_back(mode.shape);
  }
  Json& response = figures["response"];
  for (std::size_t k = 0; k < chatter.response.frequencies.size(); ++k) {
    const Eigen::Matrix3cd& tensor = chatter.response.tensors[k];
    response["frequency_hz"].push_back(chatter.response.frequencies[k] / (2 * pi));
    response["oriented_real_per_mm"].push_back(chatter.force.oriented(tensor).real());
    for (int i = 0; i < 3; ++i) {
      response[directions[i]].push_back(model::um_per_mm * std::abs(tensor(i, i)));
    }
  }
  for (const StationLimits& limits : chatter.map) {
    Json& depths = figures["map_mm"].emplace_back();
    for (const Limit& limit : limits.at_speeds) {
      depths.push_back(finite(std::round(1e4 * limits.depth_of(limit)) / 1e4));
    }
  }
  for (const double depth : stable_depths(chatter.map)) {
    figures["whole_pass_mm"].push_back(finite(depth));
  }
  return figures;
}

void write_chatter_files(const Chatter& chatter, const Json& result, OutputFolder& folder) {
  folder.write("lobes.csv", to_csv(result["lobes"]));
  folder.write("pass.csv", to_csv(result["pass"]["stations"]));
  folder.write("laws.csv", to_csv(result["laws"]));
  folder.write("response.csv", to_csv(response_rows(chatter)));
  folder.write("map.csv", map_csv(chatter));
  std::vector<std::size_t> listed(chatter.modes.size());
  std::ranges::transform(chatter.modes, listed.begin(), &dynamics::ModeEntry::index);
  write_vtk_modes(chatter.shaft.modes, listed, folder);
}

}  // namespace shaftflex::postprocess
