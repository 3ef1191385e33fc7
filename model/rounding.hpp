#pragma once

#include <fmt/format.h>
#include <charconv>
#include <string>

namespace shaftflex::model {

/// The nearest number of so many significant digits, whatever the locale.
inline double rounded_to_digits(double value, int digits) {
  const std::string text = fmt::format("{:.{}g}", value, digits);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace shaftflex::model
