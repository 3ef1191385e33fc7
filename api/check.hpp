#pragma once

#include "api/case_options.hpp"
#include "api/result.hpp"

namespace shaftflex::api {

struct CheckOptions : CaseOptions {
  static constexpr std::string_view name = "check";
  static constexpr std::string_view purpose =
      "Check a case, and print it with every default and unit resolved.";
};

struct CheckResult : CaseResult {
  CheckResult() : CaseResult(CheckOptions::name) {}
};

CheckResult check(const CheckOptions& options, const Context& context);

}  // namespace shaftflex::api
