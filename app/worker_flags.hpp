#pragma once

#include "app/command.hpp"
#include "service/worker.hpp"

/// The flags of the commands that keep worker processes.
namespace shaftflex::app {

/// --workers, --time-limit and --memory-limit, after a command's own flags.
std::vector<Flag> with_worker_flags(std::vector<Flag> own);

std::size_t read_workers(const Invocation& invocation);
service::Caps read_caps(const Invocation& invocation);

}  // namespace shaftflex::app
