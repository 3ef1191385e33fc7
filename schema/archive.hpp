#pragma once

#include "schema/type.hpp"

/// Values as bytes, exactly, for another process of the same build.
namespace shaftflex::schema {

std::string pack(Value value);

/// Throws RunError if the bytes are too few or too many for the value's type.
void unpack(std::string_view bytes, Value value);

template <class Object>
std::string pack(const Object& object) {
  return pack(Value::of(object));
}

template <class Object>
void unpack(std::string_view bytes, Object& object) {
  unpack(bytes, Value::of(object));
}

}  // namespace shaftflex::schema
