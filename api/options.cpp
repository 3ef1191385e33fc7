#include "api/options.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cassert>

#include "model/errors.hpp"
#include "schema/archive.hpp"
#include "schema/json.hpp"

namespace shaftflex::api {
namespace {

using schema::Kind;

const schema::Type& without_optional(const schema::Type& type) {
  return type.kind == Kind::optional ? type.item() : type;
}

struct OptionRecord {
  std::vector<Option> options;

  void describe(schema::Fields& fields) {
    for (const Option& option : options) {
      fields.add(option.name, option.value, option.meaning);
    }
  }
};

std::string as_typed(const schema::Json& value) {
  if (!value.is_array()) {
    return value.is_number() ? fmt::format("{:g}", value.get<double>()) : value.get<std::string>();
  }
  std::vector<std::string> items;
  std::transform(value.begin(), value.end(), std::back_inserter(items), as_typed);
  return fmt::format("{}", fmt::join(items, ","));
}

}  // namespace

Option& Option::number(input::Quantity unit, input::Range range) {
  quantity = {unit, range};
  const schema::Type& type = without_optional(*value.type);
  if (type.kind == Kind::list) {
    return shaped(type.resize == nullptr ? Shape::triple : Shape::numbers);
  }
  return shaped(type.kind == Kind::record ? Shape::range : Shape::number);
}

Option& Option::count(std::size_t least, std::size_t most) {
  quantity = {input::quantities::ratio, {static_cast<double>(least), static_cast<double>(most)}};
  return shaped(Shape::count);
}

Option& Option::one_of(std::span<const std::string_view> names) {
  value.choices = names;
  return shaped(Shape::choice);
}

Option& Option::shaped(Shape other) {
  shape = other;
  return *this;
}

Option& Option::at_most(std::size_t items) {
  most_items = items;
  return *this;
}

Option& Option::usually(std::string words) {
  usual = std::move(words);
  return *this;
}

Option& Option::operand() {
  is_operand = true;
  return *this;
}

Option& Option::required() {
  is_required = true;
  return *this;
}

Option& Option::local() {
  is_local = true;
  return *this;
}

bool Option::repeatable() const {
  return value.kind() == Kind::list && shape != Shape::triple;
}

bool Option::given() const {
  return shape == Shape::flag ? value.as<bool>() : value.size() > 0;
}

std::string Option::help() const {
  std::string text(meaning);
  if (const std::span<const std::string_view> names = value.choices; !names.empty()) {
    text += fmt::format(": {} or {}", fmt::join(names.first(names.size() - 1), ", "), names.back());
  } else if (!quantity.quantity.unit.empty()) {
    text += fmt::format(", in {}", quantity.quantity.unit);
  }
  const bool initialised =
      shape != Shape::flag && !is_required && value.kind() != Kind::optional && !repeatable();
  const std::string otherwise = initialised ? as_typed(schema::to_json(value)) : usual;
  return otherwise.empty() ? text : fmt::format("{} ({})", text, otherwise);
}

Option& OptionList::add(std::string_view name, schema::Value value, std::string_view placeholder,
                        std::string_view meaning) {
  Option& option = list.emplace_back(Option{name, value, placeholder, meaning});
  if (value.kind() == Kind::flag || value.kind() == Kind::list) {
    option.shape = value.kind() == Kind::flag ? Option::Shape::flag : Option::Shape::texts;
  }
  return option;
}

Option& OptionList::operator[](std::string_view name) {
  const auto found = std::ranges::find(list, name, &Option::name);
  assert(found != list.end());
  return *found;
}

std::vector<Option> Options::list() const {
  OptionList options;
  const_cast<Options*>(this)->describe(options);
  return std::move(options.list);
}

void Options::refuse(std::initializer_list<std::string_view> names, std::string_view fault,
                     const std::string& remedy) const {
  OptionList options{list()};
  for (const std::string_view name : names) {
    if (options[name].given()) {
      throw model::option_error(name, fmt::format(" {}", fault), remedy);
    }
  }
}

std::string pack(const Options& options) {
  return schema::pack(OptionRecord{options.list()});
}

void unpack(std::string_view bytes, Options& options) {
  OptionRecord record{options.list()};
  schema::unpack(bytes, record);
}

}  // namespace shaftflex::api
