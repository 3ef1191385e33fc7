#pragma once

#include "input/document.hpp"
#include "model/case.hpp"

namespace shaftflex::input {

/// The case has a force law but no depth of cut, which a command that seeks one may supply.
class MissingDepth : public model::InputError {
 public:
  using InputError::InputError;
};

/// Gives the job the cut and force of a resolved case, and fills in the defaults of `resolved` that
/// depend on the law. Throws InputError if they do not fit the shaft or each other; returns
/// warnings.
std::vector<std::string> read_cut_and_force(nlohmann::ordered_json& resolved,
                                            const Document& document, model::Case& job);

}  // namespace shaftflex::input
