#pragma once

#include "postprocess/presentation.hpp"
#include "schema/json.hpp"

namespace shaftflex::postprocess {

/// A list of like objects as RFC 4180 CSV, a row for each and a column for each number or text.
/// Text that a spreadsheet would take for a formula is kept as text by a leading apostrophe.
std::string to_csv(const Json& rows);

/// The same for a list of described records.
template <class Record>
std::string to_csv(const std::vector<Record>& rows) {
  return to_csv(schema::to_json(rows));
}

}  // namespace shaftflex::postprocess
