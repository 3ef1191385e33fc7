#include "app/case_flags.hpp"
#include "postprocess/summary.hpp"

namespace shaftflex::app {
namespace {

Outcome execute(Invocation& invocation) {
  const postprocess::Json result = postprocess::new_result("check", read_case(invocation));
  Outcome outcome{result, postprocess::check_summary(result)};
  if (postprocess::OutputFolder* folder = invocation.output_if_asked()) {
    folder->write("case.toml", outcome.text);
  }
  return outcome;
}

}  // namespace

Command check_command() {
  return {"check", "CASE", "Check a case, and print it with every default and unit resolved.",
          with_case_flags(), execute};
}

}  // namespace shaftflex::app
