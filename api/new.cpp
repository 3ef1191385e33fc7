#include "api/new.hpp"

#include <algorithm>

#include "input/text.hpp"

namespace shaftflex::api {
namespace {

nlohmann::json keys_of(const model::EmbeddedFile& file) {
  return input::parse_document(input::decode(std::string(file.name), file.contents)).root;
}

}  // namespace

void NewOptions::describe(OptionList& options) {
  options.add("template", wanted, "TEMPLATE", "the case to print").operand();
  options.add("list", list_templates, "", "list the templates");
}

std::vector<std::string_view> template_names() {
  std::vector<std::string_view> names;
  for (const model::EmbeddedFile& file : shipped_cases()) {
    names.push_back(file.name.substr(0, file.name.rfind('.')));
  }
  return names;
}

NewResult new_case(const NewOptions& options, const Context& /*context*/) {
  const std::vector<std::string_view> names = template_names();
  NewResult result;
  if (options.list_templates) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      result.templates.push_back({std::string(names[i]), keys_of(shipped_cases()[i])["title"]});
    }
    return result;
  }
  const auto found = std::ranges::find(names, input::lower_case(options.wanted));
  if (found == names.end()) {
    throw model::InputError({.cause = "unknown template " + input::quoted(options.wanted),
                             .remedy = input::suggest(options.wanted, names),
                             .option = "template"});
  }
  const model::EmbeddedFile& file = shipped_cases()[found - names.begin()];
  result.starter = {std::string(*found), std::string(file.contents), schema::Json(keys_of(file))};
  return result;
}

}  // namespace shaftflex::api
