#pragma once

#include "advice/advise.hpp"
#include "postprocess/output_folder.hpp"
#include "postprocess/result.hpp"

namespace shaftflex::postprocess {

/// The result of `advise`, as docs/advice.md describes it.
Json advice_result(const input::LoadedCase& loaded, std::string_view model_name,
                   const advice::Advice& advice);

std::string advice_summary(const Json& result);

/// A case file for each option, or for the nearest, and the table of them.
void write_options(const Json& result, OutputFolder& folder);

}  // namespace shaftflex::postprocess
