#pragma once

#include "api/options.hpp"
#include "api/result.hpp"
#include "model/embedded_file.hpp"

namespace shaftflex::api {

struct NewOptions : Options {
  static constexpr std::string_view name = "new";
  static constexpr std::string_view purpose = "Print a commented case to start from.";

  std::string wanted = "stepped-hollow";
  bool list_templates = false;

  void describe(OptionList& options) override;
};

struct Template {
  std::string name;
  std::string title;

  void describe(Fields& fields) {
    fields.add("name", name, "by which to ask for it");
    fields.add("title", title, "of its case");
  }
};

struct StarterCase {
  std::string name;
  std::string text;
  schema::Json keys;

  void describe(Fields& fields) {
    fields.add("template", name, "the name of the template");
    fields.add("text", text, "its case file, with comments");
    fields.add("case", keys, "the keys of that file, as they are written there");
  }
};

struct NewResult : Result {
  NewResult() : Result(NewOptions::name) {}

  std::optional<StarterCase> starter;
  std::vector<Template> templates;

  void describe(Fields& fields) override {
    Result::describe(fields);
    fields.merge(starter);
    fields.add("templates", templates, "all of them, if the list was asked for").unless_empty();
  }
};

NewResult new_case(const NewOptions& options, const Context& context);

/// The TOML files of cases/.
std::span<const model::EmbeddedFile> shipped_cases();

std::vector<std::string_view> template_names();

}  // namespace shaftflex::api
