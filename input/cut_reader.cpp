#include "input/cut_reader.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "input/materials.hpp"
#include "input/resolve.hpp"

namespace shaftflex::input {
namespace {

using nlohmann::ordered_json;

constexpr std::array components{"radial", "tangential", "axial"};

model::Cut to_cut(const ordered_json& table) {
  const auto given = [&](const char* key) {
    return table.contains(key) ? std::optional(table[key].get<double>()) : std::nullopt;
  };
  return {.from = given("from"),
          .to = given("to"),
          .depth = given("depth"),
          .stock_diameter = given("stock_diameter"),
          .roughing = table.value("roughing", std::vector<double>()),
          .spring_passes = table["spring_passes"],
          .correction = resolved_schedule(table.value("correction", ordered_json(0))),
          .removal = table["removal"],
          .feed = table.contains("feed") ? std::optional(resolved_schedule(table["feed"]))
                                         : std::nullopt,
          .spindle_speed = given("spindle_speed"),
          .cutting_speed = given("cutting_speed"),
          .entering_angle = table["entering_angle"],
          .nose_radius = table["nose_radius"],
          .runout = table["runout"],
          .allowance_error = table["allowance_error"],
          .tolerance = given("tolerance"),
          .roughness = given("roughness")};
}

void check_cut(const model::Case& job, const Document& document) {
  const model::Cut& cut = job.cut;
  const double length = job.shaft.length();
  for (const auto& [key, z] : {std::pair("from", cut.from), std::pair("to", cut.to)}) {
    if (z > length + model::coincidence) {
      throw document.error(
          join_path("cut", key),
          fmt::format("{} ({:g} mm) is off the shaft, which runs from 0 to {:g} mm", key, *z,
                      length));
    }
  }
  const model::Travel travel = job.travel();
  if ((cut.from || cut.to) && travel.end() - travel.start() < 0.01) {
    throw document.error("cut.to", "from and to are the same place", "move them apart");
  }
  if (cut.roughness && cut.nose_radius == 0) {
    throw document.error("cut.roughness", "roughness follows from the nose_radius", "add that");
  }
  if (cut.stock_diameter && (cut.depth || !cut.roughing.empty())) {
    throw document.error("cut.stock_diameter",
                         "stock_diameter sets the depth of a single pass, so leave out depth and "
                         "roughing, or leave it out");
  }
  if (!cut.roughing.empty() && !cut.depth) {
    throw document.error("cut.roughing", "roughing needs the depth of the sizing pass after it",
                         "add depth");
  }
  if (const double largest = 2 * job.shaft.profile.largest_radius(travel.start(), travel.end());
      cut.stock_diameter && *cut.stock_diameter < largest - model::coincidence) {
    throw document.error(
        "cut.stock_diameter",
        fmt::format(
            "stock_diameter ({:g} mm) must be at least the largest diameter that is cut ({:g} mm)",
            *cut.stock_diameter, largest));
  }
}

/// The law's own constants, with their defaults filled in. Any other constant is refused.
model::ComponentLaw to_component(ordered_json& table, const std::string& law,
                                 const std::string& path, const Document& document) {
  using Constants = std::vector<std::pair<std::string, std::optional<double>>>;
  const std::map<std::string, Constants> constants_of{
      {"power", {{"c", {}}, {"depth_exponent", 1}, {"feed_exponent", 0}, {"speed_exponent", 0}}},
      {"kienzle", {{"k11", {}}, {"m", {}}}},
      {"linear", {{"cutting", {}}, {"edge", 0}}}};
  const Constants& constants = constants_of.at(law);
  std::array<double, 4> values{};
  if (table.is_object()) {
    for (const auto& item : table.items()) {
      if (std::ranges::count(constants, item.key(), &Constants::value_type::first) == 0) {
        throw document.error(join_path(path, item.key()),
                             fmt::format("{} is no constant of law = \"{}\"", item.key(), law),
                             "remove it or change the law");
      }
    }
    ordered_json filled;
    for (const auto& [name, fallback] : constants) {
      if (!table.contains(name) && !fallback) {
        throw document.error(join_path(path, name), fmt::format("{} is missing", name),
                             fmt::format("law = \"{}\" needs it", law));
      }
      const std::size_t i = filled.size();
      filled[name] = values[i] = table.value(name, fallback.value_or(0));
    }
    table = std::move(filled);
  } else if (table != 0) {
    throw document.error(
        path,
        fmt::format("with law = \"{}\" a component is a table of constants, [{}], not a force", law,
                    path));
  }
  if (law == "power") {
    return model::PowerLaw{values[0], values[1], values[2], values[3]};
  }
  if (law == "kienzle") {
    return model::KienzleLaw{values[0], values[1]};
  }
  return model::LinearLaw{values[0], values[1]};
}

/// Nothing for a constant force.
std::optional<model::ForceLaw> to_law(ordered_json& resolved, const model::Cut& cut,
                                      const Document& document) {
  ordered_json& force = resolved["force"];
  const auto any = [&](auto is) {
    return std::ranges::any_of(components, [&](const char* key) { return is(force[key]); });
  };
  const bool has_tables = any([](const ordered_json& value) { return value.is_object(); });
  const bool says_nothing = !any([](const ordered_json& value) { return value != 0; });
  const auto material = std::ranges::find(known_materials(), resolved["material"].value("name", ""),
                                          &KnownMaterial::name);
  const auto handbook =
      material == known_materials().end() ? std::nullopt : material->cutting_constants();

  if (force["law"] == "auto") {
    if (has_tables) {
      throw document.error("force.law", "law is missing",
                           "say which one the constants are for: power, kienzle or linear");
    }
    force["law"] =
        says_nothing && cut.feed && cut.takes_stock() && handbook ? "kienzle" : "constant";
  }
  const std::string law = force["law"];
  if (law == "constant") {
    if (has_tables) {
      throw document.error("force.law",
                           "with law = \"constant\" the components are forces, not tables",
                           "name their law");
    }
    return std::nullopt;
  }
  if (says_nothing) {
    if (law != "kienzle" || !handbook) {
      throw document.error(
          "force.law", fmt::format("law = \"{}\" has no constants", law),
          "add [force.radial] and so on (`shaftflex fit forces` finds them), or use law = "
          "\"kienzle\" with a material that `shaftflex keys` lists handbook constants for");
    }
    return model::ForceLaw{{(*handbook)[0], (*handbook)[1], (*handbook)[2]},
                           /*from_handbook=*/true};
  }
  model::ForceLaw read;
  for (std::size_t i = 0; i < components.size(); ++i) {
    read.components[i] =
        to_component(force[components[i]], law, join_path("force", components[i]), document);
  }
  return read;
}

void check_cut_suits_force(const model::Case& job, const Document& document) {
  const model::Cut& cut = job.cut;
  const auto lacking = [&](std::string_view what) {
    return document.error("force.law", fmt::format("this law needs {}", what),
                          "add it under [cut]");
  };
  const auto need = [&](bool has, std::string_view what) {
    if (!has) {
      throw lacking(what);
    }
  };
  if (!job.law) {
    const std::array<std::pair<const char*, bool>, 4> depend_on_depth{
        {{"roughing", !cut.roughing.empty()},
         {"spring_passes", cut.spring_passes > 0},
         {"runout", cut.runout > 0},
         {"allowance_error", cut.allowance_error > 0}}};
    for (const auto& [key, used] : depend_on_depth) {
      if (used) {
        throw document.error(join_path("cut", key),
                             fmt::format("{} needs a force that follows the depth", key),
                             "give force.law, or leave it out");
      }
    }
    return;
  }
  if (!cut.takes_stock()) {
    throw MissingDepth(lacking("depth or stock_diameter").problem());
  }
  for (const model::ComponentLaw& component : job.law->components) {
    const auto* power = std::get_if<model::PowerLaw>(&component);
    need(cut.feed || (power != nullptr && power->feed_exponent == 0), "feed");
    need(cut.spindle_speed || cut.cutting_speed || power == nullptr || power->speed_exponent == 0,
         "spindle_speed or cutting_speed");
  }
}

}  // namespace

std::vector<std::string> read_cut_and_force(ordered_json& resolved, const Document& document,
                                            model::Case& job) {
  job.cut = to_cut(resolved["cut"]);
  check_cut(job, document);
  job.law = to_law(resolved, job.cut, document);
  const ordered_json& force = resolved["force"];
  job.force_scale = force["scale"];
  if (!job.law) {
    job.force << force["radial"].get<double>(), force["tangential"].get<double>(),
        force["axial"].get<double>();
  }
  check_cut_suits_force(job, document);

  std::vector<std::string> warnings;
  if (job.law && job.law->from_handbook) {
    warnings.emplace_back(
        "the force rests on handbook constants, from which tool makers' tables differ by up to 45 "
        "%, and every "
        "deflection with them; `shaftflex fit machine` calibrates it from one test cut");
  }
  if (job.law && job.cut.nose_radius > 0 && force["law"] == "power") {
    warnings.emplace_back(
        "cut.nose_radius does not change a power law, whose constants hold for one tool");
  }
  return warnings;
}

}  // namespace shaftflex::input
