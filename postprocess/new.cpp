#include <fmt/format.h>

#include "postprocess/commands.hpp"

namespace shaftflex::postprocess {

Presentation presentation_of(const api::NewResult& result) {
  return {.summary = [&] {
    std::string text = result.starter ? result.starter->text : "";
    for (const auto& [name, title] : result.templates) {
      text += fmt::format("{:<22}{}\n", name, title);
    }
    return text;
  }};
}

}  // namespace shaftflex::postprocess
