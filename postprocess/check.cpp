#include <fmt/format.h>

#include "input/case_writer.hpp"
#include "input/text.hpp"
#include "postprocess/commands.hpp"
#include "postprocess/text.hpp"

namespace shaftflex::postprocess {

Presentation presentation_of(const api::CheckResult& result) {
  const auto case_file = [&subject = result.subject] {
    const std::string heading =
        case_heading(subject) + fmt::format("Volume {} mm³. The case is valid, and resolves to:",
                                            significant(subject.volume_mm3, 6));
    return fmt::format("# {}\n\n{}", input::replace_all(heading, "\n", "\n# "),
                       input::to_toml(subject.set_up.keys));
  };
  return {.summary = case_file,
          .write_files = [=](OutputFolder& folder, const model::Progress& /*progress*/) {
            folder.write("case.toml", case_file());
          }};
}

}  // namespace shaftflex::postprocess
