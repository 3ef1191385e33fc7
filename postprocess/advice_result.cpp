#include "postprocess/advice_result.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "advice/cycle_time.hpp"
#include "input/case_writer.hpp"
#include "postprocess/csv.hpp"
#include "postprocess/summary.hpp"

namespace shaftflex::postprocess {
namespace {

using model::um_per_mm;

Json prediction(const model::Case& job, const machining::Pass& pass) {
  const machining::Form& form = pass.form;
  Json predicted{
      {"holds", form.spread() <= job.cut.tolerance.value()},
      {"spread_um", um_per_mm * form.spread()},
      {"mean_error_um", um_per_mm * (form.largest + form.smallest) / 2},
      {"form_error_um", um_per_mm * form.error},
      {"diameter_error_um",
       um_per_mm * (form.largest > -form.smallest ? form.largest : form.smallest)},
      {"cutting_time_s", advice::has_time(job) ? Json(advice::cutting_time(job)) : Json()},
      {"nominal_stress_mpa", pass.stress.stress}};
  for (const machining::ToolResponse& response : pass.survey) {
    predicted["profile"]["z_mm"].push_back(response.z());
    predicted["profile"]["diameter_error_um"].push_back(um_per_mm * response.diameter_error);
  }
  return predicted;
}

Json option_to_json(const advice::Option& option, std::string_view rank,
                    const Json& known_warnings) {
  Json described{{"remedy", option.remedy},
                 {"title", option.title},
                 {"note", option.note},
                 {"effort", advice::effort_names[static_cast<int>(option.effort)]},
                 {"file", fmt::format("options/{}-{}.toml", rank, option.remedy)},
                 {"changes", option.changes},
                 {"time_ratio", option.time_ratio},
                 {"force_margin_percent", 100 * option.force_margin},
                 {"chatter_margin", option.chatter_margin ? Json(*option.chatter_margin) : Json()}};
  described.update(prediction(option.changed.job, option.pass));
  const Json run = new_result("run", option.changed, option.pass.warnings);
  described["warnings"] = Json::array();
  for (const Json& warning : run["warnings"]) {
    if (std::count(known_warnings.begin(), known_warnings.end(), warning) == 0) {
      described["warnings"].push_back(warning);
    }
  }
  for (const char* key : {"supports", "followers", "case"}) {
    if (run.contains(key)) {
      described[key] = run[key];
    }
  }
  return described;
}

std::string option_row(std::string_view rank, const Json& option) {
  const Json& seconds = option["cutting_time_s"];
  const double margin = option["force_margin_percent"];
  return fmt::format("{:>3}{:>9}{:>+9.1f}{:>9}{:>9}{:>8}  {}\n", rank,
                     significant(option["spread_um"], 3), option["mean_error_um"].get<double>(),
                     seconds.is_null() ? fmt::format("×{:.2f}", option["time_ratio"].get<double>())
                                       : significant(seconds, 3) + " s",
                     option["effort"].get<std::string>(),
                     option["holds"] ? fmt::format("±{:.0f} %", margin) : "",
                     option["title"].get<std::string>());
}

}  // namespace

Json advice_result(const input::LoadedCase& loaded, std::string_view model_name,
                   const advice::Advice& advice) {
  Json result = new_result("advise", loaded, advice.pass.warnings);
  const Json of_case = loaded.warnings;
  result["model"] = model_name;
  result["error_estimate"] = advice.pass.error_estimate();
  result["tolerance_um"] = um_per_mm * loaded.job.cut.tolerance.value();
  result["as_it_is"] = prediction(loaded.job, advice.pass);
  Json options = Json::array();
  for (const advice::Option& option : advice.options) {
    options.push_back(option_to_json(option, std::to_string(options.size() + 1), of_case));
  }
  result["options"] = std::move(options);
  result["nearest"] = advice.nearest ? option_to_json(*advice.nearest, "nearest", of_case) : Json();
  result["rejected"] = Json::array();
  for (const auto& [remedy, title, reason, spread] : advice.rejected) {
    result["rejected"].push_back(
        {{"remedy", remedy},
         {"title", title},
         {"reason", reason},
         {"spread_um", spread && std::isfinite(*spread) ? Json(um_per_mm * *spread) : Json()}});
  }
  return result;
}

std::string advice_summary(const Json& result) {
  const Json& present = result["as_it_is"];
  const Json& options = result["options"];
  std::string text =
      fmt::format("{}\nAs it is, the diameters spread over {} µm, and {:g} µm are allowed{}.\n\n",
                  case_heading(result), significant(present["spread_um"], 3),
                  result["tolerance_um"].get<double>(),
                  present["cutting_time_s"].is_null()
                      ? ""
                      : "; it cuts for " + significant(present["cutting_time_s"], 3) + " s");
  text += options.empty() ? "NO REMEDY HOLDS on its own. The nearest:\n\n"
                          : "These hold, best first:\n\n";
  text +=
      "      spread  centred  cutting            force\n"
      "          µm    at µm     time   effort  margin\n";
  for (std::size_t i = 0; i < options.size(); ++i) {
    text += option_row(std::to_string(i + 1), options[i]);
  }
  if (!result["nearest"].is_null()) {
    text += option_row("", result["nearest"]);
  }
  text += result["rejected"].empty() ? "" : "\nThese do not:\n\n";
  for (const Json& rejected : result["rejected"]) {
    const std::string title = rejected["title"];
    if (title.empty() && text.ends_with(rejected["reason"].get<std::string>() + '\n')) {
      text.insert(text.size() - rejected["reason"].get<std::string>().size() - 3,
                  ", " + rejected["remedy"].get<std::string>());
      continue;
    }
    const bool only_wide = rejected["spread_um"] > result["tolerance_um"];
    text +=
        fmt::format("{:>12}  {}{}\n",
                    rejected["spread_um"].is_null() ? "" : significant(rejected["spread_um"], 3),
                    title.empty() ? rejected["remedy"].get<std::string>() : title,
                    only_wide ? "" : ": " + rejected["reason"].get<std::string>());
  }
  return text + '\n';
}

void write_options(const Json& result, OutputFolder& folder) {
  Json options = result["options"];
  if (!result["nearest"].is_null()) {
    options.push_back(result["nearest"]);
  }
  std::filesystem::create_directory(folder.staging() / "options");
  for (const Json& option : options) {
    const std::string note = option["note"];
    folder.write(
        option["file"].get<std::string>(),
        fmt::format("# {}: the diameters spread over {} µm.\n{}\n{}",
                    option["title"].get<std::string>(), significant(option["spread_um"], 3),
                    note.empty() ? "" : "# " + note + '\n', input::to_toml(option["case"])));
  }
  folder.write("options.csv", to_csv(options));
}

}  // namespace shaftflex::postprocess
