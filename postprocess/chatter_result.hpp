#pragma once

#include "dynamics/chatter.hpp"
#include "postprocess/output_folder.hpp"
#include "postprocess/result.hpp"

/// Where no width of cut chatters, a limit is null.
namespace shaftflex::postprocess {

Json chatter_to_json(const dynamics::Chatter& chatter);

/// What the report draws besides.
Json chatter_figures(const dynamics::Chatter& chatter);

/// Writes the curves as CSV, and the modes as VTK.
void write_chatter_files(const dynamics::Chatter& chatter, const Json& result,
                         OutputFolder& folder);

}  // namespace shaftflex::postprocess
