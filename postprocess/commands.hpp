#pragma once

#include "api/commands.hpp"
#include "postprocess/presentation.hpp"

/// One for each command, in the file of its name.
namespace shaftflex::postprocess {

Presentation presentation_of(const api::AdviseResult& result);
Presentation presentation_of(const api::ChatterResult& result);
Presentation presentation_of(const api::CheckResult& result);
Presentation presentation_of(const api::CompensateResult& result);
Presentation presentation_of(const api::DynamicsResult& result);
Presentation presentation_of(const api::EllipsoidResult& result);
Presentation presentation_of(const api::FitResult& result);
Presentation presentation_of(const api::KeysResult& result);
Presentation presentation_of(const api::NewResult& result);
Presentation presentation_of(const api::RunResult& result);
Presentation presentation_of(const api::StudyResult& result);
Presentation presentation_of(const api::VerifyResult& result);

}  // namespace shaftflex::postprocess
