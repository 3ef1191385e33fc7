#include "app/arguments.hpp"

#include <fmt/format.h>
#include <boost/program_options.hpp>
#include <sstream>

#include "input/text.hpp"

namespace shaftflex::app {
namespace {

namespace options = boost::program_options;
using model::InputError;

options::options_description describe(const std::vector<Flag>& flags) {
  options::options_description description("Flags", 100, 60);
  for (const Flag& flag : flags) {
    const std::string name = flag.name == "help" ? "help,h" : std::string(flag.name);
    const std::string meaning(flag.meaning);
    if (flag.value.empty()) {
      description.add_options()(name.c_str(), meaning.c_str());
    } else {
      description.add_options()(name.c_str(),
                                options::value<std::string>()->value_name(std::string(flag.value)),
                                meaning.c_str());
    }
  }
  return description;
}

std::vector<options::option> tokenise(const std::vector<Flag>& flags,
                                      const std::vector<std::string>& arguments) {
  const options::options_description description = describe(flags);
  try {
    // No abbreviations: one that works today could clash with a later flag.
    return options::command_line_parser(arguments)
        .options(description)
        .style(options::command_line_style::unix_style ^
               options::command_line_style::allow_guessing)
        .run()
        .options;
  } catch (const options::unknown_option& error) {
    std::vector<std::string> names;
    names.reserve(flags.size());
    for (const Flag& flag : flags) {
      names.push_back(fmt::format("--{}", flag.name));
    }
    const std::string typed(input::split(error.get_option_name(), '=').front());
    throw InputError(fmt::format(
        "unknown flag {}; {}", input::quoted(typed),
        input::suggest(typed, std::vector<std::string_view>(names.begin(), names.end()))));
  } catch (const options::error& error) {
    throw InputError(error.what());
  }
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  std::vector<std::string_view> expected = input::split(command.operands, ' ');
  std::erase(expected, "");
  const std::string usage = fmt::format("usage: shaftflex {} {}", command.name, command.operands);
  if (operands.size() > expected.size()) {
    throw InputError(
        fmt::format("unexpected argument {}; {}", input::quoted(operands[expected.size()]), usage));
  }
  if (operands.size() < expected.size() && !expected[operands.size()].starts_with('[')) {
    throw InputError(fmt::format("{} is missing; {}", expected[operands.size()], usage));
  }
}

}  // namespace

std::vector<Flag> common_flags() {
  return {{"json", "", "print the result as JSON, and nothing else"},
          {"out", "DIR", "the folder for result files"},
          {"no-files", "", "write no files"},
          {"help", "", "print this help"}};
}

std::vector<Flag> all_flags(const Command& command) {
  std::vector<Flag> flags = command.flags;
  std::ranges::copy(common_flags(), std::back_inserter(flags));
  return flags;
}

Invocation parse_arguments(const Command& command, const std::vector<std::string>& arguments) {
  const std::vector<Flag> flags = all_flags(command);
  Invocation invocation;
  for (const options::option& option : tokenise(flags, arguments)) {
    const std::string value = option.value.empty() ? "" : option.value.front();
    if (option.string_key.empty()) {
      invocation.operands.push_back(value);
      continue;
    }
    const Flag& flag = *std::ranges::find(flags, option.string_key, &Flag::name);
    if (value.starts_with("--")) {
      throw InputError(fmt::format("--{0} needs a value: --{0} {1}", flag.name, flag.value));
    }
    if (invocation.has(flag.name) && !flag.repeatable && !flag.value.empty()) {
      throw InputError(fmt::format("--{} is given twice; keep one", flag.name));
    }
    invocation.flags[option.string_key].push_back(value);
  }
  if (!invocation.has("help")) {
    check_operands(command, invocation.operands);
  }
  return invocation;
}

std::string help_text(const Command& command) {
  std::ostringstream text;
  text << fmt::format("Usage: shaftflex {} {} [flags]\n\n{}\n\n", command.name, command.operands,
                      command.purpose)
       << describe(all_flags(command));
  return text.str();
}

}  // namespace shaftflex::app
