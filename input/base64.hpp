#pragma once

#include <string>
#include <string_view>

namespace shaftflex::input {

std::string to_base64(std::string_view bytes);

/// Line breaks are skipped. Throws InputError if it is not base64.
std::string from_base64(std::string text);

}  // namespace shaftflex::input
