#include "app/cli.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <iostream>

#include "app/arguments.hpp"
#include "app/progress_bar.hpp"
#include "input/text.hpp"
#include "solver/cluster.hpp"

namespace shaftflex::app {
namespace {

std::vector<Command> commands() {
  return {run_command(),    compensate_command(), fit_command(),
          verify_command(), ellipsoid_command(),  dynamics_command(),
          check_command(),  new_command(),        keys_command()};
}

std::string overview() {
  std::string text =
      "Deflection and stiffness of shafts turned on a lathe.\n\n"
      "Usage: shaftflex COMMAND [flags]\n\n";
  for (const Command& command : commands()) {
    text += fmt::format("  {:<22}{}\n", fmt::format("{} {}", command.name, command.operands),
                        command.purpose);
  }
  return text +
         "\nStart with:  shaftflex new > shaft.toml && shaftflex run shaft.toml\n"
         "For a command's flags:  shaftflex COMMAND --help\n";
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

ExitStatus execute(const Command& command, Invocation& invocation, std::ostream& out,
                   std::ostream& err) {
  ProgressBar bar(err, &err == &std::cerr && isatty(STDERR_FILENO) != 0);
  invocation.progress = [&bar](std::string_view stage, double fraction) {
    bar.show(stage, fraction);
  };
  const Outcome outcome = command.execute(invocation);
  bar.clear();

  const bool json = invocation.has("json");
  const std::string result = json || invocation.folder ? postprocess::to_text(outcome.result) : "";
  if (invocation.folder) {
    invocation.folder->write("result.json", result);
    invocation.folder->commit();
  }
  out << (json ? result : outcome.text) << std::flush;
  if (!json) {
    if (invocation.folder) {
      out << "Results are in " << input::printable(invocation.folder->path().string()) << std::endl;
    }
    for (const auto& warning : outcome.result["warnings"]) {
      err << "warning: " << warning.get<std::string>() << '\n';
    }
  }
  if (!out) {
    throw model::RunError("the result could not be written to standard output");
  }
  return outcome.status;
}

ExitStatus dispatch(const std::vector<std::string>& arguments, std::ostream& out,
                    std::ostream& err) {
  if (arguments.empty()) {
    err << overview();
    return ExitStatus::bad_input;
  }
  const std::string& first = arguments.front();
  if (first == "--help" || first == "-h" || first == "help") {
    out << (arguments.size() > 1 ? help_text(find_command(arguments[1])) : overview());
    return ExitStatus::done;
  }
  if (first == "--version") {
    out << "shaftflex " << postprocess::version() << '\n';
    return ExitStatus::done;
  }
  const Command command = find_command(first);
  Invocation invocation = parse_arguments(command, {arguments.begin() + 1, arguments.end()});
  if (invocation.has("help")) {
    out << help_text(command);
    return ExitStatus::done;
  }
  return execute(command, invocation, out, err);
}

}  // namespace

int run_cli(const std::vector<std::string>& arguments, std::ostream& out,
            std::ostream& err) noexcept {
  const solver::Cluster cluster;
  if (!cluster.leads()) {
    solver::Cluster::serve();
    return 0;
  }
  ExitStatus status = ExitStatus::unfinished;
  try {
    status = dispatch(arguments, out, err);
  } catch (const model::InputError& error) {
    err << error.what() << '\n';
    status = ExitStatus::bad_input;
  } catch (const std::bad_alloc&) {
    err << "could not finish: out of memory; ask for fewer stations or a coarser --accuracy\n";
  } catch (const std::exception& error) {
    err << "could not finish: " << error.what() << '\n';
  } catch (...) {
    err << "could not finish: a library failed without saying why\n";
  }
  return static_cast<int>(status);
}

}  // namespace shaftflex::app
