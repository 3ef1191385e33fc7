// tests/released/ holds results as each release saved them, named VERSION-CASE.json. None is
// edited.
#include <gmock/gmock.h>

#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/program.hpp"
#include "tests/fixtures/scratch_folder.hpp"

namespace shaftflex::cli {
namespace {

using nlohmann::json;

TEST(Released, ResultsOpenWholeAndKeepEveryKey) {
  for (const auto& file :
       std::filesystem::directory_iterator(fixtures::source_path("tests/released"))) {
    SCOPED_TRACE(file.path());
    const json saved = json::parse(fixtures::read_file(file.path())).flatten();
    const json now =
        fixtures::result_of({"run", file.path(), "--model", "beam", "--stations", "3"}).flatten();
    for (const auto& item : saved.items()) {
      ASSERT_TRUE(now.contains(item.key())) << item.key();
      if (item.key().starts_with("/case/")) {
        EXPECT_EQ(now[item.key()], item.value()) << item.key();
      }
    }
  }
}

}  // namespace
}  // namespace shaftflex::cli
