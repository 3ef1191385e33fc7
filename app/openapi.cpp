#include "app/openapi.hpp"

#include <fmt/format.h>

#include "app/command.hpp"
#include "input/case_schema.hpp"
#include "input/text.hpp"

namespace shaftflex::app {
namespace {

using postprocess::Json;

/// All that does not depend on the commands.
constexpr std::string_view outline = R"({
  "openapi": "3.1.0",
  "info": {"title": "shaftflex", "license": {"name": "GPL-3.0-or-later"},
           "description": "Deflection and stiffness of shafts turned on a lathe."},
  "security": [{}, {"token": []}],
  "paths": {
    "/healthz": {"get": {"operationId": "health", "security": [],
      "summary": "How many workers there are, how many are busy, and how many requests wait.",
      "responses": {"200": {"$ref": "#/components/responses/Result"}}}},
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
      "Result": {"description": "What --json prints, or the file that was asked for.", "content": {
        "application/json": {"schema": {"type": "object", "required": ["format", "warnings"],
          "properties": {"format": {"type": "integer"},
                         "warnings": {"type": "array", "items": {"type": "string"}}}}},
        "*/*": {}}},
      "Job": {"description": "A job.", "content": {"application/json": {"schema": {"type": "object",
        "required": ["id", "state"],
        "properties": {"id": {"type": "string"},
                       "state": {"enum": ["queued", "running", "finished", "removed"]},
                       "stage": {"type": "string"},
                       "fraction": {"type": "number", "description": "Of that stage."}}}}}},
      "Error": {"description": "400: bad input. 413: too large. 422: sound, but could not be finished within the caps. 429: the queue is full. 503: the worker was lost, or the server is stopping.",
        "content": {"application/json": {"schema": {"type": "object", "required": ["error"],
          "properties": {"error": {"type": "object", "required": ["message"], "properties": {
            "message": {"type": "string"},
            "key": {"type": "string", "description": "The key of the case to blame, such as segment.2.bore."}}}}}}}}
    },
    "schemas": {
      "Files": {"type": "object", "description": "The files that the case or a flag names.",
        "additionalProperties": {"oneOf": [{"type": "string"},
          {"type": "object", "required": ["base64"], "properties": {"base64": {"type": "string"}}}]}}
    }
  }
})";

Json reference(std::string_view path) {
  return {{"$ref", fmt::format("#/components/{}", path)}};
}

Json types_of(const Flag& flag) {
  if (flag.value.empty()) {
    return "boolean";
  }
  return flag.value.starts_with("KEY=") ? Json{"object", "array", "string"}
                                        : Json{"string", "number", "array"};
}

Json request_schema(const Command& command) {
  Json schema{{"type", "object"}, {"additionalProperties", false}};
  if (command.operands.starts_with("CASE")) {
    schema["required"] = {"case"};
  }
  Json& properties = schema["properties"];
  for (const std::string_view key : command.operand_keys) {
    properties[std::string(key)] = {{"type", "string"}};
  }
  if (properties.contains("case")) {
    properties["case"] = {{"description", "Its keys, or the text of a case file."},
                          {"oneOf", {reference("schemas/Case"), {{"type", "string"}}}}};
  }
  for (const Flag& flag : command.served_flags()) {
    properties[input::replace_all(std::string(flag.name), "-", "_")] = {
        {"type", types_of(flag)},
        {"description",
         fmt::format("{}{}{}", flag.value, flag.value.empty() ? "" : ": ", flag.meaning)}};
  }
  properties["files"] = reference("schemas/Files");
  properties["download"] = {
      {"type", "string"},
      {"description", "Answer with this file of the results, or with results.zip for them all."}};
  return schema;
}

}  // namespace

Json openapi() {
  Json document = Json::parse(outline);
  document["info"]["version"] = postprocess::version();
  document["components"]["schemas"]["Case"] = input::case_schema();
  for (const Command& command : commands()) {
    if (!command.served) {
      continue;
    }
    const std::string name(command.name);
    document["components"]["schemas"][name + "_request"] = request_schema(command);
    Json operation{
        {"operationId", name},
        {"summary", command.purpose},
        {"responses",
         {{"200", reference("responses/Result")}, {"default", reference("responses/Error")}}}};
    operation["requestBody"]["content"]["application/json"]["schema"] =
        reference("schemas/" + name + "_request");
    document["paths"]["/v1/" + name]["post"] = operation;

    operation["operationId"] = "start_" + name;
    operation["summary"] =
        fmt::format("/v1/{} as a job, which can be followed and cancelled.", name);
    operation["responses"] = {{"202", reference("responses/Job")},
                              {"default", reference("responses/Error")}};
    document["paths"]["/v1/jobs/" + name]["post"] = operation;
  }
  return document;
}

}  // namespace shaftflex::app
