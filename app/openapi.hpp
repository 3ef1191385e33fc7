#pragma once

#include "postprocess/result.hpp"

namespace shaftflex::app {

/// The routes of `serve` as OpenAPI 3.1, from the commands' flags and the case's keys.
postprocess::Json openapi();

}  // namespace shaftflex::app
