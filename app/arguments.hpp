#pragma once

#include "app/command.hpp"

namespace shaftflex::app {

/// Those that every command takes.
std::vector<Flag> common_flags();
/// A command's own, and then those.
std::vector<Flag> all_flags(const Command& command);

/// Sorts the arguments after a command's name into its operands and flags. Throws InputError.
Invocation parse_arguments(const Command& command, const std::vector<std::string>& arguments);

std::string help_text(const Command& command);

}  // namespace shaftflex::app
