#include "service/access_policy.hpp"

#include <gmock/gmock.h>

namespace shaftflex::service {
namespace {

int status_of(const std::optional<Reply>& refused) {
  return refused ? refused->status : ok;
}

TEST(AccessPolicy, OnTheLoopbackTakesOnlyItsOwnNames) {
  const AccessPolicy policy{.names = {"lathe.example"}};
  for (const char* host : {"127.0.0.1:8080", "LocalHost", "[::1]:80", "lathe.example:443"}) {
    EXPECT_EQ(status_of(policy.check_sender(host, std::nullopt)), ok) << host;
  }
  for (const char* host : {"", "other.example", "127.0.0.1.other.example", "192.0.2.1",
                           "localhost.other.example:80", "["}) {
    EXPECT_EQ(status_of(policy.check_sender(host, std::nullopt)), forbidden) << host;
  }
}

TEST(AccessPolicy, ElsewhereTakesAddressesButNoStrangeName) {
  const AccessPolicy policy{.loopback_only = false};
  EXPECT_EQ(status_of(policy.check_sender("192.0.2.1:8080", "http://192.0.2.1:8080")), ok);
  EXPECT_EQ(status_of(policy.check_sender("other.example:8080", "http://other.example:8080")),
            forbidden);
}

TEST(AccessPolicy, RefusesEveryOtherOrigin) {
  for (const char* origin :
       {"null", "", "http://localhost:81", "http://other.example", "http://localhost:80.example"}) {
    EXPECT_EQ(status_of(AccessPolicy().check_sender("localhost:80", origin)), forbidden) << origin;
  }
}

TEST(AccessPolicy, WantsTheWholeToken) {
  const AccessPolicy policy{.token = "abcd"};
  EXPECT_EQ(status_of(policy.check_token("bearer abcd")), ok);
  for (const char* given :
       {"", "Bearer ", "Bearer abc", "Bearer abcdabcd", "Bearer ABCD", "abcd"}) {
    EXPECT_EQ(status_of(policy.check_token(given)), unauthorised) << given;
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
