#include "input/number.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "input/text.hpp"
#include "model/errors.hpp"

namespace shaftflex::input {
namespace {

using model::InputError;

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

std::size_t count_digits(std::string_view text) {
  return std::ranges::find_if_not(text, is_digit) - text.begin();
}

bool take(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, count_digits(text));
  text.remove_prefix(digits.size());
  return digits;
}

/// Digits, points and commas. A space or apostrophe before three digits groups thousands.
std::string take_mantissa(std::string_view& text) {
  constexpr std::array<std::string_view, 6> group_marks = {" ",      "'",      "_",
                                                           "\u00A0", "\u202F", "\u2009"};
  std::string mantissa;
  while (!text.empty()) {
    if (is_digit(text[0]) || text[0] == '.' || text[0] == ',') {
      mantissa += text[0];
      text.remove_prefix(1);
      continue;
    }
    const auto groups = [&](std::string_view mark) {
      return text.starts_with(mark) && count_digits(text.substr(mark.size())) == 3 &&
             !text.substr(mark.size() + 3).starts_with('/');
    };
    const auto* mark = std::ranges::find_if(group_marks, groups);
    if (mantissa.empty() || mark == group_marks.end()) {
      break;
    }
    text.remove_prefix(mark->size());
  }
  return mantissa;
}

std::string take_exponent(std::string_view& text) {
  std::string_view rest = text;
  if (!take(rest, "e") && !take(rest, "E")) {
    return {};
  }
  const bool negative = take(rest, "-");
  if (!negative) {
    take(rest, "+");
  }
  const std::string_view digits = take_digits(rest);
  if (digits.empty()) {
    return {};
  }
  text = rest;
  return fmt::format("e{}{}", negative ? "-" : "", digits);
}

/// Whether `whole` is digits in groups of three, such as 1,234,567.
bool grouped(std::string_view whole, char mark) {
  const std::vector<std::string_view> groups = split(whole, mark);
  return groups.size() > 1 && !groups[0].empty() && groups[0].size() <= 3 && groups[0][0] != '0' &&
         count_digits(groups[0]) == groups[0].size() &&
         std::all_of(groups.begin() + 1, groups.end(), [](std::string_view group) {
           return group.size() == 3 && count_digits(group) == 3;
         });
}

/// The mantissa with a point for the decimals and no marks for thousands.
std::string plain_mantissa(const std::string& mantissa, DecimalMark mark) {
  const std::size_t last = mantissa.find_last_of(".,");
  if (last == std::string::npos) {
    return mantissa;
  }
  const char symbol = mantissa[last];
  const char other = symbol == '.' ? ',' : '.';
  if (grouped(mantissa, symbol)) {
    const bool repeated = mantissa.find(symbol) != last;
    if (repeated || mark == (symbol == '.' ? DecimalMark::comma : DecimalMark::point)) {
      return replace_all(mantissa, {&symbol, 1}, "");
    }
    if (symbol == ',' && mark == DecimalMark::unknown) {
      throw InputError(fmt::format("the comma in {} could mark decimals or thousands", mantissa),
                       fmt::format("write {} or {}", replace_all(mantissa, ",", "."),
                                   replace_all(mantissa, ",", "")));
    }
  }
  std::string whole = mantissa.substr(0, last);
  if (grouped(whole, other)) {
    whole = replace_all(whole, {&other, 1}, "");
  }
  return whole + "." + mantissa.substr(last + 1);
}

/// NaN unless all of `text` is one number in range.
double to_double(std::string_view text) {
  double value = NAN;
  const char* end = text.data() + text.size();
  return std::from_chars(text.data(), end, value).ptr == end ? value : NAN;
}

/// After a whole number: "/8" divides it, and " 1/2" or "-1/2" adds to it.
double take_fraction(std::string_view& text, double whole) {
  std::string_view rest = text;
  const bool mixed = take(rest, " ") || take(rest, "-");
  const double numerator = mixed ? to_double(take_digits(rest)) : whole;
  if (std::isnan(numerator) || !take(rest, "/") || count_digits(rest) == 0) {
    return whole;
  }
  const double denominator = to_double(take_digits(rest));
  text = rest;
  return (mixed ? whole : 0) + numerator / denominator;
}

}  // namespace

LeadingNumber read_number(std::string_view text, DecimalMark mark) {
  std::string_view rest = trim(text);
  const bool negative = take(rest, "-") || take(rest, "\u2212") || take(rest, "\u2013");
  if (!negative) {
    take(rest, "+");
  }
  const std::string number = plain_mantissa(take_mantissa(rest), mark);
  const std::string exponent = take_exponent(rest);
  double value = to_double(number + exponent);
  if (exponent.empty() && count_digits(number) == number.size()) {
    value = take_fraction(rest, value);
  }
  if (!std::isfinite(value)) {
    throw InputError(fmt::format("{} is not a finite number", input::quoted(text)));
  }
  return {negative ? -value : value, trim(rest)};
}

}  // namespace shaftflex::input
