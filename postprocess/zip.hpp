#pragma once

#include <filesystem>
#include <string>

namespace shaftflex::postprocess {

/// All the files under a folder, as the bytes of a ZIP archive. Throws RunError.
std::string zip_of(const std::filesystem::path& folder);

}  // namespace shaftflex::postprocess
