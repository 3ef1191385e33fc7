#include "schema/json.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace shaftflex::schema {
namespace {

Json number_to_json(double number) {
  return std::isfinite(number) ? Json(number + 0.0) : Json();  // adding zero turns -0 into 0
}

/// A whole number has no fraction, as when a user types it.
Json as_typed(double number) {
  const bool whole = std::abs(number) < 1e15 && number == std::trunc(number);
  return whole ? Json(static_cast<std::int64_t>(number)) : number_to_json(number);
}

/// Names are distinct, so they are appended without the search that operator[] makes.
void add_fields(Value record, Json::object_t& object) {
  const std::vector<Field> fields = record.fields();
  object.reserve(object.capacity() + fields.size());  // growing would copy every value
  for (const Field& field : fields) {
    if (field.presence != Field::Presence::always && field.value.size() == 0) {
      continue;
    }
    if (field.presence == Field::Presence::merged) {
      add_fields(field.value.at(0), object);
    } else {
      object.emplace_back(std::string(field.name), to_json(field.value));
    }
  }
}

void read_fields(const Json& json, Value record) {
  for (const Field& field : record.fields()) {
    if (field.presence == Field::Presence::merged) {
      field.value.resize(1);
      if (json.contains(field.value.at(0).fields().front().name)) {
        read_fields(json, field.value.at(0));
      } else {
        field.value.resize(0);
      }
    } else if (field.presence == Field::Presence::always || json.contains(field.name)) {
      from_json(json.at(std::string(field.name)), field.value);
    }
  }
}

void read_items(const Json& json, Value holder) {
  if (!json.is_structured() || !holder.resize(json.size())) {
    throw std::invalid_argument("a list of another length was expected");
  }
  std::size_t index = 0;
  for (const auto& item : json.items()) {
    const Value place = holder.at(index++);
    if (holder.kind() == Kind::map) {
      from_json({{"name", item.key()}, {"value", item.value()}}, place);
    } else {
      from_json(item.value(), place);
    }
  }
}

void append_indented(const Json& value, std::size_t depth, std::string& text) {
  const auto is_number = [](const Json& item) { return item.is_number() || item.is_null(); };
  if (!value.is_structured() || value.empty()) {
    text += to_line(value);
    return;
  }
  const bool one_line = value.is_array() && std::all_of(value.begin(), value.end(), is_number);
  const std::string line = "\n" + std::string(2 * depth + 2, ' ');
  text += value.is_array() ? '[' : '{';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) {
      text += one_line ? ", " : ",";
    }
    text += one_line ? "" : line;
    text += value.is_array() ? "" : to_line(item.key()) + ": ";
    append_indented(*item, depth + 1, text);
  }
  text += one_line ? "" : line.substr(0, line.size() - 2);
  text += value.is_array() ? ']' : '}';
}

}  // namespace

Json to_json(Value value) {
  switch (value.kind()) {
    case Kind::flag:
      return value.as<bool>();
    case Kind::count:
      return value.as<std::size_t>();
    case Kind::number:
      return number_to_json(value.as<double>());
    case Kind::text:
      return value.as<std::string>();
    case Kind::choice:
      return value.choices[value.choice()];
    case Kind::number_or_text: {
      const auto& either = value.as<NumberOrText>();
      return either.index() == 0 ? as_typed(std::get<0>(either)) : Json(std::get<1>(either));
    }
    case Kind::case_keys:
      return value.as<Json>();
    case Kind::optional:
      return value.size() == 0 ? Json() : to_json(value.at(0));
    case Kind::list: {
      Json::array_t list;
      list.reserve(value.size());
      for (std::size_t i = 0; i < value.size(); ++i) {
        list.push_back(to_json(value.at(i)));
      }
      return list;
    }
    case Kind::map: {
      Json object = Json::object();
      for (std::size_t i = 0; i < value.size(); ++i) {
        const std::vector<Field> named = value.at(i).fields();
        object[named[0].value.as<std::string>()] = to_json(named[1].value);
      }
      return object;
    }
    case Kind::record:
      break;
  }
  Json object = Json::object();
  add_fields(value, object.get_ref<Json::object_t&>());
  return object;
}

void from_json(const Json& json, Value value) {
  switch (value.kind()) {
    case Kind::flag:
      value.as<bool>() = json.get<bool>();
      break;
    case Kind::count:
      value.as<std::size_t>() = json.get<std::size_t>();
      break;
    case Kind::number:
      value.as<double>() = json.is_null() ? NAN : json.get<double>();
      break;
    case Kind::text:
      value.as<std::string>() = json.get<std::string>();
      break;
    case Kind::choice: {
      const auto found = std::ranges::find(value.choices, json.get<std::string>());
      if (found == value.choices.end()) {
        throw std::invalid_argument("one of the choices was expected");
      }
      value.choose(static_cast<int>(found - value.choices.begin()));
      break;
    }
    case Kind::number_or_text:
      value.as<NumberOrText>() = json.is_number() ? NumberOrText(json.get<double>())
                                                  : NumberOrText(json.get<std::string>());
      break;
    case Kind::case_keys:
      value.as<Json>() = json;
      break;
    case Kind::optional:
      value.resize(json.is_null() ? 0 : 1);
      if (!json.is_null()) {
        from_json(json, value.at(0));
      }
      break;
    case Kind::list:
    case Kind::map:
      read_items(json, value);
      break;
    case Kind::record:
      read_fields(json, value);
      break;
  }
}

std::string to_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string to_text(const Json& json) {
  std::string text;
  append_indented(json, 0, text);
  return text + '\n';
}

}  // namespace shaftflex::schema
