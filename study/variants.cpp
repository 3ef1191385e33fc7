#include "study/variants.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "input/key.hpp"
#include "input/left_behind.hpp"
#include "input/number.hpp"
#include "input/text.hpp"

namespace shaftflex::study {
namespace {

using model::InputError;

/// At the commas that are not inside brackets.
std::vector<std::string> items_of(std::string_view list) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char letter : list) {
    depth += letter == '[' || letter == '{' ? 1 : 0;
    depth -= letter == ']' || letter == '}' ? 1 : 0;
    if (letter == ',' && depth == 0) {
      items.emplace_back();
    } else {
      items.back() += letter;
    }
  }
  for (std::string& item : items) {
    item = std::string(input::trim(item));
  }
  return items;
}

std::vector<std::string> range_of(std::span<const std::string_view> parts) {
  const input::LeadingNumber from = input::read_number(input::trim(parts[0]));
  const input::LeadingNumber to = input::read_number(input::trim(parts[1]));
  const input::LeadingNumber count = input::read_number(input::trim(parts[2]));
  const std::string_view unit = input::trim(to.rest.empty() ? from.rest : to.rest);
  if (!from.rest.empty() && input::trim(from.rest) != unit) {
    throw InputError("FROM and TO must be in the same unit");
  }
  if (!count.rest.empty() || count.value != std::floor(count.value) || count.value < 1 ||
      count.value > most_variants || (count.value == 1 && from.value != to.value)) {
    throw InputError(
        fmt::format("COUNT must be a whole number from 2 to the limit of {}", most_variants));
  }
  std::vector<std::string> values;
  for (int i = 0; i < count.value; ++i) {
    const double value = std::lerp(from.value, to.value, i / std::max(count.value - 1, 1.0));
    const bool round_off = std::abs(value) < 1e-12 * std::abs(to.value - from.value);
    values.push_back(
        fmt::format("{:.12g}{}{}", round_off ? 0 : value, unit.empty() ? "" : " ", unit));
  }
  return values;
}

void require_key(const std::string& path) {
  const std::vector<input::Key>* keys = &input::case_keys();
  for (const std::string_view part : input::split(path, '.')) {
    if (!part.empty() && part.find_first_not_of("0123456789") == std::string_view::npos) {
      continue;
    }
    std::vector<std::string_view> names;
    if (keys != nullptr) {
      std::ranges::transform(*keys, std::back_inserter(names), &input::Key::name);
    }
    const auto found = std::ranges::find(names, part);
    if (found == names.end()) {
      throw input::in_option("vary", path,
                             {.cause = "unknown key " + input::quoted(part),
                              .remedy = names.empty() ? "" : input::suggest(part, names)});
    }
    keys = (*keys)[found - names.begin()].children();
  }
}

}  // namespace

Variable read_variable(std::string_view text) {
  try {
    const std::size_t equals = text.find('=');
    const std::string_view given =
        equals == std::string_view::npos ? "" : input::trim(text.substr(equals + 1));
    const std::vector<std::string_view> parts = input::split(given, ':');
    const bool listed = parts.size() == 1 || given.find_first_of("[{\"'") != std::string_view::npos;
    if (given.empty() || (!listed && parts.size() != 3)) {
      throw InputError("write KEY=FROM:TO:COUNT or KEY=A,B,…, such as segment.1.bore=0:20:5");
    }
    return {input::path_of(text.substr(0, equals)), listed ? items_of(given) : range_of(parts)};
  } catch (const InputError& error) {
    throw input::in_option("vary", text, error.problem());
  }
}

Variants::Variants(input::Document base, std::vector<Variable> variables)
    : base_(std::move(base)), variables_(std::move(variables)) {
  input::Document probe = base_;
  for (const Variable& variable : variables_) {
    require_key(variable.key);
    probe.set(variable.key + "=0", "vary");  // which finds an item that is not there
    if (std::ranges::count(variables_, variable.key, &Variable::key) > 1) {
      throw model::option_error("vary", fmt::format(" {} is given twice", variable.key),
                                "keep one");
    }
    size_ *= variable.values.size();
    if (size_ > most_variants) {
      throw model::option_error(
          "vary", fmt::format(" gives more than the limit of {} variants", most_variants));
    }
  }
  warnings_ = input::left_behind(probe);
}

std::vector<std::string> Variants::values(std::size_t variant) const {
  std::vector<std::string> chosen(variables_.size());
  for (std::size_t i = chosen.size(); i-- > 0;) {
    chosen[i] = variables_[i].values[variant % variables_[i].values.size()];
    variant /= variables_[i].values.size();
  }
  return chosen;
}

input::Document Variants::document(std::size_t variant) const {
  input::Document document = base_;
  const std::vector<std::string> chosen = values(variant);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    document.set(variables_[i].key + '=' + chosen[i], "vary");
  }
  return document;
}

}  // namespace shaftflex::study
