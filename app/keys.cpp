#include "app/command.hpp"
#include "input/reference_page.hpp"

namespace shaftflex::app {
namespace {

Outcome execute(Invocation& invocation) {
  invocation.output_if_asked();
  Outcome outcome{postprocess::new_result("keys"), input::reference_page()};
  outcome.result["text"] = outcome.text;
  return outcome;
}

}  // namespace

Command keys_command() {
  return {"keys", "", "Print every key, unit, material and limit of a case file.", {}, execute, {}};
}

}  // namespace shaftflex::app
