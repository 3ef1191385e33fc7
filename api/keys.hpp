#pragma once

#include "api/options.hpp"
#include "api/result.hpp"

namespace shaftflex::api {

struct KeysOptions : Options {
  static constexpr std::string_view name = "keys";
  static constexpr std::string_view purpose =
      "Print every key, unit, material and limit of a case file.";

  void describe(OptionList& /*options*/) override {}
};

struct KeysResult : Result {
  KeysResult() : Result(KeysOptions::name) {}

  std::string text;

  void describe(Fields& fields) override {
    Result::describe(fields);
    fields.add("text", text, "the case reference, in Markdown");
  }
};

KeysResult keys(const KeysOptions& options, const Context& context);

}  // namespace shaftflex::api
