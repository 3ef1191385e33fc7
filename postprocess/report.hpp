#pragma once

#include "model/embedded_file.hpp"
#include "postprocess/presentation.hpp"

namespace shaftflex::postprocess {

/// One HTML file that needs nothing else. The scripts of web/report/ lay it out by
/// result["command"], from the result and from `figures`: what is drawn, but too bulky for
/// result.json. `summary` is shown where scripts are switched off.
std::string report_html(std::string_view title, const Json& result, const Json& figures,
                        std::string_view summary);

/// One of report_files().
std::string_view report_file(std::string_view name);

/// The page, its style, the bundled scripts of web/report/, and plotly.js.
std::span<const model::EmbeddedFile> report_files();

}  // namespace shaftflex::postprocess
