#pragma once

#include "input/document.hpp"
#include "model/case.hpp"

namespace shaftflex::input {

/// Throws InputError if supports, rests and fixed loads contradict each other, the shaft or the
/// cut. Returns warnings about keys that have no effect, and rests that may be in the way.
std::vector<std::string> check_workholding(const model::Case& job, const Document& document);

}  // namespace shaftflex::input
