#include "postprocess/presentation.hpp"

#include "postprocess/commands.hpp"
#include "postprocess/report.hpp"
#include "schema/json.hpp"

namespace shaftflex::postprocess {
namespace {

template <class OwnResult>
void present_if_own(const api::Result& result, Presentation& presentation) {
  if (const auto* own = dynamic_cast<const OwnResult*>(&result)) {
    presentation = presentation_of(*own);
  }
}

template <auto... functions>
Presentation present_any(const api::Result& result, api::CommandList<functions...> /*list*/) {
  Presentation presentation;
  (present_if_own<typename decltype(api::Signature(functions))::Result>(result, presentation), ...);
  return presentation;
}

}  // namespace

Presentation present(const api::Result& result) {
  return present_any(result, api::AllCommands());
}

void save(const api::Result& result, OutputFolder* folder, const model::Progress& progress) {
  const Presentation presentation = present(result);
  if (folder != nullptr) {
    const Json json = schema::to_json(result);
    if (presentation.write_files) {
      presentation.write_files(*folder, progress);
    }
    if (presentation.report_title) {
      folder->write("report.html", report_html(*presentation.report_title, json,
                                               presentation.figures(), presentation.summary()));
    }
    folder->write("result.json", schema::to_text(json));
  }
  if (presentation.write_elsewhere) {
    presentation.write_elsewhere();
  }
  if (folder != nullptr) {
    folder->commit();
  }
}

}  // namespace shaftflex::postprocess
