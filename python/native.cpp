// shaftflex._native: what the generated functions of the Python package call.
#include <pybind11/pybind11.h>

#include <fmt/format.h>
#include <cmath>

#include "api/option_reader.hpp"
#include "input/text.hpp"
#include "model/limits.hpp"
#include "python/released_gil.hpp"
#include "schema/json.hpp"
#include "schema/json_schema.hpp"
#include "worker/guest.hpp"

namespace shaftflex::python {
namespace {

namespace py = pybind11;
using schema::Json;

const std::filesystem::path program = worker::program_beside(&program, SHAFTFLEX_PROGRAM_PATHS);

/// model="beam", or set={"cut.tolerance": "0.02"}.
std::string as_keyword(std::string_view option, std::string_view value) {
  if (value.empty()) {
    return std::string(option);
  }
  const auto literal = [](std::string_view text) {
    const bool bare = Json::parse(text, nullptr, /*allow_exceptions=*/false).is_number();
    return bare ? std::string(text) : fmt::format("\"{}\"", text);
  };
  const std::size_t equals = value.find('=');
  if (equals == std::string_view::npos) {
    return fmt::format("{}={}", option, literal(value));
  }
  return fmt::format("{}={{\"{}\": {}}}", option, value.substr(0, equals),
                     literal(value.substr(equals + 1)));
}

/// Of a str or a path, as the bytes that the file system would have.
std::string to_bytes(py::handle text) {
  return py::reinterpret_steal<py::bytes>(py::module_::import("os")
                                              .attr("fspath")(text)
                                              .attr("encode")("utf-8", "surrogateescape")
                                              .release());
}

py::str to_str(std::string_view bytes) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "replace"));
}

/// An InputError from this continues a sentence that starts with the option's name.
nlohmann::json to_json(py::handle value, std::size_t depth = 0) {
  if (depth > model::limits::nesting) {
    throw model::InputError(
        fmt::format(" is nested deeper than the limit of {} levels", model::limits::nesting));
  }
  if (value.is_none() || py::isinstance<py::bool_>(value)) {
    return value.is_none() ? nlohmann::json() : nlohmann::json(value.cast<bool>());
  }
  if (py::isinstance<py::str>(value) || py::hasattr(value, "__fspath__")) {
    return to_bytes(value);
  }
  // NumPy's arrays and numbers, and pandas's series; then our own results.
  for (const char* method : {"tolist", "to_dict"}) {
    if (py::hasattr(value, method)) {
      if (const py::object plain = value.attr(method)(); !plain.get_type().is(value.get_type())) {
        return to_json(plain, depth + 1);
      }
    }
  }
  if (py::hasattr(value, "__float__")) {
    const double number = py::float_(py::reinterpret_borrow<py::object>(value));
    if (py::isinstance<py::int_>(value) && std::abs(number) < 1e15) {
      return static_cast<std::int64_t>(number);
    }
    // JSON has no infinite number, which is a rigid spring.
    return std::isfinite(number) ? nlohmann::json(number)
                                 : nlohmann::json(fmt::format("{}", number));
  }
  if (py::hasattr(value, "keys")) {
    nlohmann::json object = nlohmann::json::object();
    for (const py::handle key : value.attr("keys")()) {
      object[to_bytes(py::str(key))] = to_json(value[key], depth + 1);
    }
    return object;
  }
  if (py::isinstance<py::bytes>(value) || !py::isinstance<py::iterable>(value)) {
    throw model::InputError(
        fmt::format(" cannot hold a value of the type {}", Py_TYPE(value.ptr())->tp_name));
  }
  nlohmann::json list = nlohmann::json::array();
  for (const py::handle item : value) {
    list.push_back(to_json(item, depth + 1));
  }
  return list;
}

py::object to_python(const Json& value) {
  if (value.is_object()) {
    py::dict object;
    for (const auto& [key, item] : value.get_ref<const Json::object_t&>()) {
      object[to_str(key)] = to_python(item);
    }
    return object;
  }
  if (value.is_array()) {
    py::list list;
    for (const Json& item : value) {
      list.append(to_python(item));
    }
    return list;
  }
  if (value.is_string()) {
    return to_str(value.get_ref<const std::string&>());
  }
  if (value.is_number()) {
    return value.is_number_float() ? py::cast(value.get<double>())
                                   : py::cast(value.get<std::int64_t>());
  }
  return value.is_null() ? py::none() : py::cast(value.get<bool>());
}

/// Text is split at its commas, which within a list would turn "12,5" into two values.
nlohmann::json with_whole_items(nlohmann::json values) {
  const auto would_split = [](const nlohmann::json& item) {
    const std::string text = item.is_string() ? item.get<std::string>() : "";
    return text.find(',') < text.find_first_of("[{\"'");
  };
  if (values.is_array() && std::any_of(values.begin(), values.end(), would_split)) {
    throw model::InputError(" has a comma within an item of its list",
                            "give one value in each, with a decimal point");
  }
  return values;
}

/// The order of a dict matters to assignments, and a JSON object has none.
nlohmann::json argument_for(const api::Option& option, py::handle value) try {
  using Shape = api::Option::Shape;
  if (option.shape == Shape::numbers || option.shape == Shape::triple) {
    return with_whole_items(to_json(value));
  }
  const bool varies = option.shape == Shape::variations;
  if ((!varies && option.shape != Shape::assignments) || !py::hasattr(value, "keys")) {
    return to_json(value);
  }
  nlohmann::json list = nlohmann::json::array();
  for (const py::handle key : value.attr("keys")()) {
    list.emplace_back()[to_bytes(py::str(key))] =
        varies ? with_whole_items(to_json(value[key])) : to_json(value[key]);
  }
  return list;
} catch (const model::InputError& error) {
  throw model::option_error(option.name, error.problem().cause, error.problem().remedy);
}

/// A str is the name of a file, unless it has several lines or starts as JSON does.
api::CaseText case_text_of(const py::object& value) {
  const std::string text = py::isinstance<py::str>(value) ? to_bytes(value) : "";
  return text.starts_with('{') || text.find('\n') != std::string::npos ? api::CaseText::contents
                                                                       : api::CaseText::file_name;
}

void read_arguments(const py::dict& arguments, api::Options& into) {
  const std::vector<api::Option> options = into.list();
  std::vector<std::string_view> given;
  for (const api::Option& option : options) {
    if (const py::object value = arguments[to_str(option.name)]; !value.is_none()) {
      api::read_option(option, argument_for(option, value), case_text_of(value));
      given.push_back(option.name);
    }
  }
  api::require_given(options, given);
}

/// Waits without the GIL, but takes it 50 times a second to let signal handlers run. One that
/// raises, as Ctrl-C's does, ends the worker.
worker::Answer perform(worker::Task task, const py::object& progress) {
  const auto tell = [&](std::string_view stage, double fraction) {
    if (!progress.is_none()) {
      progress(to_str(stage), fraction);
    }
  };
  const auto check_signals = [] {
    if (PyErr_CheckSignals() != 0) {
      throw py::error_already_set();
    }
  };
  ReleasedGil released;
  return worker::perform_as_guest(program, std::move(task),
                                  {[&](std::string_view stage, double fraction) {
                                     released.holding([&] { tell(stage, fraction); });
                                   },
                                   [&] {
                                     released.holding(check_signals);
                                     return std::string_view();
                                   }});
}

py::tuple call(const std::string& name, const py::dict& arguments, const py::object& out,
               const py::object& progress) {
  const api::Command& command = api::find_command(name);
  const std::unique_ptr<api::Options> options = command.make_options();
  read_arguments(arguments, *options);
  worker::Task task(command.name, *options, input::Files());
  task.with_summary = true;
  if (!out.is_none()) {
    task.results_folder = to_bytes(out);
  }
  const worker::Answer answer = perform(std::move(task), progress);
  const std::unique_ptr<api::Result> result = command.make_result();
  answer.unpack_result(*result);
  return py::make_tuple(to_python(schema::to_json(*result)), to_str(answer.summary));
}

/// What generate.py writes the functions and classes from.
py::object declarations() {
  Json commands;
  Json schemas = Json::object();
  for (const api::Command& command : api::commands()) {
    Json options = Json::array();
    const std::unique_ptr<api::Options> declared = command.make_options();
    for (const api::Option& option : declared->list()) {
      options.push_back({{"name", option.name},
                         {"schema", api::option_schema(option)},
                         {"is_file", option.shape == api::Option::Shape::file},
                         {"is_operand", option.is_operand},
                         {"is_required", option.is_required}});
    }
    schema::json_schema(*command.result_type, schemas);
    commands.push_back({{"name", command.name},
                        {"purpose", command.purpose},
                        {"options", std::move(options)},
                        {"result", command.result_type->name()}});
  }
  return to_python({{"version", api::version()}, {"commands", commands}, {"schemas", schemas}});
}

void raise(const char* type_name, const model::Problem& problem) {
  const auto or_none = [](const std::string& text) -> py::object {
    return text.empty() ? py::object(py::none()) : to_str(text);
  };
  const py::object type = py::module_::import("shaftflex._errors").attr(type_name);
  const py::object error = type(to_str(problem.message(as_keyword)));
  error.attr("cause") = to_str(model::worded(problem.cause, as_keyword));
  error.attr("remedy") = or_none(model::worded(problem.remedy, as_keyword));
  error.attr("key") = or_none(problem.key);
  error.attr("option") = or_none(problem.option.empty() ? problem.place.option : problem.option);
  error.attr("file") = or_none(problem.place.file);
  error.attr("line") =
      problem.place.line == 0 ? py::object(py::none()) : py::int_(problem.place.line);
  PyErr_SetObject(type.ptr(), error.ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const model::InputError& error) {
    raise("InputError", error.problem());
  } catch (const model::RunError& error) {
    raise("RunError", error.problem());
  }
}

}  // namespace
}  // namespace shaftflex::python

PYBIND11_MODULE(_native, module) {
  module.def("call", shaftflex::python::call);
  module.def("declarations", shaftflex::python::declarations);
  pybind11::register_local_exception_translator(shaftflex::python::translate);
}
