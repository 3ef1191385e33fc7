#include "service/gate.hpp"

#include <gmock/gmock.h>

namespace shaftflex::service {
namespace {

int status_of(const std::optional<Reply>& refused) {
  return refused ? refused->status : ok;
}

TEST(Gate, OnTheLoopbackTakesOnlyItsOwnNames) {
  const Gate gate{.names = {"lathe.example"}};
  for (const char* host : {"127.0.0.1:8080", "LocalHost", "[::1]:80", "lathe.example:443"}) {
    EXPECT_EQ(status_of(gate.check_sender(host, std::nullopt)), ok) << host;
  }
  for (const char* host : {"", "other.example", "127.0.0.1.other.example", "192.0.2.1",
                           "localhost.other.example:80", "["}) {
    EXPECT_EQ(status_of(gate.check_sender(host, std::nullopt)), forbidden) << host;
  }
}

TEST(Gate, ElsewhereTakesAddressesButNoStrangeName) {
  const Gate gate{.loopback_only = false};
  EXPECT_EQ(status_of(gate.check_sender("192.0.2.1:8080", "http://192.0.2.1:8080")), ok);
  EXPECT_EQ(status_of(gate.check_sender("other.example:8080", "http://other.example:8080")),
            forbidden);
}

TEST(Gate, RefusesEveryOtherOrigin) {
  for (const char* origin :
       {"null", "", "http://localhost:81", "http://other.example", "http://localhost:80.example"}) {
    EXPECT_EQ(status_of(Gate().check_sender("localhost:80", origin)), forbidden) << origin;
  }
}

TEST(Gate, WantsTheWholeToken) {
  const Gate gate{.token = "abcd"};
  EXPECT_EQ(status_of(gate.check_token("bearer abcd")), ok);
  for (const char* given :
       {"", "Bearer ", "Bearer abc", "Bearer abcdabcd", "Bearer ABCD", "abcd"}) {
    EXPECT_EQ(status_of(gate.check_token(given)), unauthorised) << given;
  }
}

TEST(Shape, CountsOnlyWhatIsOutsideStrings) {
  const std::string brackets(3'000'000, '[');
  EXPECT_EQ(status_of(check_shape(R"({"a": "\")" + brackets + R"(\\"})")), ok);
  EXPECT_EQ(status_of(check_shape(R"({"a\\": )" + brackets)), bad_request);
  EXPECT_EQ(status_of(check_shape(std::string(3'000'000, '1'))), too_large);
}

}  // namespace
}  // namespace shaftflex::service
