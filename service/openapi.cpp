#include "service/openapi.hpp"

#include <fmt/format.h>

#include "api/option_reader.hpp"
#include "input/case_schema.hpp"
#include "schema/json_schema.hpp"
#include "service/message.hpp"

namespace shaftflex::service {
namespace {

using schema::Json;

/// All that does not depend on the commands.
constexpr std::string_view outline = R"({
  "openapi": "3.1.0",
  "info": {"title": "shaftflex", "license": {"name": "GPL-3.0-or-later", "identifier": "GPL-3.0-or-later"},
           "description": "Deflection and stiffness of shafts turned on a lathe."},
  "servers": [{"url": "/"}],
  "security": [{}, {"token": []}],
  "paths": {
    "/healthz": {"get": {"operationId": "health", "security": [],
      "summary": "How many workers there are, how many are busy, and how many requests wait.",
      "responses": {"200": {"description": "The server is up.", "content": {
        "application/json": {"schema": {"$ref": "#/components/schemas/Health"}}}}}}},
    "/openapi.json": {"get": {"operationId": "openapi", "security": [], "summary": "This document.",
      "responses": {"200": {"description": "OpenAPI 3.1."}}}},
    "/v1/jobs/{id}": {
      "parameters": [{"$ref": "#/components/parameters/id"}],
      "get": {"operationId": "job_state", "summary": "How far a job has got.",
        "responses": {"200": {"$ref": "#/components/responses/Job"},
                      "default": {"$ref": "#/components/responses/Error"}}},
      "delete": {"operationId": "remove_job", "summary": "Cancel a job, and forget it.",
        "responses": {"200": {"$ref": "#/components/responses/Job"},
                      "default": {"$ref": "#/components/responses/Error"}}}},
    "/v1/jobs/{id}/result": {
      "parameters": [{"$ref": "#/components/parameters/id"}],
      "get": {"operationId": "job_result",
        "summary": "What the command's own route would have answered; 409 until then.",
        "responses": {"200": {"$ref": "#/components/responses/Result"},
                      "default": {"$ref": "#/components/responses/Error"}}}}
  },
  "components": {
    "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
    "parameters": {"id": {"name": "id", "in": "path", "required": true, "schema": {"type": "string"}}},
    "responses": {
      "Job": {"description": "A job.",
        "content": {"application/json": {"schema": {"$ref": "#/components/schemas/JobState"}}}},
      "Error": {"description": "400: bad input. 413: too large. 422: sound, but could not be finished within the caps. 429: the queue is full. 503: the worker was lost, or the server is stopping.",
        "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Refusal"}}}}
    },
    "schemas": {
      "Files": {"type": "object", "description": "The files that the case or an option names.",
        "additionalProperties": {"oneOf": [{"type": "string"},
          {"type": "object", "required": ["base64"], "properties": {"base64": {"type": "string"}}}]}}
    }
  }
})";

Json shared_response(std::string_view name) {
  return {{"$ref", fmt::format("#/components/responses/{}", name)}};
}

/// A download is not listed as content, or a generated client would lose the type of its result.
Json result_response(Json schema) {
  return {{"description", "What --json prints. With \"download\", that file instead."},
          {"content", {{"application/json", {{"schema", std::move(schema)}}}}}};
}

/// Generators of clients take a key that has a `default` for one that is never left out.
Json with_defaults_in_words(Json schema) {
  if (schema.contains("default")) {
    schema["description"] =
        fmt::format("{} By default {}.", schema.value("description", ""), schema["default"].dump());
    schema.erase("default");
  }
  if (schema.contains("items")) {
    schema["items"] = with_defaults_in_words(std::move(schema["items"]));
  }
  if (schema.contains("properties")) {
    for (Json& property : schema["properties"]) {
      property = with_defaults_in_words(std::move(property));
    }
  }
  return schema;
}

Json request_schema(const api::Command& command) {
  Json schema{{"type", "object"}, {"additionalProperties", false}};
  const std::unique_ptr<api::Options> options = command.make_options();
  for (const api::Option& option : options->list()) {
    if (!option.is_local) {
      schema["properties"][std::string(option.name)] = api::option_schema(option);
    }
    if (option.is_required) {
      schema["required"].push_back(option.name);
    }
  }
  schema["properties"]["files"] = schema::reference_to("Files");
  schema["properties"]["download"] = {
      {"type", "string"},
      {"description", "Answer with this file of the results, or with results.zip for them all."}};
  return schema;
}

}  // namespace

Json openapi() {
  Json document = Json::parse(outline);
  document["info"]["version"] = api::version();
  Json schemas = document["components"]["schemas"];
  schemas["Case"] = input::case_schema();
  schemas["CaseKeys"] = with_defaults_in_words(schemas["Case"]);
  schemas["Case"]["description"] = "CaseKeys with each default as a value, to build a form from.";
  for (const schema::Type* own :
       {&schema::type_of<Health>(), &schema::type_of<JobState>(), &schema::type_of<Refusal>()}) {
    schema::json_schema(*own, schemas);
  }

  Json any_result;
  for (const api::Command& command : api::commands()) {
    const std::string name(command.name);
    const Json result = schema::json_schema(*command.result_type, schemas);
    schemas[command.result_type->name()]["properties"]["command"]["const"] = name;
    any_result["oneOf"].push_back(result);
    schemas[name + "_request"] = request_schema(command);

    Json operation{
        {"operationId", name},
        {"summary", command.purpose},
        {"responses", {{"200", result_response(result)}, {"default", shared_response("Error")}}}};
    operation["requestBody"]["content"]["application/json"]["schema"] =
        schema::reference_to(name + "_request");
    document["paths"]["/v1/" + name]["post"] = operation;

    operation["operationId"] = "start_" + name;
    operation["summary"] =
        fmt::format("/v1/{} as a job, which can be followed and cancelled.", name);
    operation["responses"] = {{"202", shared_response("Job")},
                              {"default", shared_response("Error")}};
    document["paths"]["/v1/jobs/" + name]["post"] = operation;
  }
  document["components"]["responses"]["Result"] = result_response(any_result);
  document["components"]["schemas"] = std::move(schemas);
  return document;
}

}  // namespace shaftflex::service
