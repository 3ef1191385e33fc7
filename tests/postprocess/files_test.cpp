#include <gtest/gtest.h>

#include "postprocess/csv.hpp"
#include "postprocess/output_folder.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::postprocess {
namespace {

using fixtures::read_file;

TEST(Csv, TextStaysText) {
  EXPECT_EQ(to_csv(Json::array({{{"a", "=1+1"}, {"b", "x,\"y\""}, {"c", -2.5}, {"d", nullptr}}})),
            "a,b,c,d\n'=1+1,\"x,\"\"y\"\"\",-2.5,\n");
}

TEST(OutputFolder, ReplacesResultsOnlyOnCommitAndLeavesOtherFiles) {
  const fixtures::ScratchFolder scratch;
  const auto write = [&](const std::string& frame, bool commit) {
    OutputFolder folder(scratch / "");
    std::filesystem::create_directory(folder.staging() / "frames");
    folder.write("frames/" + frame, "");
    folder.write("result.json", frame);
    if (commit) {
      folder.commit();
    }
  };
  scratch.write("notes.txt", "mine");
  write("first", true);
  write("abandoned", false);
  EXPECT_EQ(read_file(scratch / "result.json"), "first");
  EXPECT_TRUE(std::filesystem::exists(scratch / "frames/first"));
  write("second", true);
  EXPECT_EQ(read_file(scratch / "result.json"), "second");
  EXPECT_FALSE(std::filesystem::exists(scratch / "frames/first"));
  EXPECT_EQ(read_file(scratch / "notes.txt"), "mine");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch / ""), {}), 3);
}

}  // namespace
}  // namespace shaftflex::postprocess
