#pragma once

#include <string>
#include <vector>

#include "input/case_reader.hpp"

namespace shaftflex::advice {

/// What a remedy did to a case, each as KEY=VALUE for --set.
std::vector<std::string> changes_between(const model::Case& before, const model::Case& after);

/// The case as a user would get it by those changes, checked like any other. Throws InputError.
input::LoadedCase with_changes(const input::LoadedCase& loaded,
                               const std::vector<std::string>& changes);

}  // namespace shaftflex::advice
