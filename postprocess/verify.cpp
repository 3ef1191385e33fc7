#include <fmt/format.h>
#include <cmath>

#include "input/text.hpp"
#include "postprocess/commands.hpp"
#include "postprocess/csv.hpp"
#include "postprocess/text.hpp"

namespace shaftflex::postprocess {
namespace {

/// By verification::Cause.
constexpr std::array<std::string_view, verification::rung_count> cause_labels = {
    "algebra", "shear", "ignored supports", "3D effects", "other forces"};

std::string percent(double fraction) {
  return std::abs(fraction) < 10 ? fmt::format("{:+.2f} %", rounded(100 * fraction, 2))
                                 : fmt::format("{:+.0f} %", 100 * fraction);
}

std::string ranges_text(std::span<const std::array<double, 2>> ranges) {
  std::vector<std::string> parts;
  for (const auto [from, to] : ranges) {
    parts.push_back(fmt::format("{:.3g} to {:.3g}", from, to));
  }
  return parts.empty() ? "none" : fmt::format("{}", fmt::join(parts, ", "));
}

std::string_view verdict_of(const api::Judgement& judgement) {
  return api::agreement_names[static_cast<int>(judgement.verdict)];
}

std::string standard_of(const api::Judgement& judgement) {
  return fmt::format(
      "{}, judged at {:g} % of the peak deflection",
      judgement.model == api::Model::beam ? "the Timoshenko beam" : "finite elements",
      judgement.within_percent);
}

std::string claim_summary(const api::VerifyResult& result) {
  const api::Findings& findings = result.findings.value();
  std::string text =
      fmt::format("{}{}\n\nThe {} {} with {}.\n\n", case_heading(result.subject.value()),
                  input::printable(result.formula.value_or(result.table.value_or(""))),
                  result.formula ? "formula" : "table", verdict_of(result.judgement),
                  standard_of(result.judgement));
  const auto comparison = [](const api::ComparedStation& station) {
    return fmt::format("{:>9}  at z = {:.1f} mm: {} µm claimed, {} µm computed",
                       percent(station.deviation), station.z_mm, significant(station.claimed_um),
                       significant(station.rungs_um.back()));
  };
  text += labelled("At the peak", comparison(findings.peak));
  text += labelled("Largest deviation", comparison(findings.worst));
  for (std::size_t i = 0; i < cause_labels.size(); ++i) {
    text += labelled(fmt::format("  {}", cause_labels[i]),
                     fmt::format("{:>9}", percent(findings.causes.shares[i])));
  }
  if (const std::optional<api::SlendernessMap>& map = findings.slenderness) {
    text +=
        fmt::format("\nThe same shaft, at L/D = {:.3g} here, stretched from L/D = 1 to {:.3g}:\n",
                    findings.length_over_diameter, map->points.back().length_over_diameter);
    text += labelled("L/D within 1 %", ranges_text(map->within_1_percent));
    text += labelled("L/D within 5 %", ranges_text(map->within_5_percent));
  }
  return text;
}

std::string catalogue_summary(const api::VerifyResult& result) {
  constexpr std::string_view row = "{:<37}{:<12}{:<10}{:>9}{:>10}{:>8}  {}\n";
  std::string text =
      fmt::format("Published formulas and tables against {}.\n\n", standard_of(result.judgement)) +
      fmt::format(row, "", "", "verdict", "at peak", "largest", "at z/L", "main cause");
  std::vector<std::string> sources;
  for (const api::PublishedClaim& claim : result.catalogue) {
    if (sources.empty() || sources.back() != claim.source) {
      sources.push_back(claim.source);
    }
    text += fmt::format(row, fmt::format("[{}] {}", sources.size(), claim.name), claim.edition,
                        verdict_of(claim.judgement), percent(claim.findings.peak.deviation),
                        percent(claim.findings.worst.deviation),
                        fmt::format("{:.2f}", claim.judgement.at_z_mm / claim.length_mm),
                        cause_labels[static_cast<int>(claim.findings.main_cause)]);
  }
  text += '\n';
  for (std::size_t i = 0; i < sources.size(); ++i) {
    text += fmt::format("[{}] {}\n", i + 1, sources[i]);
  }
  return text;
}

std::string catalogue_csv(std::span<const api::PublishedClaim> catalogue) {
  Json rows = Json::array();
  for (const api::PublishedClaim& claim : catalogue) {
    const Json all = schema::to_json(claim);
    Json& row = rows.emplace_back();
    for (const char* column :
         {"name", "edition", "source", "formula", "length_mm", "model", "error_estimate",
          "within_percent", "length_over_diameter", "verdict", "max_deviation", "at_z_mm",
          "peak_deflection_um", "baseline", "main_cause"}) {
      row[column] = all.at(column);
    }
  }
  return to_csv(rows);
}

}  // namespace

Presentation presentation_of(const api::VerifyResult& result) {
  const auto write_files = [&](OutputFolder& folder, const model::Progress& /*progress*/) {
    folder.write("comparison.csv", result.findings ? to_csv(result.findings->stations)
                                                   : catalogue_csv(result.catalogue));
  };
  return {.summary =
              [&] { return result.findings ? claim_summary(result) : catalogue_summary(result); },
          .write_files = write_files,
          .report_title = title_of(result)};
}

}  // namespace shaftflex::postprocess
