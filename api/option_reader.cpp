#include "api/option_reader.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "input/text.hpp"
#include "input/values.hpp"
#include "model/errors.hpp"
#include "schema/json.hpp"
#include "schema/json_schema.hpp"

/// As in input/values.hpp, an InputError from these continues a sentence that starts with the name.
namespace shaftflex::api {
namespace {

using model::InputError;
using nlohmann::json;
using schema::Json;
using Shape = Option::Shape;

json as_list(const json& given) {
  return given.is_array() ? given : json::array({given});
}

/// The items of a list, with each text among them split at the separator.
json split_items(const json& given, char separator) {
  json items = json::array();
  for (const json& item : as_list(given)) {
    if (!item.is_string()) {
      items.push_back(item);
      continue;
    }
    for (const std::string_view part :
         input::split(item.get_ref<const std::string&>(), separator)) {
      items.push_back(part);
    }
  }
  return items;
}

Json read_count(const json& given, const input::Range& range) {
  const double count =
      input::read_value(input::Key::Number{input::quantities::ratio, {-HUGE_VAL, HUGE_VAL}}, given);
  if (count != std::floor(count) || count < range.low || count > range.high) {
    throw InputError(
        fmt::format(" ({:g}) must be a whole number from {:.0f} to the limit of {:.0f}", count,
                    range.low, range.high));
  }
  return static_cast<std::size_t>(count);
}

Json read_numbers(const Option& option, const json& given) {
  const json items = split_items(given, ',');
  if (option.shape == Shape::triple) {
    if (items.size() != 3) {
      throw InputError(" must be three numbers with commas between, such as 1,2.5,3");
    }
    return input::read_value(input::Key::Triple{option.quantity}, items);
  }
  if (items.empty()) {
    throw InputError(" lists no value", "give one, or leave it out");
  }
  return input::read_value(input::Key::Numbers{option.quantity, option.most_items}, items);
}

Json read_range(const Option& option, const json& given) {
  // A list is refused: three speeds would pass for two ends and a count.
  const bool is_list = given.is_array() && given.size() != 1;
  const json parts = split_items(given, ':');
  if (is_list || (parts.size() != 2 && parts.size() != 3)) {
    throw InputError(" takes FROM:TO or FROM:TO:COUNT, such as \"1000:3000\"");
  }
  Range range{input::read_value(option.quantity, parts[0]),
              input::read_value(option.quantity, parts[1])};
  if (range.from >= range.to) {
    throw InputError(" must rise from the first value to the second");
  }
  if (parts.size() == 3) {
    try {
      range.count = read_count(parts[2], {2, static_cast<double>(option.most_items)});
    } catch (const InputError& error) {
      throw InputError(" COUNT" + error.problem().cause, error.problem().remedy);
    }
  }
  return schema::to_json(range);
}

Json read_choice(const Option& option, const json& given) {
  input::Key::Choice choice;
  for (const std::string_view name : option.value.choices) {
    choice.options.push_back({name});
  }
  return input::read_value(choice, given);
}

std::string as_toml(const json& value) {
  if (!value.is_structured()) {
    return value.dump(-1, ' ', false, json::error_handler_t::replace);
  }
  std::vector<std::string> items;
  for (const auto& item : value.items()) {
    items.push_back((value.is_object() ? as_toml(item.key()) + "=" : "") + as_toml(item.value()));
  }
  const std::string joined = fmt::format("{}", fmt::join(items, ","));
  return value.is_object() ? '{' + joined + '}' : '[' + joined + ']';
}

/// As it would be typed after KEY=. Null removes the key.
std::string as_assigned(const json& value) {
  if (value.is_string()) {
    return value.get<std::string>();
  }
  return value.is_null() ? "" : as_toml(value);
}

std::string as_variants(const json& values) {
  std::vector<std::string> items;
  for (const json& value : as_list(values)) {
    items.push_back(as_assigned(value));
  }
  return fmt::format("{}", fmt::join(items, ","));
}

Json read_texts(const Option& option, const json& given) {
  Json texts = Json::array();
  for (const json& item : as_list(given)) {
    if (!item.is_object() || option.shape == Shape::texts) {
      texts.push_back(input::read_value(input::Key::Text{}, item));
      continue;
    }
    for (const auto& pair : item.items()) {
      const auto written = option.shape == Shape::variations ? as_variants : as_assigned;
      texts.push_back(pair.key() + '=' + written(pair.value()));
    }
  }
  return texts;
}

CaseSource read_case_source(const json& given, CaseText case_text) {
  if (given.is_object()) {
    return {CaseSource::Form::keys, given.dump(-1, ' ', false, json::error_handler_t::replace)};
  }
  if (!given.is_string()) {
    throw InputError(case_text == CaseText::file_name
                         ? " must be the name of a file, or a table of a case's keys"
                         : " must be an object with a case's keys, or the text of a case file");
  }
  return {case_text == CaseText::file_name ? CaseSource::Form::file : CaseSource::Form::text,
          given.get<std::string>()};
}

/// In the shape of the option's member.
Json resolve(const Option& option, const json& given) {
  const json& single = given.is_array() && given.size() == 1 ? given[0] : given;
  switch (option.shape) {
    case Shape::flag:
      return given.is_boolean() ? Json(given.get<bool>())
                                : throw InputError(" must be true or false");
    case Shape::count:
      return read_count(single, option.quantity.range);
    case Shape::stiffness:
      return single == "rigid" || single == "inf" ? Json(HUGE_VAL)
                                                  : input::read_value(option.quantity, single);
    case Shape::number:
      return input::read_value(option.quantity, single);
    case Shape::position:
      return split_items(given, ',').size() == 1
                 ? input::read_value(option.quantity, single)
                 : throw InputError(" takes one position", "write a fraction with a point");
    case Shape::numbers:
    case Shape::triple:
      return read_numbers(option, given);
    case Shape::range:
      return read_range(option, given);
    case Shape::choice:
      return read_choice(option, single);
    case Shape::texts:
    case Shape::assignments:
    case Shape::variations:
      return read_texts(option, given);
    default:
      return input::read_value(input::Key::Text{}, single);
  }
}

Json any_of(std::initializer_list<Json> schemas) {
  return {{"anyOf", std::vector(schemas)}};
}

Json list_of(Json item) {
  return {{"type", "array"}, {"items", std::move(item)}};
}

Json shape_schema(const Option& option) {
  Json text{{"type", "string"}};
  Json measure{{"type", Json::array({"number", "string"})}};  // text carries its unit
  const Json key_value{{"type", {"number", "string", "boolean", "array", "object", "null"}},
                       {"items", Json::object()},
                       {"additionalProperties", true}};
  switch (option.shape) {
    case Shape::flag:
      return {{"type", "boolean"}};
    case Shape::count:
      return {{"type", "integer"},
              {"minimum", option.quantity.range.low},
              {"maximum", option.quantity.range.high}};
    case Shape::number:
    case Shape::position:
    case Shape::stiffness:
      return measure;
    case Shape::numbers:
    case Shape::triple:
      return any_of({list_of(measure), option.shape == Shape::numbers ? measure : text});
    case Shape::choice:
      return {{"type", "string"},
              {"enum", std::vector(option.value.choices.begin(), option.value.choices.end())}};
    case Shape::texts:
      return any_of({list_of(text), text});
    case Shape::assignments:
    case Shape::variations:
      return any_of(
          {{{"type", "object"}, {"additionalProperties", key_value}}, list_of(text), text});
    case Shape::case_source:
      return any_of({schema::reference_to("CaseKeys"), text});
    default:
      return text;
  }
}

}  // namespace

void read_option(const Option& option, const json& given, CaseText case_text) try {
  if (given.is_null()) {
    return;
  }
  if (option.shape == Shape::case_source) {
    option.value.as<std::optional<CaseSource>>() = read_case_source(given, case_text);
  } else {
    schema::from_json(resolve(option, given), option.value);
  }
} catch (const InputError& error) {
  throw model::option_error(option.name, error.problem().cause, error.problem().remedy);
}

void require_given(std::span<const Option> options, std::span<const std::string_view> given) {
  for (const Option& option : options) {
    if (option.is_required && std::ranges::count(given, option.name) == 0) {
      throw model::option_error(option.name, " is missing", fmt::format("give {}", option.meaning));
    }
  }
}

void require_within(std::string_view option, double value, const input::Key::Number& allowed) try {
  input::read_value(allowed, value);
} catch (const InputError& error) {
  throw model::option_error(option, error.problem().cause, error.problem().remedy);
}

Json option_schema(const Option& option) {
  Json schema = shape_schema(option);
  schema["description"] = option.help();
  if (!option.quantity.quantity.unit.empty()) {
    schema["x-unit"] = option.quantity.quantity.unit;
  }
  return schema;
}

}  // namespace shaftflex::api
