#include "service/message.hpp"

#include <nlohmann/json.hpp>

#include "input/key.hpp"

namespace shaftflex::service {

Reply refusal(int status, std::string_view message, std::string_view key) {
  using nlohmann::json;
  json answer{{"format", input::format_version},
              {"warnings", json::array()},
              {"error", {{"message", message}}}};
  if (!key.empty()) {
    answer["error"]["key"] = key;
  }
  return {status, answer.dump(-1, ' ', false, json::error_handler_t::replace)};
}

}  // namespace shaftflex::service
