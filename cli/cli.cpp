#include "cli/cli.hpp"

#include <unistd.h>
#include <iostream>

#include "cli/arguments.hpp"
#include "cli/interrupt.hpp"
#include "cli/manual.hpp"
#include "cli/progress_bar.hpp"
#include "cli/reference.hpp"
#include "input/text.hpp"
#include "postprocess/presentation.hpp"
#include "schema/json.hpp"
#include "worker/executors.hpp"

namespace shaftflex::cli {
namespace {

enum class ExitStatus { done = 0, unfinished = 1, bad_input = 2, disagreement = 3 };

/// One run of the program.
struct Terminal {
  std::span<const api::Command> commands;
  const std::vector<std::string>& arguments;
  std::ostream& out;
  std::ostream& err;
};

std::optional<std::string> folder_for(const api::Options& options, const CommonFlags& common) {
  if (common.no_files || common.out) {
    return common.no_files ? std::nullopt : common.out;
  }
  const std::optional<std::string> name = options.results_name();
  return name ? std::optional(*name + "-results") : std::nullopt;
}

ExitStatus execute(const Terminal& terminal, const api::Command& command,
                   const api::Options& options, const CommonFlags& common) {
  const bool to_user = &terminal.err == &std::cerr;
  ProgressBar bar(terminal.err, to_user && isatty(STDERR_FILENO) != 0);
  const auto interim = [&](const std::string& answer, double seconds) {
    constexpr double long_wait = 3;  // s
    if (to_user && seconds > long_wait) {
      bar.say("so far: " + answer);
    }
  };
  std::optional<FirstInterrupt> interrupt;
  if (options.answers_early()) {
    interrupt.emplace();
  }
  const api::Context context{.monitor = {.progress = std::bind_front(&ProgressBar::show, &bar),
                                         .interim = interim,
                                         .interrupted = interrupt ? FirstInterrupt::came : nullptr},
                             .results_folder = folder_for(options, common),
                             .executors = worker::launched_with_others() ? worker::cluster_executors
                                                                         : worker::local_executors};
  // A folder that cannot be written is refused before the work, not after it.
  std::optional<postprocess::OutputFolder> folder;
  if (context.results_folder) {
    folder.emplace(*context.results_folder);
  }
  const std::unique_ptr<api::Result> result = command.execute(options, context);
  interrupt.reset();
  postprocess::save(*result, folder ? &*folder : nullptr, context.monitor.progress);
  bar.clear();

  if (common.json) {
    terminal.out << schema::to_text(schema::to_json(*result)) << std::flush;
  } else {
    terminal.out << postprocess::present(*result).summary();
    if (folder) {
      terminal.out << "Results are in " << input::printable(folder->path().string()) << '\n';
    }
    terminal.out.flush();
    for (const std::string& warning : result->warnings) {
      terminal.err << "warning: " << warning << '\n';
    }
  }
  if (!terminal.out) {
    throw model::RunError("the result could not be written to standard output");
  }
  return result->disagrees() ? ExitStatus::disagreement : ExitStatus::done;
}

/// What a first argument that is no command prints.
std::optional<std::string> about_the_program(const Terminal& terminal) {
  const std::string& first = terminal.arguments.front();
  if (first == "--help" || first == "-h" || first == "help") {
    return terminal.arguments.size() > 1
               ? help_text(api::find_command(terminal.arguments[1], terminal.commands))
               : overview(terminal.commands);
  }
  for (const auto& [flag, write] :
       {std::pair("--man-page", &man_page), std::pair("--bash-completion", &bash_completion),
        std::pair("--reference", &reference_page)}) {
    if (first == flag) {
      return write(terminal.commands);
    }
  }
  return first == "--version" ? std::optional("shaftflex " + std::string(api::version()) + '\n')
                              : std::nullopt;
}

ExitStatus dispatch(const Terminal& terminal) {
  if (terminal.arguments.empty()) {
    terminal.err << overview(terminal.commands);
    return ExitStatus::bad_input;
  }
  if (const std::optional<std::string> text = about_the_program(terminal)) {
    terminal.out << *text;
    return ExitStatus::done;
  }
  const api::Command& command = api::find_command(terminal.arguments.front(), terminal.commands);
  const std::unique_ptr<api::Options> options = command.make_options();
  CommonFlags common;
  parse_arguments(command, {terminal.arguments.begin() + 1, terminal.arguments.end()}, *options,
                  common);
  if (common.help) {
    terminal.out << help_text(command);
    return ExitStatus::done;
  }
  return execute(terminal, command, *options, common);
}

ExitStatus reporting_errors(std::ostream& err, const std::function<ExitStatus()>& work) {
  try {
    return work();
  } catch (const model::InputError& error) {
    err << error.what() << '\n';
    return ExitStatus::bad_input;
  } catch (...) {
    err << "could not finish: " << api::current_problem().message() << '\n';
    return ExitStatus::unfinished;
  }
}

}  // namespace

int run(std::span<const api::Command> commands, const std::vector<std::string>& arguments,
        std::ostream& out, std::ostream& err) noexcept {
  const auto lead = [&] {
    return reporting_errors(err, [&] { return dispatch({commands, arguments, out, err}); });
  };
  const auto join_cluster = [&] {
    ExitStatus status = ExitStatus::done;
    api::installed_elasticity().run_on_cluster([&] { status = lead(); }, worker::rank_executor());
    return status;
  };
  return static_cast<int>(worker::launched_with_others() ? reporting_errors(err, join_cluster)
                                                         : lead());
}

}  // namespace shaftflex::cli
