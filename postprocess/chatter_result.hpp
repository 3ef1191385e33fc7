#pragma once

#include "dynamics/chatter.hpp"
#include "postprocess/output_folder.hpp"
#include "postprocess/result.hpp"

/// Where no width of cut chatters, a limit is null.
namespace shaftflex::postprocess {

Json chatter_to_json(const dynamics::Chatter& chatter);

/// Writes the curves as CSV, the modes as VTK, and report.html.
void write_chatter_files(const dynamics::Chatter& chatter, const Json& result,
                         std::string_view summary, OutputFolder& folder);

}  // namespace shaftflex::postprocess
