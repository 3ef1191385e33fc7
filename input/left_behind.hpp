#pragma once

#include "input/document.hpp"

namespace shaftflex::input {

/// A key that is left out follows another, as end_bore follows bore and the moduli follow the
/// material's name. A resolved case spells them all out, so they no longer do. This warns of each
/// that Document::set has left behind.
std::vector<std::string> left_behind(const Document& document);

}  // namespace shaftflex::input
