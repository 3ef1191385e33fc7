#include <fmt/format.h>

#include "app/command.hpp"
#include "app/shipped_cases.hpp"
#include "input/text.hpp"

namespace shaftflex::app {
namespace {

nlohmann::json keys_of(const model::EmbeddedFile& file) {
  return input::parse_document(input::decode(std::string(file.name), file.contents)).root;
}

Outcome list_templates() {
  Outcome outcome{postprocess::new_result("new")};
  for (const model::EmbeddedFile& file : shipped_cases()) {
    const std::string title = keys_of(file)["title"];
    outcome.result["templates"].push_back({{"name", template_name(file)}, {"title", title}});
    outcome.text += fmt::format("{:<22}{}\n", template_name(file), title);
  }
  return outcome;
}

Outcome execute(Invocation& invocation) {
  invocation.output_if_asked();
  if (invocation.has("list")) {
    return list_templates();
  }
  const std::string wanted =
      invocation.operands.empty() ? "stepped-hollow" : invocation.operands.front();
  std::vector<std::string_view> names;
  for (const model::EmbeddedFile& file : shipped_cases()) {
    if (names.emplace_back(template_name(file)) == input::lower_case(wanted)) {
      Outcome outcome{postprocess::new_result("new"), std::string(file.contents)};
      outcome.result["template"] = names.back();
      outcome.result["text"] = file.contents;
      outcome.result["case"] = keys_of(file);
      return outcome;
    }
  }
  throw model::InputError(
      fmt::format("unknown template {}; {}", input::quoted(wanted), input::suggest(wanted, names)));
}

}  // namespace

Command new_command() {
  return {"new",
          "[TEMPLATE]",
          "Print a commented case to start from.",
          {{"list", "", "list the templates"}},
          execute,
          {"template"}};
}

}  // namespace shaftflex::app
