#pragma once

#include "schema/type.hpp"

namespace shaftflex::schema {

/// A reference to the schema of that name, where an OpenAPI document keeps it.
Json reference_to(std::string_view name);

/// The JSON Schema 2020-12 of what to_json() writes for a type. Each record within is added to
/// `definitions` under its name, and referred to. A field's unit is its x-unit, and the keys of a
/// case refer to "CaseKeys".
Json json_schema(const Type& type, Json& definitions);

}  // namespace shaftflex::schema
