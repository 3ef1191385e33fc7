#include <fmt/format.h>

#include "postprocess/commands.hpp"
#include "postprocess/csv.hpp"
#include "postprocess/text.hpp"

namespace shaftflex::postprocess {
namespace {

std::string constant_text(const schema::NumberOrText& value) {
  const double* number = std::get_if<double>(&value);
  return number != nullptr ? significant(*number) : std::get<std::string>(value);
}

std::string fit_summary(const api::FitResult& result) {
  std::string text = fmt::format("{:<36}{:>11} {:<10}95 % interval\n", "constant", "value", "");
  for (const auto& [key, constant] : result.constants) {
    const auto& interval = constant.interval;
    text += fmt::format(
        "{:<36}{:>11} {:<10}{}\n", key, constant_text(constant.value), constant.unit,
        interval ? constant_text(interval->front()) + " to " + constant_text(interval->back())
                 : "held");
  }
  text += fmt::format("\nRms error {} %", significant(100 * result.rms_error, 2));
  if (result.machine) {
    text += fmt::format(" ({} µm)", significant(result.machine->rms_error_um, 2));
  }
  text += result.outliers.empty() ? "; no row was set aside.\n"
                                  : fmt::format(", with these data rows set aside: {}.\n",
                                                fmt::join(result.outliers, ", "));
  for (const std::string& note : result.notes) {
    text += fmt::format("Note: {}.\n", note);
  }
  return fmt::format("{}\nFor the case file:\n\n{}", text, result.case_lines);
}

}  // namespace

Presentation presentation_of(const api::FitResult& result) {
  return {.summary = [&] { return fit_summary(result); },
          .write_files =
              [&](OutputFolder& folder, const model::Progress& /*progress*/) {
                folder.write("fit.csv", to_csv(result.rows));
              }};
}

}  // namespace shaftflex::postprocess
