#include "postprocess/report.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cassert>

#include "input/text.hpp"
#include "schema/json.hpp"

namespace shaftflex::postprocess {
namespace {

std::string html_text(std::string_view text) {
  const std::string escaped = input::replace_all(std::string(text), "&", "&amp;");
  return input::replace_all(input::replace_all(escaped, "<", "&lt;"), ">", "&gt;");
}

/// JSON without a "<", so that nothing in it can end the script element that holds it.
std::string script_text(const Json& value) {
  return input::replace_all(schema::to_line(value), "<", "\\u003c");
}

}  // namespace

std::string_view report_file(std::string_view name) {
  const auto file = std::ranges::find(report_files(), name, &model::EmbeddedFile::name);
  assert(file != report_files().end());
  return file->contents;
}

std::string report_html(std::string_view title, const Json& result, const Json& figures,
                        std::string_view summary) {
  return fmt::format(
      fmt::runtime(report_file("page.html")),
      fmt::arg("title", html_text(title.empty() ? "shaftflex report" : input::printable(title))),
      fmt::arg("style", report_file("report.css")), fmt::arg("summary", html_text(summary)),
      fmt::arg("result", script_text(result)), fmt::arg("figures", script_text(figures)),
      fmt::arg("plotly", report_file("plotly-gl3d.min.js")),
      fmt::arg("script", report_file("report.js")));
}

}  // namespace shaftflex::postprocess
