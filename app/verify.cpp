#include <fmt/format.h>
#include <algorithm>

#include "analytic/catalogue.hpp"
#include "app/case_flags.hpp"
#include "input/deflection_table.hpp"
#include "model/action.hpp"
#include "postprocess/csv.hpp"

#include "postprocess/verify_result.hpp"

namespace shaftflex::app {
namespace {

using model::InputError;
using postprocess::Json;

/// A case with its reference solution, ready for claims to be tried on it.
class Trial {
 public:
  /// `stations` are those of the tables to come.
  Trial(const Invocation& invocation, const model::Case& job, std::span<const double> stations,
        double within)
      : invocation_(invocation),
        job_(job),
        within_(within),
        choice_(read_model_choice(invocation, job)),
        pass_(machining::simulate_pass(job, stations, solver_for(choice_, invocation.progress))) {}

  const machining::Pass& pass() const { return pass_; }

  Json check(std::span<const double> table) const {
    return describe(postprocess::compare_table(table, job_, pass_), {});
  }

  Json check(input::Formula& formula) {
    const postprocess::Discrepancy found = postprocess::compare_formula(formula, job_, pass_);
    return describe(found, map_slenderness(formula));
  }

  /// The reasons to doubt the reference, or the map.
  std::vector<std::string> warnings() const {
    std::vector<std::string> all = pass_.warnings;
    all.insert(all.end(), map_warnings_.begin(), map_warnings_.end());
    return all;
  }

 private:
  std::vector<postprocess::SlendernessPoint> map_slenderness(input::Formula& formula) {
    if (invocation_.has("no-slenderness")) {
      return {};
    }
    try {
      if (job_.shaft.geometry || choice_.name == "solid") {
        throw InputError("it needs a shaft of plain segments, and the harmonic or beam model");
      }
      if (!model::plain(job_)) {
        throw InputError("it needs a case with no fixed loads, axial force, gaps or followers");
      }
      if (family_.empty()) {
        family_ = postprocess::solve_stretched(
            job_, pass_.peak.force, solver_for(choice_, model::no_progress), invocation_.progress);
      }
      return postprocess::map_slenderness(formula, family_);
    } catch (const std::runtime_error& error) {
      // A formula or a mesh may well fail at another length; the verdict on this one stands.
      const std::string_view message = error.what();
      map_warnings_.push_back(
          fmt::format("there is no map of slenderness: {}", message.substr(0, message.find('\n'))));
      return {};
    }
  }

  Json describe(const postprocess::Discrepancy& found,
                std::span<const postprocess::SlendernessPoint> map) const {
    Json claim{{"model", choice_.name},
               {"error_estimate", pass_.error_estimate()},
               {"within_percent", 100 * within_},
               {"length_over_diameter", postprocess::slenderness(job_.shaft)},
               {"slenderness", postprocess::slenderness_to_json(map)}};
    claim.update(postprocess::discrepancy_to_json(found, within_));
    return claim;
  }

  const Invocation& invocation_;
  const model::Case& job_;
  double within_;
  ModelChoice choice_;
  machining::Pass pass_;
  std::vector<postprocess::StretchedCase> family_;
  std::vector<std::string> map_warnings_;
};

Json verify_formula(const Invocation& invocation, const input::LoadedCase& loaded, double within) {
  const model::Case& job = loaded.job;
  const std::string text = invocation.value("formula").value_or(
      std::string(analytic::textbook_formula(job.clamping.scheme)));
  input::Formula formula(text, postprocess::formula_names);
  Trial trial(invocation, job, {}, within);
  const Json claim = trial.check(formula);

  std::vector<std::string> warnings = trial.warnings();
  const auto differs = [&](const machining::ToolResponse& response) {
    return !job.shaft.properties(response.z())
                .second_moment.isApprox(job.shaft.properties(0).second_moment);
  };
  if (std::ranges::any_of(trial.pass().survey, differs)) {
    warnings.emplace_back(
        "the section varies along the shaft, and D, d, A and I are those under the tool; a formula "
        "for a uniform bar shows what it misses as algebra");
  }
  Json result = postprocess::new_result("verify", loaded, warnings);
  result["formula"] = text;
  result.update(claim);
  return result;
}

Json verify_table(const Invocation& invocation, const input::LoadedCase& loaded, double within) {
  const std::filesystem::path path = *invocation.value("table");
  input::DeflectionTable table = input::read_deflection_table(
      input::read_text_file(path, invocation.value("encoding").value_or("")),
      loaded.job.shaft.length());
  const Trial trial(invocation, loaded.job, table.positions, within);
  std::ranges::copy(trial.warnings(), std::back_inserter(table.warnings));
  Json result = postprocess::new_result("verify", loaded, table.warnings);
  result["table"] = path.filename().string();
  result.update(trial.check(table.deflections));
  return result;
}

input::LoadedCase load(const analytic::CatalogueCase& entry) {
  input::Document document{.name = "the catalogue", .root = {{"title", entry.title}}};
  for (const std::string_view setting : entry.settings) {
    document.set(setting);
  }
  return input::load_case(document);
}

std::vector<double> table_positions(const analytic::CatalogueCase& entry, double length) {
  const std::size_t rows = std::ranges::max(entry.claims, {}, [](const auto& claim) {
                             return claim.table.size();
                           }).table.size();
  std::vector<double> positions;
  for (std::size_t row = 1; row <= rows; ++row) {
    positions.push_back(length * static_cast<double>(row) / static_cast<double>(rows));
  }
  return positions;
}

Json verify_catalogue(const Invocation& invocation, double within) {
  Json claims = Json::array();
  std::vector<std::string> warnings;
  for (const analytic::CatalogueCase& entry : analytic::catalogue()) {
    const input::LoadedCase loaded = load(entry);
    const double length = loaded.job.shaft.length();
    Trial trial(invocation, loaded.job, table_positions(entry, length), within);
    for (const analytic::PublishedClaim& published : entry.claims) {
      Json claim{{"name", published.name},     {"edition", published.edition},
                 {"source", published.source}, {"formula", published.formula},
                 {"case", loaded.resolved},    {"length_mm", length}};
      if (published.formula.empty()) {
        claim.update(trial.check(published.table));
      } else {
        input::Formula formula(published.formula, postprocess::formula_names);
        claim.update(trial.check(formula));
      }
      claims.push_back(std::move(claim));
    }
    std::ranges::copy(trial.warnings(), std::back_inserter(warnings));
  }
  const Json& worst = *std::max_element(
      claims.begin(), claims.end(),
      [](const Json& a, const Json& b) { return a["max_deviation"] < b["max_deviation"]; });
  Json result = postprocess::new_result("verify", warnings);
  for (const char* key : {"model", "within_percent", "verdict", "max_deviation", "at_z_mm"}) {
    result[key] = worst[key];
  }
  result["catalogue"] = std::move(claims);
  return result;
}

void check_flags(const Invocation& invocation) {
  if (invocation.has("formula") && invocation.has("table")) {
    throw InputError("--formula and --table each give the deflection to check; keep one");
  }
  for (const char* flag : {"formula", "table", "set"}) {
    if (invocation.has(flag) && invocation.operands.empty()) {
      throw InputError(fmt::format("--{0} needs a case: shaftflex verify CASE --{0} ...", flag));
    }
  }
}

/// A formula speaks of the shaft as drawn, under the force of one pass.
input::LoadedCase as_drawn(input::LoadedCase loaded) {
  model::Cut& cut = loaded.job.cut;
  if (cut.takes_stock()) {
    loaded.warnings.emplace_back(
        "the comparison is for the sizing pass alone, with no allowance stiffening the shaft");
  }
  cut.removal = false;
  cut.roughing.clear();
  cut.spring_passes = 0;
  return loaded;
}

Outcome execute(Invocation& invocation) {
  check_flags(invocation);
  const double within = read_flag("within", invocation.value("within").value_or("5"),
                                  {{"percentage", "%", "%"}, {1e-6, 1000}}) /
                        100;
  const bool catalogue = invocation.operands.empty();
  postprocess::OutputFolder* folder =
      invocation.output(catalogue ? "catalogue" : case_name(invocation) + "-verify");

  const auto verify = invocation.has("table") ? verify_table : verify_formula;
  Json result = catalogue ? verify_catalogue(invocation, within)
                          : verify(invocation, as_drawn(read_case(invocation)), within);
  Outcome outcome = outcome_of(
      std::move(result), catalogue ? postprocess::catalogue_summary : postprocess::verify_summary);
  if (folder != nullptr) {
    Json rows = outcome.result[catalogue ? "catalogue" : "stations"];
    for (Json& row : rows) {
      row.erase("slenderness");  // null for tables, which would give their rows another column
    }
    folder->write("comparison.csv", postprocess::to_csv(rows));
  }
  invocation.report(outcome);
  outcome.status =
      outcome.result["verdict"] == "agrees" ? ExitStatus::done : ExitStatus::disagreement;
  return outcome;
}

}  // namespace

Command verify_command() {
  return {"verify", "[CASE]",
          "Check a deflection formula or table; with no case, the published ones.",
          with_solve_flags({
              {"formula", "EXPR",
               "the deflection in mm, from P, z, s, L, D, d, A, I, E, G, k_head, k_tail and k_tool "
               "(the textbook formula for the clamping)"},
              {"table", "CSV", "published or measured deflections against z"},
              {"within", "PERCENT", "the deviation that still agrees, of the peak deflection (5)"},
              {"no-slenderness", "", "leave out the map of L/D, which solves ten more shafts"},
          }),
          execute};
}

}  // namespace shaftflex::app
