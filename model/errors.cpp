#include "model/errors.hpp"

#include <fmt/format.h>
#include <algorithm>

namespace shaftflex::model {
namespace {

// Control characters, which input::printable keeps out of the users' own text.
constexpr char mention_start = '\x02';
constexpr char mention_value = '\x1f';
constexpr char mention_end = '\x03';

}  // namespace

std::string as_flag(std::string_view option, std::string_view value) {
  std::string flag = fmt::format("--{}", option);
  std::ranges::replace(flag, '_', '-');
  return value.empty() ? flag : fmt::format("{} {}", flag, value);
}

std::string mention(std::string_view option, std::string_view value) {
  return fmt::format("{}{}{}{}{}", mention_start, option, mention_value, value, mention_end);
}

std::string worded(std::string_view text, Wording wording) {
  std::string written;
  for (;;) {
    const std::size_t start = text.find(mention_start);
    const std::size_t value = text.find(mention_value, start);
    const std::size_t end = text.find(mention_end, value);
    if (end == std::string_view::npos) {
      return written.append(text);
    }
    written.append(text.substr(0, start))
        .append(wording(text.substr(start + 1, value - start - 1),
                        text.substr(value + 1, end - value - 1)));
    text.remove_prefix(end + 1);
  }
}

std::string Problem::message(Wording wording) const {
  std::string text = place.option.empty() ? place.file : wording(place.option, place.value);
  if (place.line > 0) {
    text += fmt::format(":{}", place.line);
  }
  text += text.empty() ? "" : ": ";
  text += place.table.empty() ? "" : place.table + ": ";
  text += worded(cause, wording);
  return remedy.empty() ? text : fmt::format("{}; {}", text, worded(remedy, wording));
}

Error::Error(Problem problem) : runtime_error(problem.message()), problem_(std::move(problem)) {}

Error::Error(std::string cause, std::string remedy)
    : Error(Problem{.cause = std::move(cause), .remedy = std::move(remedy)}) {}

Error::Error(Place place, std::string cause, std::string remedy)
    : Error(Problem{
          .cause = std::move(cause), .remedy = std::move(remedy), .place = std::move(place)}) {}

InputError key_error(std::string key, std::string cause, std::string remedy) {
  return InputError(
      Problem{.cause = std::move(cause), .remedy = std::move(remedy), .key = std::move(key)});
}

InputError option_error(std::string_view option, std::string_view fault, std::string remedy) {
  return InputError(Problem{.cause = mention(option).append(fault),
                            .remedy = std::move(remedy),
                            .option = std::string(option)});
}

}  // namespace shaftflex::model
