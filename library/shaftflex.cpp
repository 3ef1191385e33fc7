#include "shaftflex/shaftflex.hpp"

#include "app/request.hpp"
#include "input/text_file.hpp"
#include "postprocess/result.hpp"

namespace shaftflex {
namespace {

using nlohmann::json;

Station to_station(const json& station) {
  return {station["z_mm"],           station["axis_um_per_n"], station["wall_um_per_n"],
          station["radial_force_n"], station["deflection_um"], station["diameter_error_um"]};
}

}  // namespace

std::string_view version() {
  return postprocess::version();
}

Run run(std::string_view case_text, const std::vector<std::string>& changes,
        std::string_view model) {
  json request{{"set", changes}, {"model", model.empty() ? json() : json(model)}};
  try {
    request["case"] = input::decode("case", case_text).text;
  } catch (const model::InputError& error) {
    throw Error(error.what(), /*bad_input=*/true);
  }
  const json result =
      json::parse(call("run", request.dump(-1, ' ', false, json::error_handler_t::replace)));
  Run found{.peak = to_station(result["peak"]),
            .form_error_um = result["form_error_um"],
            .error_estimate = result["error_estimate"],
            .warnings = result["warnings"]};
  std::transform(result["stations"].begin(), result["stations"].end(),
                 std::back_inserter(found.stations), to_station);
  return found;
}

std::string call(std::string_view command, std::string_view request) {
  service::Reply reply = app::answer({std::string(command), std::string(request)});
  if (reply.status != service::ok) {
    throw Error(json::parse(reply.body)["error"]["message"], reply.status == service::bad_request);
  }
  return std::move(reply.body);
}

}  // namespace shaftflex
