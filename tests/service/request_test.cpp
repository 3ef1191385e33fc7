#include <gmock/gmock.h>

#include "input/base64.hpp"
#include "program/perform.hpp"
#include "service/message.hpp"
#include "tests/fixtures/cases.hpp"
#include "tests/fixtures/program.hpp"
#include "tests/fixtures/scratch_folder.hpp"
#include "worker/json_request.hpp"

namespace shaftflex::service {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string path(const std::string& name) {
  return fixtures::source_path("cases/" + name);
}

json bar() {
  return {{"material", {{"name", "C45"}}},
          {"segment", {{{"length", 200}, {"diameter", 20}}}},
          {"clamping", {{"scheme", "chuck"}}},
          {"force", {{"radial", 100}}}};
}

/// As a worker answers, but within this process.
Reply reply_to(const std::string& command, const json& body) try {
  const worker::Task task = worker::read_request(api::find_command(command), body.dump());
  const worker::Answer answer = program::perform(task);
  answer.require_success();
  return {ok, worker::response_body(task, answer)};
} catch (...) {
  return refusal(worker::current_failure());
}

json result(const std::string& command, const json& body) {
  const Reply reply = reply_to(command, body);
  EXPECT_EQ(reply.status, 200) << reply.body;
  return json::parse(reply.body);
}

json error(const std::string& command, const json& body) {
  const Reply reply = reply_to(command, body);
  EXPECT_EQ(reply.status, 400) << body;
  return json::parse(reply.body)["error"];
}

TEST(Request, AnswersAsTheCommandLineDoes) {
  const json body{{"case", fixtures::read_file(path("passes.toml"))},
                  {"at", {50, "4 in"}},
                  {"model", "beam"},
                  {"set", {{"cut.roughing", {1, 1}}, {"title", "--x=1"}}}};
  EXPECT_EQ(result("run", body),
            fixtures::result_of({"run", path("passes.toml"), "--at", "50,4 in", "--model", "beam",
                                 "--set", "cut.roughing=[1,1]", "--set", "title=--x=1"}));
}

TEST(Request, CanNameNoFileOnTheServer) {
  const fixtures::ScratchFolder scratch;
  json part = bar();
  part.erase("segment");
  json named = part;
  named["shaft"]["file"] = path("filleted-pin.step");
  const std::string file = path("chuck.toml");
  const std::vector<std::pair<const char*, json>> attempts{
      {"check", {{"case", named}}},
      {"check", {{"case", part}, {"set", {{"shaft.file", path("filleted-pin.step")}}}}},
      {"compensate", {{"case", bar()}, {"program", file}, {"dialect", "fanuc"}}},
      {"verify", {{"case", bar()}, {"table", file}}},
      {"fit", {{"what", "forces"}, {"table", file}}}};
  for (const auto& attempt : attempts) {
    EXPECT_THAT(error(attempt.first, attempt.second)["message"],
                HasSubstr("no file on the server"));
  }
  EXPECT_THAT(error("check", {{"case", file}})["message"], HasSubstr("while parsing"));
  for (const char* key : {"out", "output", "out=x", "workers"}) {
    EXPECT_THAT(error("compensate", {{"case", bar()}, {key, scratch / "x"}})["message"],
                HasSubstr("unknown key"));
  }
  EXPECT_THAT(error("check", {{"case", bar()}, {"download", "../" + file}})["message"],
              HasSubstr("to download"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "x"));
}

TEST(Request, BringsItsOwnPart) {
  const json body{
      {"case", fixtures::read_file(path("from-cad.toml"))},
      {"files",
       {{"filleted-pin.step",
         {{"base64", input::to_base64(fixtures::read_file(path("filleted-pin.step")))}}}}}};
  const json checked = result("check", body);
  EXPECT_EQ(checked["cad"]["diameters_mm"], json({36, 20}));
  EXPECT_EQ(checked["case"]["shaft"]["file"], "filleted-pin.step");
}

TEST(Request, BlamesTheKey) {
  json body{{"case", bar()}};
  body["case"]["segment"][0]["bore"] = 30;
  EXPECT_EQ(error("run", body),
            json({{"key", "segment.1.bore"},
                  {"table", "segment 1"},
                  {"cause", "bore (30 mm) must be smaller than diameter (20 mm)"},
                  {"message", "segment 1: bore (30 mm) must be smaller than diameter (20 mm)"}}));
  EXPECT_THAT(error("run", {{"case", bar()}, {"modle", "beam"}})["message"],
              HasSubstr("did you mean \"model\""));
  EXPECT_THAT(error("run", json::object())["message"], HasSubstr("\"case\" is missing"));
}

TEST(Request, OfAnyShapeIsAnsweredOrRefusedAsBadInput) {
  const json values = json::parse(
      R"([null, true, 0, -1e300, "", "--help", "\u0000", [], [[]], [null], {}, {"base64": 1}, {"a": {"base64": "?"}}])");
  for (const char* command : {"run", "verify", "compensate", "ellipsoid", "study", "new", "fit"}) {
    for (const char* key : {"case", "at", "set", "files", "model", "formula", "vary", "list",
                            "template", "what", "table", "tool"}) {
      for (const json& value : values) {
        json body{{"case", bar()}, {"model", "beam"}};
        body[key] = value;
        EXPECT_THAT(reply_to(command, body).status, testing::AnyOf(200, 400)) << command << body;
      }
    }
  }
}

TEST(Request, AStudyFollowsTheFourthPowerOfTheDiameter) {
  const json rows = result(
      "study",
      {{"case", bar()},
       {"model", "beam"},
       {"vary", {{"segment.1.diameter", {10, 20}}, {"segment.1.bore", "0:12:2"}}}})["variants"];
  ASSERT_EQ(rows.size(), 4);
  EXPECT_RELATIVE(rows[1]["stiffness_n_per_um"].get<double>(), 1 / 1.62570, 1e-5);
  EXPECT_RELATIVE(rows[0]["deflection_um"].get<double>(), 16 * 161.681, 0.002);
  EXPECT_THAT(rows[2]["error"], HasSubstr("bore (12 mm) must be smaller"));
  EXPECT_TRUE(rows[3]["best_trade_off"]);
}

}  // namespace
}  // namespace shaftflex::service
