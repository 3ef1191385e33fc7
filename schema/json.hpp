#pragma once

#include "schema/type.hpp"

namespace shaftflex::schema {

/// A number that is not finite is written as null, as is an empty optional.
Json to_json(Value value);

template <class Object>
Json to_json(const Object& object) {
  return to_json(Value::of(object));
}

/// The inverse. Throws Json::exception or std::invalid_argument if the JSON has another shape.
void from_json(const Json& json, Value value);

/// On one line. Bytes that are not UTF-8 become U+FFFD.
std::string to_line(const Json& json);

/// The same, indented, with each list of numbers on one line.
std::string to_text(const Json& json);

}  // namespace shaftflex::schema
