#include "app/cli.hpp"

#include <unistd.h>
#include <iostream>

#include "app/arguments.hpp"
#include "app/errand.hpp"
#include "app/manual.hpp"
#include "app/progress_bar.hpp"
#include "app/request.hpp"
#include "input/text.hpp"
#include "solver/cluster.hpp"

namespace shaftflex::app {
namespace {

ExitStatus execute(const Command& command, Invocation& invocation, std::ostream& out,
                   std::ostream& err) {
  ProgressBar bar(err, &err == &std::cerr && isatty(STDERR_FILENO) != 0);
  invocation.progress = [&bar](std::string_view stage, double fraction) {
    bar.show(stage, fraction);
  };
  invocation.announce = [&err](std::string_view text) { err << text << std::endl; };
  const Outcome outcome = command.execute(invocation);
  bar.clear();

  const bool json = invocation.has("json");
  invocation.save(outcome);
  out << (json ? postprocess::to_text(outcome.result) : outcome.text) << std::flush;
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
  if (first == "--man-page" || first == "--bash-completion") {
    out << (first == "--man-page" ? man_page() : bash_completion());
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
  if (arguments.size() == 1 && arguments.front() == service::worker_argument) {
    answer(
        {"run",
         R"({"case": "material.name = 'C45'\nclamping.scheme = 'chuck'\nsegment = [{length = 9, diameter = 3}]"})"});  // to warm up
    service::work(answer);
    return 0;
  }
  const solver::Cluster cluster;
  if (!cluster.leads()) {
    solver::Cluster::serve(errand_runner());
    return 0;
  }
  ExitStatus status = ExitStatus::unfinished;
  try {
    status = dispatch(arguments, out, err);
  } catch (const model::InputError& error) {
    err << error.what() << '\n';
    status = ExitStatus::bad_input;
  } catch (...) {
    err << "could not finish: " << why_unfinished() << '\n';
  }
  return static_cast<int>(status);
}

}  // namespace shaftflex::app
