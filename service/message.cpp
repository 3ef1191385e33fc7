#include "service/message.hpp"

#include <fmt/format.h>

#include "input/text.hpp"
#include "worker/json_request.hpp"

namespace shaftflex::service {
namespace {

/// For a form, which has fields in place of options: "tap test", or "cut.tolerance = 0.02".
std::string in_plain_words(std::string_view option, std::string_view value) {
  if (option == "set" && !value.empty()) {
    return input::replace_all(std::string(value), "=", " = ");
  }
  const std::string words = input::replace_all(std::string(option), "_", " ");
  return value.empty() ? words : fmt::format("{} = {}", words, value);
}

Reply refusal_of(int status, const model::Problem& problem) {
  const auto if_any = [](std::string text) {
    return text.empty() ? std::nullopt : std::optional(std::move(text));
  };
  return reply_with(
      status, Refusal{.error = {.message = problem.message(worker::as_request_key),
                                .cause = model::worded(problem.cause, in_plain_words),
                                .remedy = if_any(model::worded(problem.remedy, in_plain_words)),
                                .key = if_any(problem.key),
                                .option = if_any(problem.option.empty() ? problem.place.option
                                                                        : problem.option),
                                .file = if_any(problem.place.file),
                                .line = problem.place.line == 0 ? std::nullopt
                                                                : std::optional(problem.place.line),
                                .table = if_any(problem.place.table)}});
}

}  // namespace

Reply refusal(int status, std::string cause, std::string remedy) {
  return refusal_of(status, {std::move(cause), std::move(remedy)});
}

Reply refusal(const worker::Answer& answer) {
  constexpr std::array by_status{ok, bad_request, unfinished, unavailable};
  return refusal_of(by_status[static_cast<int>(answer.status)], answer.problem);
}

}  // namespace shaftflex::service
