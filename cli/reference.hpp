#pragma once

#include "api/command.hpp"

namespace shaftflex::cli {

/// Every option and result key as Markdown: docs/command-reference.md.
std::string reference_page(std::span<const api::Command> commands);

}  // namespace shaftflex::cli
