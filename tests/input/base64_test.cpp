#include "input/base64.hpp"

#include <gtest/gtest.h>

#include "tests/fixtures/properties.hpp"

namespace shaftflex::input {
namespace {

TEST(Base64, CarriesAnyBytes) {
  EXPECT_EQ(to_base64("fooba"), "Zm9vYmE=");  // RFC 4648
  EXPECT_EQ(from_base64("Zm9v\r\nYg"), "foob");
  fixtures::check_property(100, [] {
    std::string bytes(fixtures::any_integer(0, 9), ' ');
    std::ranges::generate(bytes, [] {
      return static_cast<char>(fixtures::any_integer(0, 1) * fixtures::any_integer(0, 255));
    });
    EXPECT_EQ(from_base64(to_base64(bytes)), bytes);
  });
}

}  // namespace
}  // namespace shaftflex::input
