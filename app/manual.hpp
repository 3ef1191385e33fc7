#pragma once

#include <string>

/// Help on all the commands at once, made from their own declarations.
namespace shaftflex::app {

/// What `shaftflex --help` prints.
std::string overview();

/// shaftflex(1), in troff.
std::string man_page();

/// For bash, and for zsh after bashcompinit.
std::string bash_completion();

}  // namespace shaftflex::app
