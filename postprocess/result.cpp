#include "postprocess/result.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "input/key.hpp"

namespace shaftflex::postprocess {
namespace {

std::string scalar_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void append(const Json& value, std::size_t depth, std::string& text) {
  const auto is_number = [](const Json& item) { return item.is_number() || item.is_null(); };
  if (!value.is_structured() || value.empty()) {
    text += scalar_text(value);
    return;
  }
  const bool one_line = value.is_array() && std::all_of(value.begin(), value.end(), is_number);
  const std::string line = "\n" + std::string(2 * depth + 2, ' ');
  text += value.is_array() ? '[' : '{';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) {
      text += one_line ? ", " : ",";
    }
    text += one_line ? "" : line;
    text += value.is_array() ? "" : scalar_text(item.key()) + ": ";
    append(*item, depth + 1, text);
  }
  text += one_line ? "" : line.substr(0, line.size() - 2);
  text += value.is_array() ? ']' : '}';
}

/// The diameters of the cylinders, in order, each once where it is unbroken.
Json cylinders(const model::Profile& profile) {
  std::vector<double> diameters;
  for (const model::Segment& segment : profile.segments()) {
    const double diameter = std::round(1e3 * segment.diameter) / 1e3;
    if (std::abs(segment.diameter - segment.end_diameter) < 1e-4 * segment.length &&
        (diameters.empty() || diameters.back() != diameter)) {
      diameters.push_back(diameter);
    }
  }
  return diameters;
}

Json cad_findings(const model::CadOrigin& origin, const model::Shaft& shaft) {
  const auto rounded = [](const model::Vector3& vector) {
    return to_json((1e6 * vector).array().round() / 1e6);
  };
  return {{"length_unit", origin.length_unit},
          {"axis", rounded(origin.axis)},
          {"radial", rounded(origin.radial)},
          {"held_end_mm", rounded(origin.held_end)},
          {"held_end_diameter_mm", 2 * shaft.profile.section(0).outer},
          {"largest_diameter_mm", shaft.profile.largest_diameter()},
          {"diameters_mm", cylinders(shaft.profile)}};
}

}  // namespace

std::string_view version() {
  return SHAFTFLEX_VERSION;
}

Json new_result(std::string_view command, std::span<const std::string> warnings) {
  return {{"format", input::format_version},
          {"version", version()},
          {"command", command},
          {"warnings", std::vector(warnings.begin(), warnings.end())}};
}

Json new_result(std::string_view command, const input::LoadedCase& loaded,
                std::span<const std::string> warnings) {
  std::vector<std::string> all = loaded.warnings;
  all.insert(all.end(), warnings.begin(), warnings.end());
  Json result = new_result(command, all);

  const model::Case& job = loaded.job;
  result["case"] = loaded.resolved;
  result["length_mm"] = job.shaft.length();
  result["volume_mm3"] = job.shaft.volume();
  result["mass_kg"] =
      job.material.density ? Json(*job.material.density * 1e-9 * job.shaft.volume()) : Json();
  result["round"] = job.shaft.round();
  if (job.shaft.geometry && job.shaft.geometry->origin) {
    result["cad"] = cad_findings(*job.shaft.geometry->origin, job.shaft);
  }
  result["supports"] = Json::array();
  for (const model::Support& support : job.supports()) {
    constexpr std::array kinds{"chuck", "centre", "steady"};
    result["supports"].push_back({{"name", support.name},
                                  {"kind", kinds[static_cast<int>(support.kind)]},
                                  {"z_mm", support.z}});
  }
  for (std::size_t i = 0; i < job.clamping.steadies.size(); ++i) {
    if (const std::optional<double> trail = job.clamping.steadies[i].trail) {
      result["followers"].push_back(
          {{"name", fmt::format("follower {}", i + 1)},
           {"from_tool_mm", job.travel().towards_headstock() ? *trail : -*trail}});
    }
  }
  result["outline_mm"] = Json::array();
  for (const auto [z, r] : job.shaft.outline()) {
    result["outline_mm"].push_back({z, r});
  }
  return result;
}

Json to_json(const model::Vector3& vector) {
  // Adding zero turns -0 into 0.
  return {vector.x() + 0.0, vector.y() + 0.0, vector.z() + 0.0};
}

Json matrix_to_json(const model::Matrix3& matrix) {
  return {to_json(matrix.row(0)), to_json(matrix.row(1)), to_json(matrix.row(2))};
}

std::string to_text(const Json& result) {
  std::string text;
  append(result, 0, text);
  return text + '\n';
}

}  // namespace shaftflex::postprocess
