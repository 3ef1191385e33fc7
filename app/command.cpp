#include "app/command.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "input/text.hpp"
#include "postprocess/report.hpp"

namespace shaftflex::app {

Outcome outcome_of(postprocess::Json result, std::string (*summarise)(const postprocess::Json&)) {
  std::string text = summarise(result);
  return {std::move(result), std::move(text)};
}

std::optional<std::string> Invocation::value(std::string_view flag) const {
  return has(flag) ? std::optional(values(flag).back()) : std::nullopt;
}

std::vector<std::string> Invocation::values(std::string_view flag) const {
  const auto found = flags.find(flag);
  return found == flags.end() ? std::vector<std::string>() : found->second;
}

postprocess::OutputFolder* Invocation::output(const std::string& name) {
  if (!folder && !has("no-files")) {
    folder = std::make_unique<postprocess::OutputFolder>(value("out").value_or(name + "-results"));
  }
  return folder.get();
}

postprocess::OutputFolder* Invocation::output_if_asked() {
  return has("out") ? output("") : nullptr;
}

void Invocation::report(const Outcome& outcome,
                        const std::function<postprocess::Json()>& make_figures) {
  postprocess::Json drawn =
      make_figures && (folder || figures) ? make_figures() : postprocess::Json();
  if (folder) {
    folder->write("report.html", postprocess::report_html(outcome.result, drawn, outcome.text));
  }
  if (figures) {
    *figures = std::move(drawn);
  }
}

void Invocation::save(const Outcome& outcome) const {
  if (folder) {
    folder->write("result.json", postprocess::to_text(outcome.result));
    folder->commit();
  }
}

std::vector<Flag> Command::served_flags() const {
  std::vector<Flag> open = flags;
  std::erase_if(open, std::mem_fn(&Flag::local));
  return open;
}

std::vector<Command> commands() {
  return {run_command(),       advise_command(), compensate_command(), chatter_command(),
          dynamics_command(),  study_command(),  fit_command(),        verify_command(),
          ellipsoid_command(), serve_command(),  check_command(),      new_command(),
          keys_command()};
}

Command find_command(const std::string& name) {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    if (command.name == name) {
      return command;
    }
    names.push_back(command.name);
  }
  throw model::InputError(
      fmt::format("unknown command {}; {}", input::quoted(name), input::suggest(name, names)));
}

std::string why_unfinished() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return "out of memory; ask for fewer stations or a coarser --accuracy";
  } catch (const std::exception& error) {
    return error.what();
  } catch (...) {
    return "a library failed without saying why";
  }
}

}  // namespace shaftflex::app
