#pragma once

#include "api/case_options.hpp"
#include "api/result.hpp"
#include "study/outcome.hpp"

namespace shaftflex::api {

struct StudyOptions : SolveOptions {
  static constexpr std::string_view name = "study";
  static constexpr std::string_view purpose =
      "Stiffness, error and mass over many variants of a case.";

  std::vector<std::string> vary;
  WorkerOptions workers;

  void describe(OptionList& options) override;
  std::optional<std::string> results_name() const override { return named_after_case("-study"); }
};

struct Variant {
  std::size_t variant = 0;
  std::vector<schema::Named<schema::NumberOrText>> values;
  study::Outcome outcome;

  void describe(Fields& fields) {
    fields.add("variant", variant, "its number, from 1");
    fields.add("values", values, "of each varied key: a bare number, or else as it was typed");
    outcome.describe(fields);
  }
};

struct StudyResult : CaseResult {
  StudyResult() : CaseResult(StudyOptions::name) {}

  std::vector<std::string> varied;
  std::size_t computed = 0;
  std::size_t resumed = 0;
  std::size_t failed = 0;
  std::vector<Variant> variants;

  void describe(Fields& fields) override {
    CaseResult::describe(fields);
    fields.add("varied", varied, "the keys; the last changes fastest");
    fields.add("computed", computed, "how many variants were solved now");
    fields.add("resumed", resumed, "how many the journal had from an earlier run");
    fields.add("failed", failed, "how many have an error");
    fields.add("variants", variants, "every combination");
  }
};

StudyResult run_study(const StudyOptions& options, const Context& context);

}  // namespace shaftflex::api
