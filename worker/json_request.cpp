#include "worker/json_request.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "api/option_reader.hpp"
#include "input/base64.hpp"
#include "input/text.hpp"
#include "schema/json.hpp"

namespace shaftflex::worker {
namespace {

using model::InputError;
using nlohmann::json;

json parse_body(std::string_view text) {
  json body;
  try {
    body = json::parse(input::trim(text).empty() ? "{}" : text);
  } catch (const json::exception& error) {
    const std::string_view reason = error.what();
    throw InputError("the body is not valid JSON: " +
                     input::printable(reason.substr(reason.find("] ") + 2, 200)));
  }
  if (!body.is_object()) {
    throw InputError(R"(the body must be a JSON object, such as {"case": {…}, "at": [100]})");
  }
  return body;
}

json take(json& object, const char* key) {
  json value = object.contains(key) ? std::move(object[key]) : json();
  object.erase(key);
  return value;
}

input::Files read_uploads(json files) {
  const auto malformed = [] {
    return model::option_error("files",
                               R"( must map each name to its text, or to {"base64": "…"})");
  };
  if (!files.is_null() && !files.is_object()) {
    throw malformed();
  }
  input::Files::Uploads uploads;
  for (const auto& file : files.items()) {
    const bool encoded = file.value().is_object();
    json contents = encoded ? take(file.value(), "base64") : std::move(file.value());
    if (!contents.is_string()) {
      throw malformed();
    }
    auto& text = contents.get_ref<std::string&>();
    uploads[file.key()] = encoded ? input::from_base64(std::move(text)) : std::move(text);
  }
  return input::Files(std::move(uploads));
}

void read_options(const json& body, api::Options& into) {
  std::vector<api::Option> options = into.list();
  std::erase_if(options, std::mem_fn(&api::Option::is_local));
  std::vector<std::string_view> given;
  for (const auto& item : body.items()) {
    const std::string name = input::replace_all(item.key(), "-", "_");
    const auto option = std::ranges::find(options, name, &api::Option::name);
    if (option == options.end()) {
      std::vector<std::string_view> known{"files", "download", "figures"};
      std::ranges::transform(options, std::back_inserter(known), &api::Option::name);
      throw InputError(fmt::format("unknown key {} in the request", input::quoted(item.key())),
                       input::suggest(name, known));
    }
    if (!item.value().is_null()) {
      api::read_option(*option, item.value(), api::CaseText::contents);
      given.push_back(option->name);
    }
  }
  api::require_given(options, given);
}

}  // namespace

std::string as_request_key(std::string_view option, std::string_view value) {
  return value.empty() ? fmt::format(R"("{}")", option)
                       : fmt::format(R"("{}": "{}")", option, value);
}

Task read_request(const api::Command& command, std::string_view body) {
  json request = parse_body(body);
  const input::Files files = read_uploads(take(request, "files"));
  const json download = take(request, "download");
  const bool with_figures = take(request, "figures") == true;
  const std::unique_ptr<api::Options> options = command.make_options();
  read_options(request, *options);

  Task task(command.name, *options, files);
  task.with_figures = with_figures;
  if (download.is_string()) {
    task.download = download;
  } else if (!download.is_null()) {
    throw model::option_error("download", " must be the name of a file of the results");
  }
  return task;
}

std::string response_body(const Task& task, Answer answer) {
  if (task.download) {
    return std::move(answer.download);
  }
  const std::unique_ptr<api::Result> result = api::find_command(task.command).make_result();
  answer.unpack_result(*result);
  std::string body = schema::to_line(schema::to_json(*result));
  // The figures are large, and JSON already.
  return task.with_figures ? body.insert(body.size() - 1, R"(,"figures":)" + answer.figures) : body;
}

}  // namespace shaftflex::worker
