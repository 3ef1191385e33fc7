#include <gmock/gmock.h>

#include "model/errors.hpp"
#include "schema/archive.hpp"
#include "schema/json.hpp"
#include "schema/json_schema.hpp"
#include "tests/fixtures/properties.hpp"

namespace shaftflex::schema {
namespace {

struct Point {
  double z_mm = 0;
  std::optional<double> axis_um_per_n;

  void describe(Fields& fields) {
    fields.add("z_mm", z_mm, "where it is");
    fields.add("axis_um_per_n", axis_um_per_n, "how far it gives");
  }
  bool operator==(const Point&) const = default;
};

struct Sample {
  enum class Colour { red, green };
  static constexpr std::array<std::string_view, 2> colour_names{"red", "green"};

  std::string title;
  Colour colour{};
  std::size_t count = 0;
  std::optional<bool> holds;
  NumberOrText stiffness;
  std::vector<Point> points;
  std::optional<Point> own;

  void describe(Fields& fields) {
    fields.add("title", title, "any text");
    fields.add("colour", colour, "a choice").one_of(colour_names);
    fields.add("count", count, "a count");
    fields.add("holds", holds, "a flag").unless_empty();
    fields.add("stiffness", stiffness, "a number or a word");
    fields.add("points", points, "a list");
    fields.merge(own);
  }
  bool operator==(const Sample&) const = default;
};

Sample any_sample() {
  using fixtures::any_integer;
  const auto any_point = [] {
    const double number = fixtures::any_number(-1, 1) / 3;
    return Point{number, any_integer(0, 1) == 1 ? std::optional(1 / (2 + number)) : std::nullopt};
  };
  Sample sample{.title = std::string(any_integer(0, 3), "\0\"\n\\a"[any_integer(0, 4)]),
                .colour = Sample::Colour(any_integer(0, 1)),
                .count = static_cast<std::size_t>(any_integer(0, 1000)),
                .stiffness = any_integer(0, 1) == 1 ? NumberOrText("rigid") : NumberOrText(0.5)};
  if (any_integer(0, 1) == 1) {
    sample.holds = any_integer(0, 1) == 1;
    sample.own = any_point();
  }
  std::generate_n(std::back_inserter(sample.points), any_integer(0, 3), any_point);
  return sample;
}

TEST(Schema, WritesKeysInTheirOrderAndNoNumberThatJsonLacks) {
  const Sample sample{.title = "a",
                      .colour = Sample::Colour::green,
                      .stiffness = 2.0,
                      .points = {{-0.0, HUGE_VAL}},
                      .own = Point{1.5}};
  EXPECT_EQ(to_line(to_json(sample)),
            R"({"title":"a","colour":"green","count":0,"stiffness":2,)"
            R"("points":[{"z_mm":0.0,"axis_um_per_n":null}],"z_mm":1.5,"axis_um_per_n":null})");
}

TEST(Schema, AnyValueSurvivesJsonAndTheArchiveExactly) {
  fixtures::check_property(100, [] {
    const Sample sample = any_sample();
    Sample read = any_sample();
    read.holds.reset();
    from_json(Json::parse(to_text(to_json(sample))), Value::of(read));
    EXPECT_TRUE(read == sample);
    Sample unpacked = any_sample();
    unpack(pack(sample), unpacked);
    EXPECT_TRUE(unpacked == sample);
  });
}

TEST(Schema, AnArchiveThatWasCutIsRefused) {
  fixtures::check_property(100, [] {
    const std::string bytes = pack(any_sample());
    Sample into;
    const int kept = fixtures::any_integer(0, static_cast<int>(bytes.size()) - 1);
    EXPECT_THROW(unpack(bytes.substr(0, kept), into), model::RunError);
  });
}

TEST(Schema, GivesEachFieldItsTypeUnitAndMeaning) {
  Json definitions;
  EXPECT_EQ(json_schema(type_of<Sample>(), definitions), reference_to("Sample"));
  const Json& compliance = definitions["Point"]["properties"]["axis_um_per_n"];
  EXPECT_EQ(compliance["anyOf"], Json::parse(R"([{"type": "number"}, {"type": "null"}])"));
  EXPECT_EQ(compliance["x-unit"], "µm/N");
  EXPECT_THAT(compliance["description"].get<std::string>(), testing::HasSubstr("far it gives"));
  EXPECT_EQ(definitions["Sample"]["properties"]["colour"]["enum"], Json::array({"red", "green"}));
  EXPECT_EQ(definitions["Sample"]["required"],
            Json::array({"title", "colour", "count", "stiffness", "points"}));
}

}  // namespace
}  // namespace shaftflex::schema
