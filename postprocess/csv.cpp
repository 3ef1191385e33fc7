#include "postprocess/csv.hpp"

#include <fmt/format.h>

#include "input/text.hpp"

namespace shaftflex::postprocess {
namespace {

std::string text_cell(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) {
    text = '\'' + text;
  }
  const bool plain = text.find_first_of(",;\"\r\n") == std::string::npos;
  return plain ? text : '"' + input::replace_all(text, "\"", "\"\"") + '"';
}

std::string cell(const Json& value) {
  if (value.is_string()) {
    return text_cell(value.get<std::string>());
  }
  if (value.is_number()) {
    return fmt::format("{:.10g}", value.get<double>());
  }
  return value.is_null() ? "" : value.dump();
}

}  // namespace

std::string to_csv(const Json& rows) {
  std::string csv;
  for (const Json& row : rows) {
    std::vector<std::string> header;
    std::vector<std::string> cells;
    for (const auto& item : row.items()) {
      if (!item.value().is_structured()) {
        header.push_back(text_cell(item.key()));
        cells.push_back(cell(item.value()));
      }
    }
    if (csv.empty()) {
      csv = fmt::format("{}\n", fmt::join(header, ","));
    }
    csv += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return csv;
}

}  // namespace shaftflex::postprocess
