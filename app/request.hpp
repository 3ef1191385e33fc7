#pragma once

#include "service/message.hpp"

namespace shaftflex::app {

/// Runs a command from the JSON of a request, as docs/service.md describes it, in this process.
/// It reads only the files that the request brings, and leaves none behind.
service::Reply answer(const service::Request& request,
                      const model::Progress& progress = model::no_progress);

}  // namespace shaftflex::app
