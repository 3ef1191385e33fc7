#pragma once

#include "postprocess/result.hpp"
#include "study/sweep.hpp"

namespace shaftflex::postprocess {

/// What a study keeps of the result of `run`.
Json study_row(const nlohmann::json& run);

/// The result of `study`, as docs/study.md describes it.
Json study_result(const input::LoadedCase& loaded, const study::Variants& variants,
                  study::Sweep sweep);

std::string study_summary(const Json& result);

std::string variants_csv(const Json& result);

}  // namespace shaftflex::postprocess
