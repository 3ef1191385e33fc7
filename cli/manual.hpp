#pragma once

#include "api/command.hpp"

/// Help on all the commands at once, made from their own declarations.
namespace shaftflex::cli {

/// What `shaftflex --help` prints.
std::string overview(std::span<const api::Command> commands);

/// shaftflex(1), in troff.
std::string man_page(std::span<const api::Command> commands);

/// For bash, and for zsh after bashcompinit.
std::string bash_completion(std::span<const api::Command> commands);

}  // namespace shaftflex::cli
