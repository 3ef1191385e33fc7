// The one executable: the command line, the service, or a worker for any front end.
#include <iostream>

#include "cli/cli.hpp"
#include "program/worker_main.hpp"
#include "schema/json.hpp"
#include "service/openapi.hpp"
#include "service/serve.hpp"
#include "worker/executors.hpp"

int main(int argc, char** argv) {
  using namespace shaftflex;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() == 2 && arguments[0] == worker::worker_flag) {
    return program::work_as(arguments[1]);
  }
  if (arguments == std::vector<std::string>{"--openapi"}) {
    return std::cout << schema::to_text(service::openapi()) << std::flush ? 0 : 1;
  }
  std::vector<api::Command> commands(api::commands().begin(), api::commands().end());
  commands.push_back(api::command_of<service::serve>());
  return cli::run(commands, arguments, std::cout, std::cerr);
}
