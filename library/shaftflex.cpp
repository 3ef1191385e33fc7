#include "shaftflex/shaftflex.hpp"

#include "api/option_reader.hpp"
#include "api/run.hpp"
#include "worker/guest.hpp"
#include "worker/json_request.hpp"

namespace shaftflex {
namespace {

const std::filesystem::path program = worker::program_beside(&program, SHAFTFLEX_PROGRAM_PATHS);

Station to_station(const api::Station& station) {
  return {station.z_mm,           station.axis_um_per_n, station.wall_um_per_n,
          station.radial_force_n, station.deflection_um, station.diameter_error_um};
}

/// As run() calls its parameters.
std::string as_parameter(std::string_view option, std::string_view value) {
  if (value.empty()) {
    return std::string(option);
  }
  return (option == "set" ? "the change" : std::string(option)) + " \"" + std::string(value) + '"';
}

/// Within a catch block.
Error current_error(model::Wording wording) {
  const worker::Answer failure = worker::current_failure();
  return {failure.problem.message(wording), failure.status == worker::Answer::Status::bad_input};
}

}  // namespace

std::string_view version() {
  return api::version();
}

Run run(std::string_view case_text, const std::vector<std::string>& changes,
        std::string_view model) try {
  api::RunOptions options;
  options.source = {api::CaseSource::Form::text, std::string(case_text)};
  options.set = changes;
  if (!model.empty()) {
    api::read_option(api::OptionList{options.list()}["model"], model, api::CaseText::contents);
  }
  const input::Files none{input::Files::Uploads()};
  api::RunResult result;
  worker::perform_as_guest(program, {api::RunOptions::name, options, none}).unpack_result(result);

  Run found{.peak = to_station(result.peak),
            .form_error_um = result.form_error_um,
            .error_estimate = result.method.error_estimate,
            .warnings = result.warnings};
  std::ranges::transform(result.stations, std::back_inserter(found.stations), to_station);
  return found;
} catch (...) {
  throw current_error(as_parameter);
}

std::string call(std::string_view command, std::string_view request) try {
  const worker::Task task = worker::read_request(api::find_command(command), request);
  worker::Answer answer = worker::perform_as_guest(program, task);
  answer.require_success();
  return worker::response_body(task, std::move(answer));
} catch (...) {
  throw current_error(worker::as_request_key);
}

}  // namespace shaftflex
