#include "input/formula.hpp"

#include <fmt/format.h>
#include <muParser.h>
#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numbers>
#include <vector>

#include "input/text.hpp"
#include "model/errors.hpp"

namespace shaftflex::input {
namespace {

using model::InputError;

constexpr std::size_t longest_formula = 2000;
constexpr std::string_view name_letters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

std::string plain_spelling(std::string_view text) {
  constexpr auto spellings = std::to_array<std::array<std::string_view, 2>>({{"**", "^"},
                                                                             {"²", "^2"},
                                                                             {"³", "^3"},
                                                                             {"\u2074", "^4"},
                                                                             {"·", "*"},
                                                                             {"\u22C5", "*"},
                                                                             {"×", "*"},
                                                                             {"\u2212", "-"},
                                                                             {"\u2013", "-"},
                                                                             {"π", "pi"},
                                                                             {"[", "("},
                                                                             {"]", ")"},
                                                                             {"\u00A0", " "}});
  std::string plain = printable(trim(text));
  for (const auto& [from, to] : spellings) {
    plain = replace_all(std::move(plain), from, to);
  }
  return plain;
}

/// The message, then the formula with carets under `width` characters from `position`.
InputError error_at(const std::string& text, std::size_t position, std::size_t width,
                    std::string_view message) {
  position = std::min(position, text.size());
  return InputError(
      {.cause = fmt::format("formula, column {}: {}\n  {}\n  {}{}", position + 1, message, text,
                            std::string(position, ' '), std::string(width, '^')),
       .option = "formula"});
}

/// Refuses what muParser would accept with another meaning, or blame on another place.
void check_characters(const std::string& text) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (letter == '(') {
      open.push_back(i);
    } else if (letter == ')' && !open.empty()) {
      open.pop_back();
    } else if (letter == ',' && open.empty()) {
      throw error_at(text, i, 1, "a comma separates arguments; mark decimals with a point");
    } else if (letter == '=' && text[i + 1] != '=' &&
               (i == 0 || std::string_view("<>!=").find(text[i - 1]) == std::string_view::npos)) {
      throw error_at(text, i, 1, "give only the right-hand side, without \"=\"");
    } else if (letter == '"' || static_cast<unsigned char>(letter) > 127) {
      throw error_at(text, i, 1, "this character has no meaning in a formula");
    }
  }
  if (!open.empty()) {
    throw error_at(text, open.back(), 1, "this bracket is never closed");
  }
}

}  // namespace

struct Formula::Compiled {
  std::string text;
  std::vector<std::string_view> names;
  std::vector<double> values;
  mu::Parser parser;

  InputError explain(const mu::ParserError& error) const;
  InputError explain(double result) const;
};

InputError Formula::Compiled::explain(const mu::ParserError& error) const {
  const std::string token(trim(error.GetToken()));
  const std::size_t reported = error.GetPos() < 0 ? text.size() : error.GetPos();
  // muParser reports the start of some tokens and the end of others.
  const std::size_t position = token.empty() ? reported : text.rfind(token, reported);
  switch (error.GetCode()) {
    case mu::ecUNASSIGNABLE_TOKEN: {
      const std::string name = token.substr(0, token.find_first_not_of(name_letters));
      if (parser.GetFunDef().contains(name)) {
        return error_at(text, position, name.size(), "a function needs its bracket right after it");
      }
      return name.empty()
                 ? error_at(text, position, 1, "this character was not expected")
                 : error_at(text, position, name.size(),
                            fmt::format("unknown name {}; use * for products, and only: {}",
                                        input::quoted(name), fmt::join(names, ", ")));
    }
    case mu::ecUNEXPECTED_EOF:
      return error_at(text, text.size(), 1, "the formula ends too early");
    case mu::ecUNEXPECTED_VAR:
    case mu::ecUNEXPECTED_VAL:
    case mu::ecUNEXPECTED_FUN:
      return error_at(text, position, token.size(), "an operator such as * is missing before this");
    case mu::ecUNEXPECTED_PARENS:
      return error_at(text, position, 1, "this bracket was not expected; is an operator missing?");
    case mu::ecUNEXPECTED_ARG:
    case mu::ecUNEXPECTED_ARG_SEP:
      return error_at(text, text.rfind(',', reported), 1,
                      "a comma separates arguments; mark decimals with a point");
    default:
      return error_at(text, position, 1, error.GetMsg().substr(0, error.GetMsg().find(" at ")));
  }
}

InputError Formula::Compiled::explain(double result) const {
  std::vector<std::string> given;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i] == "z" || parser.GetUsedVar().contains(std::string(names[i]))) {
      given.push_back(fmt::format("{} = {:g}", names[i], values[i]));
    }
  }
  const std::string message = fmt::format(
      "this is {} for {}", std::isnan(result) ? "not a number (NaN)" : "infinite or too large",
      fmt::join(given, ", "));

  // The innermost bracket that fails alike, with the name of its function.
  mu::Parser part(parser);
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '(') {
      open.push_back(i == 0 ? 0 : text.find_last_not_of(name_letters, i - 1) + 1);
    } else if (text[i] == ')') {
      const std::size_t width = i + 1 - open.back();
      part.SetExpr(text.substr(open.back(), width));
      if (std::isnan(result) ? std::isnan(part.Eval()) : std::isinf(part.Eval())) {
        return error_at(text, open.back(), width, message);
      }
      open.pop_back();
    }
  }
  return error_at(text, 0, text.size(), message);
}

Formula::Formula(std::string_view text, std::span<const std::string_view> names)
    : compiled_(std::make_unique<Compiled>()) {
  Compiled& formula = *compiled_;
  formula.text = plain_spelling(text);
  if (trim(formula.text).empty() || formula.text.size() > longest_formula) {
    throw InputError(fmt::format("the formula must have from 1 to {} characters", longest_formula));
  }
  check_characters(formula.text);
  formula.names.assign(names.begin(), names.end());
  formula.values.assign(names.size(), 1);
  try {
    formula.parser.DefineConst("pi", std::numbers::pi);
    for (std::size_t i = 0; i < names.size(); ++i) {
      formula.parser.DefineVar(std::string(names[i]), &formula.values[i]);
    }
    formula.parser.SetExpr(formula.text);
    formula.parser.Eval();
  } catch (const mu::ParserError& error) {
    throw formula.explain(error);
  }
}

Formula::~Formula() = default;

bool Formula::uses(std::string_view name) const {
  return compiled_->parser.GetUsedVar().contains(std::string(name));
}

double Formula::evaluate(std::span<const double> values) {
  assert(values.size() == compiled_->values.size());
  std::ranges::copy(values, compiled_->values.begin());
  try {
    const double result = compiled_->parser.Eval();
    // The bound leaves room to change its unit, or square it.
    if (std::isnan(result) || std::abs(result) > 1e100) {
      throw compiled_->explain(result);
    }
    return result;
  } catch (const mu::ParserError& error) {
    throw compiled_->explain(error);
  }
}

}  // namespace shaftflex::input
