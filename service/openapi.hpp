#pragma once

#include "schema/type.hpp"

namespace shaftflex::service {

/// The routes as OpenAPI 3.1, from the commands' options and results, and the case's keys.
schema::Json openapi();

}  // namespace shaftflex::service
