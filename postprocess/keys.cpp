#include "postprocess/commands.hpp"

namespace shaftflex::postprocess {

Presentation presentation_of(const api::KeysResult& result) {
  return {.summary = [&] { return result.text; }};
}

}  // namespace shaftflex::postprocess
