#pragma once

#include <span>

#include "model/embedded_file.hpp"

namespace shaftflex::service {

/// index.html, page.css and the bundled scripts of web/page/.
std::span<const model::EmbeddedFile> page_files();

}  // namespace shaftflex::service
