#pragma once

#include <ostream>

#include "api/command.hpp"

namespace shaftflex::cli {

/// The command line, given the arguments after the program's name. Returns the exit status.
int run(std::span<const api::Command> commands, const std::vector<std::string>& arguments,
        std::ostream& out, std::ostream& err) noexcept;

}  // namespace shaftflex::cli
