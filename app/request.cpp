#include "app/request.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <limits>

#include "app/arguments.hpp"
#include "input/base64.hpp"
#include "input/text.hpp"
#include "input/uploads.hpp"
#include "postprocess/zip.hpp"
#include "service/worker.hpp"

namespace shaftflex::app {
namespace {

namespace fs = std::filesystem;
using model::InputError;
using nlohmann::json;

/// The name under which a request's case is read.
constexpr const char* case_file = "case";

json parse_body(const std::string& text) {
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

json take(json& body, std::string_view key) {
  json value = body.contains(key) ? std::move(body[std::string(key)]) : json();
  body.erase(std::string(key));
  return value;
}

std::string text_of(const json& value) {
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::map<std::string, std::string> read_files(json files) {
  const auto malformed = [] {
    return InputError(R"("files" must map each name to its text, or to {"base64": "…"})");
  };
  if (!files.is_null() && !files.is_object()) {
    throw malformed();
  }
  std::map<std::string, std::string> uploads;
  for (const auto& file : files.items()) {
    json contents =
        file.value().is_object() ? take(file.value(), "base64") : std::move(file.value());
    if (!contents.is_string()) {
      throw malformed();
    }
    auto& text = contents.get_ref<std::string&>();
    uploads[file.key()] =
        file.value().is_object() ? input::from_base64(std::move(text)) : std::move(text);
  }
  return uploads;
}

std::string joined(const json& list) {
  std::vector<std::string> items;
  for (const json& item : list) {
    items.push_back(text_of(item));
  }
  return fmt::format("{}", fmt::join(items, ","));
}

void add_flag(const Flag& flag, const json& value, std::vector<std::string>& arguments) {
  const auto add = [&](const std::string& text) {
    arguments.push_back(fmt::format("--{}={}", flag.name, text));
  };
  if (flag.value.empty() != value.is_boolean() ||
      (value.is_object() && !flag.value.starts_with("KEY="))) {
    throw InputError(fmt::format("\"{}\" takes {}", flag.name,
                                 flag.value.empty() ? "true or false" : flag.value));
  }
  if (value.is_boolean()) {
    arguments.insert(arguments.end(), value == true ? 1 : 0, fmt::format("--{}", flag.name));
  } else if (value.is_object()) {
    for (const auto& item : value.items()) {
      const bool lists_variants = flag.name == "vary" && item.value().is_array();
      add(item.key() + '=' + (lists_variants ? joined(item.value()) : text_of(item.value())));
    }
  } else if (value.is_array() && flag.value.starts_with("KEY=")) {
    for (const json& item : value) {
      add(text_of(item));
    }
  } else {
    add(value.is_array() ? joined(value) : text_of(value));
  }
}

/// The command line that says the same. What is left of the body must be the command's flags.
std::vector<std::string> to_arguments(const Command& command, json body) {
  std::vector<std::string> operands{"--"};
  std::vector<std::string_view> known{"files", "download", "figures"};
  for (const std::string_view key : command.operand_keys) {
    if (const json value = take(body, known.emplace_back(key)); !value.is_null()) {
      operands.push_back(text_of(value));
    }
  }
  if (operands.size() == 1 && command.operands.starts_with("CASE")) {
    throw InputError(R"("case" is missing; POST /v1/new gives one to start from)");
  }
  const std::vector<Flag> flags = command.served_flags();
  std::ranges::transform(flags, std::back_inserter(known), &Flag::name);
  std::vector<std::string> arguments;
  for (const auto& item : body.items()) {
    const std::string name = input::replace_all(item.key(), "_", "-");
    const auto flag = std::ranges::find(flags, name, &Flag::name);
    if (flag == flags.end()) {
      throw InputError(fmt::format("unknown key {} in the request; {}", input::quoted(item.key()),
                                   input::suggest(name, known)));
    }
    if (!item.value().is_null()) {
      add_flag(*flag, item.value(), arguments);
    }
  }
  arguments.insert(arguments.end(), operands.begin(), operands.end());
  return arguments;
}

service::Reply file_from(const fs::path& folder, const std::string& name) {
  if (name == "results.zip") {
    return {service::ok, postprocess::zip_of(folder), name};
  }
  std::vector<std::string> names{"results.zip"};
  for (const auto& file : fs::recursive_directory_iterator(folder)) {
    if (file.is_regular_file() &&
        names.emplace_back(file.path().lexically_relative(folder)) == name) {
      return {service::ok, input::read_bytes(file.path(), std::numeric_limits<std::size_t>::max()),
              file.path().filename()};
    }
  }
  throw InputError(
      fmt::format("there is no {} to download; {}", input::quoted(name),
                  input::suggest(name, std::vector<std::string_view>(names.begin(), names.end()))));
}

service::Reply execute(const Command& command, json body, const model::Progress& progress) {
  std::map<std::string, std::string> files = read_files(take(body, "files"));
  if (body.contains("case") && !body["case"].is_null()) {
    if (!body["case"].is_object() && !body["case"].is_string()) {
      throw InputError(
          R"("case" must be an object with a case's keys, or the text of a case file)");
    }
    files[case_file] = text_of(std::exchange(body["case"], case_file));
  }
  const json download = take(body, "download");
  const bool with_figures = take(body, "figures") == true;
  Invocation invocation = parse_arguments(command, to_arguments(command, std::move(body)));
  invocation.progress = progress;
  invocation.served = true;
  if (with_figures) {
    invocation.figures.emplace();
  }
  std::shared_ptr<const fs::path> scratch;
  if (download.is_null()) {
    invocation.flags["no-files"] = {""};
  } else {
    scratch.reset(new fs::path(service::make_scratch_folder()), [](const fs::path* folder) {
      std::error_code ignored;
      fs::remove_all(*std::unique_ptr<const fs::path>(folder), ignored);
    });
    invocation.flags["out"] = {scratch->string()};
  }

  Outcome outcome = [&] {
    const input::Uploads uploads(std::move(files));
    return command.execute(invocation);
  }();
  if (scratch) {
    invocation.save(outcome);
    return file_from(*scratch, text_of(download));
  }
  if (invocation.figures) {
    outcome.result["figures"] = std::move(*invocation.figures);
  }
  return {service::ok, outcome.result.dump(-1, ' ', false, json::error_handler_t::replace)};
}

/// A case that came as an object has no lines to speak of.
std::string without_line(const std::string& message) {
  const std::string line = fmt::format("{}:1: ", case_file);
  return message.starts_with(line) ? message.substr(line.size()) : message;
}

}  // namespace

service::Reply answer(const service::Request& request, const model::Progress& progress) {
  try {
    const Command command = find_command(request.command);
    if (!command.served) {
      throw InputError(fmt::format("{} can be run from the command line only", command.name));
    }
    return execute(command, parse_body(request.body), progress);
  } catch (const input::KeyError& error) {
    return service::refusal(service::bad_request, without_line(error.what()), error.path);
  } catch (const InputError& error) {
    return service::refusal(service::bad_request, without_line(error.what()));
  } catch (...) {
    return service::refusal(service::unfinished, why_unfinished());
  }
}

}  // namespace shaftflex::app
