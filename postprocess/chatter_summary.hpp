#pragma once

#include "postprocess/result.hpp"

namespace shaftflex::postprocess {

std::string chatter_summary(const Json& result);

}  // namespace shaftflex::postprocess
