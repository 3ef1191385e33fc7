#pragma once

#include "input/document.hpp"
#include "model/profile.hpp"

namespace shaftflex::input {

/// Throws InputError, at the offending key, unless the segments make one body.
void check_segments(const model::Profile& profile, const Document& document);

}  // namespace shaftflex::input
