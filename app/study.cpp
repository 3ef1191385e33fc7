#include <cmath>

#include "app/case_flags.hpp"
#include "app/errand.hpp"
#include "app/worker_flags.hpp"
#include "input/base64.hpp"
#include "input/shaft_reader.hpp"
#include "model/limits.hpp"
#include "postprocess/study_result.hpp"
#include "solver/cluster.hpp"

namespace shaftflex::app {
namespace {

using nlohmann::json;

/// TOML has an infinite number, for a rigid spring, and JSON has none.
void spell_out_infinity(json& value) {
  if (value.is_structured()) {
    std::for_each(value.begin(), value.end(), spell_out_infinity);
  } else if (value.is_number_float() && !std::isfinite(value.get<double>())) {
    value = std::to_string(value.get<double>());
  }
}

/// A request that brings its own STEP file, so that it can go to another machine.
std::string question_for(const Invocation& invocation, const input::Document& document) {
  json body{{"case", document.root}};
  spell_out_infinity(body["case"]);
  body["case"].erase("title");
  for (const char* flag : {"model", "accuracy"}) {
    if (const auto value = invocation.value(flag)) {
      body[flag] = *value;
    }
  }
  if (const auto name = "/shaft/file"_json_pointer;
      document.root.contains(name) && document.root[name].is_string()) {
    const std::filesystem::path file = input::locate_part(document.root[name], document);
    body["case"][name] = file.filename().string();
    body["files"][file.filename().string()]["base64"] =
        input::to_base64(input::read_bytes(file, model::limits::step_bytes));
  }
  return body.dump(-1, ' ', false, json::error_handler_t::replace);
}

std::vector<study::Hand> hire(const Invocation& invocation) {
  if (invocation.served) {
    return {own_hand()};
  }
  const service::Caps caps = read_caps(invocation);
  const int ranks = solver::Cluster::size();
  std::vector<study::Hand> hands(ranks > 1 ? 1 : read_workers(invocation), worker_hand(caps));
  for (int rank = 1; rank < ranks; ++rank) {
    hands.push_back(rank_hand(rank, caps));
  }
  return hands;
}

Outcome execute(Invocation& invocation) {
  std::vector<study::Variable> variables;
  std::ranges::transform(invocation.values("vary"), std::back_inserter(variables),
                         study::read_variable);
  if (variables.empty()) {
    throw model::InputError("--vary is missing; add one, such as --vary segment.1.bore=0:20:5");
  }
  const input::LoadedCase loaded = read_case(invocation);
  read_model_choice(invocation, loaded.job);  // so that a mistake in it is not every row's
  const study::Variants variants(*loaded.given, std::move(variables));
  const std::vector<study::Hand> hands = hire(invocation);
  postprocess::OutputFolder* folder = invocation.output(case_name(invocation) + "-study");
  study::Journal journal =
      folder == nullptr ? study::Journal()
                        : study::Journal(folder->path() / "journal.jsonl", postprocess::version());

  const auto ask = [&](const input::Document& document) {
    return question_for(invocation, document);
  };
  Outcome outcome = outcome_of(
      postprocess::study_result(loaded, variants,
                                study::sweep(variants, ask, hands, journal, invocation.progress)),
      postprocess::study_summary);
  if (folder != nullptr) {
    folder->write("variants.csv", postprocess::variants_csv(outcome.result));
  }
  invocation.report(outcome);
  return outcome;
}

}  // namespace

Command study_command() {
  return {"study", "CASE", "Stiffness, error and mass over many variants of a case.",
          with_worker_flags(with_solve_flags(
              {{"vary", "KEY=VALUES", "FROM:TO:COUNT or A,B,...; repeat it for every combination",
                true}})),
          execute};
}

}  // namespace shaftflex::app
