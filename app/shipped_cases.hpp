#pragma once

#include <span>

#include "model/embedded_file.hpp"

namespace shaftflex::app {

/// The TOML files of cases/.
std::span<const model::EmbeddedFile> shipped_cases();

inline std::string_view template_name(const model::EmbeddedFile& file) {
  return file.name.substr(0, file.name.rfind('.'));
}

}  // namespace shaftflex::app
