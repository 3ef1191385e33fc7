#pragma once

#include <gtest/gtest.h>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Writer.hxx>

#include "input/text_file.hpp"
#include "meshing/make_shaft.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::meshing {

inline model::StepFile step_file(const std::string& path) {
  return {path, [path] { return input::decode(path, fixtures::read_file(path)).text; }};
}

/// Takes shapes through a STEP file.
class Cad : public testing::Test {
 protected:
  std::string save(const TopoDS_Shape& shape, const char* unit = "MM") const {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    STEPControl_Writer writer;
    Interface_Static::SetCVal("write.step.unit", unit);
    writer.Model(/*newone=*/true);
    writer.Transfer(shape, STEPControl_AsIs);
    writer.Write((scratch_ / "part.step").c_str());
    return scratch_ / "part.step";
  }

  model::Shaft import(const TopoDS_Shape& shape, bool reverse = false) const {
    return make_shaft({.step_file = step_file(save(shape)), .reverse = reverse});
  }

  std::string refusal(const std::string& text) const {
    return fixtures::input_error_of(
        [&] { make_shaft({.step_file = step_file(scratch_.write("bad.step", text))}); });
  }
  std::string refusal(const TopoDS_Shape& shape) const {
    return refusal(fixtures::read_file(save(shape)));
  }

 private:
  fixtures::ScratchFolder scratch_;
};

}  // namespace shaftflex::meshing
