#include "api/command.hpp"

#include <algorithm>

#include "api/commands.hpp"
#include "input/text.hpp"

namespace shaftflex::api {
namespace {

template <auto... functions>
std::vector<Command> commands_of(CommandList<functions...> /*list*/) {
  return {command_of<functions>()...};
}

}  // namespace

std::span<const Command> commands() {
  static const std::vector<Command> all = commands_of(AllCommands());
  return all;
}

const Command& find_command(std::string_view name, std::span<const Command> among) {
  const auto found = std::ranges::find(among, name, &Command::name);
  if (found == among.end()) {
    std::vector<std::string_view> names;
    std::ranges::transform(among, std::back_inserter(names), &Command::name);
    throw model::InputError("unknown command " + input::quoted(name), input::suggest(name, names));
  }
  return *found;
}

model::Problem current_problem() {
  try {
    throw;
  } catch (const model::Error& error) {
    return error.problem();
  } catch (const std::bad_alloc&) {
    return {"out of memory", "ask for fewer stations or a coarser " + model::mention("accuracy")};
  } catch (const std::exception& error) {
    return {error.what()};
  } catch (...) {
    return {"a library failed without saying why"};
  }
}

}  // namespace shaftflex::api
