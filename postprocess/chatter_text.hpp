#pragma once

#include "api/chatter.hpp"

namespace shaftflex::postprocess {

std::string chatter_summary(const api::ChatterResult& result);

}  // namespace shaftflex::postprocess
