#pragma once

#include <nlohmann/json.hpp>

namespace shaftflex::input {

/// The keys of a case as JSON Schema 2020-12. What that cannot say is in x-quantity, x-unit (of a
/// bare number), x-same-as (the sibling that a key defaults to), x-aliases (the second names in an
/// enum) and x-schedule.
nlohmann::ordered_json case_schema();

}  // namespace shaftflex::input
