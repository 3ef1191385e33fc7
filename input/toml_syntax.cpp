#include <fmt/format.h>
#include <toml++/toml.h>
#include <sstream>

#include "input/syntax.hpp"
#include "input/text.hpp"
#include "model/limits.hpp"

namespace shaftflex::input {
namespace {

using model::InputError;
using nlohmann::json;

/// The position just past the string or comment that opens at `start`.
std::size_t skip_text(std::string_view text, std::size_t start) {
  const char opener = text[start];
  const bool multiline = opener != '#' && text.substr(start, 3) == std::string(3, opener);
  const std::string closer = opener == '#' ? "\n" : std::string(multiline ? 3 : 1, opener);
  for (std::size_t i = start + (multiline ? 3 : 1); i < text.size(); ++i) {
    if (text[i] == '\n' && !multiline) {
      return i;
    }
    if (text.substr(i, closer.size()) == closer) {
      return multiline ? std::min(text.find_first_not_of(opener, i), text.size()) : i + 1;
    }
    i += opener == '"' && text[i] == '\\' ? 1 : 0;
  }
  return text.size();
}

/// toml++ recurses once for each bracket and each part of a dotted key, so count those first.
void refuse_deep_nesting(const TextFile& file) {
  const std::string_view text = file.text;
  std::size_t brackets = 0;
  std::size_t dots = 0;
  for (std::size_t i = 0; i < text.size();) {
    const char letter = text[i];
    if (letter == '"' || letter == '\'' || letter == '#') {
      i = skip_text(text, i);
      continue;
    }
    brackets += letter == '[' || letter == '{' ? 1 : 0;
    brackets -= (letter == ']' || letter == '}') && brackets > 0 ? 1 : 0;
    dots = letter == '\n' || letter == '=' || letter == ',' ? 0 : dots + (letter == '.' ? 1 : 0);
    if (brackets + dots > model::limits::nesting) {
      const std::size_t line = 1 + std::ranges::count(text.substr(0, i), '\n');
      throw InputError(
          model::Place{file.name, line},
          fmt::format("nested deeper than the limit of {} levels", model::limits::nesting));
    }
    ++i;
  }
}

json convert(const toml::node& node, const std::string& path, Document& document) {
  const auto origin = [&](const toml::source_region& source) {
    return model::Place{document.name, source.begin.line};
  };
  document.origins.try_emplace(path, origin(node.source()));

  if (const toml::table* table = node.as_table()) {
    json object = json::object();
    for (const auto& [key, value] : *table) {
      const std::string name = lower_case(key.str());
      if (object.contains(name)) {
        throw InputError(origin(key.source()),
                         fmt::format("the key {} is given twice", input::quoted(name)), "keep one");
      }
      object[name] = convert(value, join_path(path, name.substr(0, 64)), document);
    }
    return object;
  }
  if (const toml::array* array = node.as_array()) {
    json list = json::array();
    for (const toml::node& item : *array) {
      list.push_back(convert(item, join_path(path, std::to_string(list.size() + 1)), document));
    }
    return list;
  }
  if (const auto* text = node.as_string()) {
    return text->get();
  }
  if (const auto* flag = node.as_boolean()) {
    return flag->get();
  }
  if (const auto* integer = node.as_integer()) {
    return integer->get();
  }
  if (const auto* number = node.as_floating_point()) {
    return number->get();
  }
  std::ostringstream date;
  node.visit([&](const auto& value) { date << value; });
  return date.str();
}

/// Most slips are a value that needed quotes: 40 mm, 22,5 or chuck.
std::string remedy(std::string_view line) {
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) {
    return {};
  }
  const std::string_view value = trim(split(line.substr(equals + 1), '#')[0]);
  if (value.empty() || value.find_first_of("\"'[{") != std::string_view::npos) {
    return {};
  }
  if (value.find("\u201C") != std::string_view::npos ||
      value.find("\u201D") != std::string_view::npos) {
    return "use straight quotes (\")";
  }
  return fmt::format("text, and a number with a unit or a comma, go in quotes: {} = {}",
                     printable(trim(line.substr(0, std::min<std::size_t>(equals, 60)))),
                     input::quoted(value));
}

}  // namespace

Document parse_toml(const TextFile& file) {
  refuse_deep_nesting(file);
  Document document{.name = file.name};
  try {
    // Text pasted from a web page brings no-break spaces.
    document.root = convert(toml::parse(replace_all(file.text, "\u00A0", " ")), "", document);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    const std::vector<std::string_view> lines = split(file.text, '\n');
    const std::string_view description = error.description();
    const bool repeated = description.find("redefine") != std::string_view::npos;
    throw InputError(model::Place{file.name, line}, printable(description),
                     repeated                            ? "keep one"
                     : line >= 1 && line <= lines.size() ? remedy(lines[line - 1])
                                                         : "");
  }
  return document;
}

}  // namespace shaftflex::input
