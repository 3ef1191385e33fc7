#include "schema/json_schema.hpp"

#include <fmt/format.h>

namespace shaftflex::schema {
namespace {

using Choices = std::span<const std::string_view>;

Json schema_of(const Type& type, Choices choices, Json& definitions);

void add_properties(const Type& record, bool required, Json& schema, Json& definitions) {
  const std::shared_ptr<void> example = record.make();
  for (const Field& field : Value{example.get(), &record}.fields()) {
    const Type& type = *field.value.type;
    if (field.presence == Field::Presence::merged) {
      add_properties(type.item(), /*required=*/false, schema, definitions);
      continue;
    }
    const bool always = field.presence == Field::Presence::always;
    const bool never_null = !always && type.kind == Kind::optional;
    Json property = schema_of(never_null ? type.item() : type, field.value.choices, definitions);
    property["description"] = field.meaning;
    if (const std::string_view unit = field.unit(); !unit.empty()) {
      property["x-unit"] = unit;
    }
    schema["properties"][std::string(field.name)] = std::move(property);
    if (required && always) {
      schema["required"].push_back(field.name);
    }
  }
}

Json record_schema(const Type& type, Json& definitions) {
  const std::string name = type.name();
  if (!definitions.contains(name)) {
    definitions[name] = nullptr;  // which keeps its place ahead of the records within it
    Json schema{{"type", "object"}};
    add_properties(type, /*required=*/true, schema, definitions);
    definitions[name] = std::move(schema);
  }
  return reference_to(name);
}

Json list_schema(const Type& type, Choices choices, Json& definitions) {
  Json schema{{"type", "array"}, {"items", schema_of(type.item(), choices, definitions)}};
  if (type.resize == nullptr) {
    schema["minItems"] = type.size(nullptr);
    schema["maxItems"] = type.size(nullptr);
  }
  return schema;
}

Json schema_of(const Type& type, Choices choices, Json& definitions) {
  switch (type.kind) {
    case Kind::flag:
      return {{"type", "boolean"}};
    case Kind::count:
      return {{"type", "integer"}};
    case Kind::number:
      return {{"type", "number"}};
    case Kind::text:
    case Kind::choice:
      return choices.empty()
                 ? Json{{"type", "string"}}
                 : Json{{"type", "string"}, {"enum", std::vector(choices.begin(), choices.end())}};
    case Kind::number_or_text:
      return {{"type", Json::array({"number", "string"})}};
    case Kind::case_keys:
      return reference_to("CaseKeys");
    case Kind::optional:
      return {{"anyOf", {schema_of(type.item(), choices, definitions), {{"type", "null"}}}}};
    case Kind::list:
      return list_schema(type, choices, definitions);
    case Kind::map:
      return {{"type", "object"},
              {"additionalProperties", schema_of(named_type(type), choices, definitions)}};
    case Kind::record:
      break;
  }
  return record_schema(type, definitions);
}

}  // namespace

Json reference_to(std::string_view name) {
  return {{"$ref", fmt::format("#/components/schemas/{}", name)}};
}

Json json_schema(const Type& type, Json& definitions) {
  return schema_of(type, {}, definitions);
}

}  // namespace shaftflex::schema
