#pragma once

#include <string_view>

namespace shaftflex::program {

/// The life of a worker in one of worker::Launch's roles, until whoever started it has gone.
/// Gives the exit status.
int work_as(std::string_view role_name);

}  // namespace shaftflex::program
