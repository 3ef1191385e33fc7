#pragma once

#include <string>
#include <vector>

#include "input/document.hpp"

namespace shaftflex::study {

inline constexpr std::size_t most_variants = 100'000;

/// One key of a case, and the values that it takes, each as --set would take it.
struct Variable {
  std::string key;
  std::vector<std::string> values;
};

/// Reads KEY=FROM:TO:COUNT or KEY=A,B,… Throws InputError.
Variable read_variable(std::string_view text);

/// Every combination of some variables; the last changes fastest.
class Variants {
 public:
  /// Throws InputError if there are too many, or a key is twice there or not one of a case.
  Variants(input::Document base, std::vector<Variable> variables);

  const std::vector<Variable>& variables() const { return variables_; }
  std::size_t size() const { return size_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// The value of each variable.
  std::vector<std::string> values(std::size_t variant) const;
  /// Throws InputError if a value is malformed.
  input::Document document(std::size_t variant) const;

 private:
  input::Document base_;
  std::vector<Variable> variables_;
  std::size_t size_ = 1;
  std::vector<std::string> warnings_;
};

}  // namespace shaftflex::study
