#pragma once

#include "worker/task.hpp"

namespace shaftflex::program {

/// Does a task in this process, as a worker does. Every failure is an answer.
worker::Answer perform(worker::Task task, const model::Progress& progress = model::no_progress);

}  // namespace shaftflex::program
