#include "meshing/step_file.hpp"

#include <fmt/format.h>
#include <Interface_Check.hxx>
#include <Interface_InterfaceModel.hxx>

#include <STEPControl_Reader.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <sstream>

#include "input/text.hpp"
#include "meshing/cad_shape.hpp"
#include "meshing/isolated.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"

namespace shaftflex::meshing {
namespace {

/// A reference to an entity that is not there.  The part would come out with faces missing.
bool has_loose_ends(const STEPControl_Reader& reader) {
  const auto check = reader.Model()->GlobalCheck(/*syntactic=*/true);
  for (int i = 1; i <= check->NbFails(); ++i) {
    if (std::string_view(check->CFail(i)).find("Unresolved") != std::string_view::npos) {
      return true;
    }
  }
  return false;
}

std::string length_unit(STEPControl_Reader& reader) {
  TColStd_SequenceOfAsciiString lengths;
  TColStd_SequenceOfAsciiString angles;
  TColStd_SequenceOfAsciiString solid_angles;
  reader.FileUnits(lengths, angles, solid_angles);
  return lengths.IsEmpty() ? "" : input::printable(input::lower_case(lengths.First().ToCString()));
}

/// The file's unit of length on one line, then its shapes. Empty if it is damaged.
std::string translate(const std::string& text) {
  STEPControl_Reader reader;
  std::istringstream stream(text);
  if (reader.ReadStream("part", stream) != IFSelect_RetDone || has_loose_ends(reader)) {
    return {};
  }
  reader.TransferRoots();
  return length_unit(reader) + '\n' + to_brep(reader.OneShape());
}

}  // namespace

StepSolid read_step(const model::StepFile& file) {
  const auto refuse = [&](std::string_view reason, const char* remedy) {
    return model::InputError(fmt::format("{} {}", file.name, reason), remedy);
  };
  const std::string text = file.read_text();
  if (text.substr(0, 4096).find("ISO-10303-21") == std::string::npos) {
    throw refuse("is not a STEP file",
                 "export the part as STEP (AP203, AP214 or AP242), uncompressed");
  }
  if (text.rfind("END-ISO-10303-21") == std::string::npos) {
    throw refuse("is truncated: it does not end with END-ISO-10303-21", "copy or export it again");
  }

  const std::string translated =
      IsolatedWork([&] { return translate(text); }, 120).wait().value_or("");
  if (translated.empty()) {
    throw refuse("is damaged: it has bad syntax or refers to entities that it lacks",
                 "export it again");
  }
  const std::size_t line_end = translated.find('\n');
  const TopoDS_Shape everything = from_brep(translated.substr(line_end + 1));
  const std::vector<TopoDS_Shape> solids = parts_of(everything, TopAbs_SOLID);
  if (solids.empty()) {
    throw parts_of(everything, TopAbs_FACE).empty()
        ? refuse("holds no solid, nor any surface", "export the part as a solid body")
        : refuse("holds surfaces but no solid", "stitch them in CAD and export a solid body");
  }
  if (solids.size() > 1) {
    throw refuse(fmt::format("is an assembly of {} solids", solids.size()),
                 "export the shaft alone, as one body");
  }
  if (const std::size_t faces = parts_of(solids[0], TopAbs_FACE).size();
      faces > model::limits::cad_faces) {
    throw refuse(fmt::format("has {} faces, and the limit is {}", faces, model::limits::cad_faces),
                 "suppress threads, knurls and lettering");
  }
  if (volume_of(solids[0]) <= 0) {
    throw refuse("holds a solid that encloses no volume", "repair it in CAD and export it again");
  }
  return {solids[0], translated.substr(0, line_end)};
}

}  // namespace shaftflex::meshing
