#pragma once

#include <span>

#include "model/embedded_file.hpp"

namespace shaftflex::app {

/// index.html, page.css and the bundled scripts of page/.
std::span<const model::EmbeddedFile> page_files();

}  // namespace shaftflex::app
