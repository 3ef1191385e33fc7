#include "schema/type.hpp"

#include <boost/core/demangle.hpp>
#include <cstring>

namespace shaftflex::schema {

std::string Type::name() const {
  const std::string qualified = boost::core::demangle(identity->name());
  return qualified.substr(qualified.rfind(':') + 1);
}

const Type& named_type(const Type& map) {
  const std::shared_ptr<void> named = map.item().make();
  return *Value{named.get(), &map.item()}.fields()[1].value.type;
}

int Value::choice() const {
  int index = 0;
  std::memcpy(&index, object, sizeof index);
  return index;
}

void Value::choose(int index) const {
  std::memcpy(object, &index, sizeof index);
}

bool Value::resize(std::size_t size) const {
  if (type->resize != nullptr) {
    type->resize(object, size);
  }
  return this->size() == size;
}

std::vector<Field> Value::fields() const {
  Fields described;
  described.list.reserve(16);
  type->describe(object, described);
  return std::move(described.list);
}

Field& Field::one_of(std::span<const std::string_view> names) {
  value.choices = names;
  return *this;
}

Field& Field::unless_empty() {
  presence = Presence::unless_empty;
  return *this;
}

Field& Fields::add(std::string_view name, Value value, std::string_view meaning) {
  return list.emplace_back(Field{name, value, meaning});
}

Field& Field::without_unit() {
  unitless = true;
  return *this;
}

std::string_view Field::unit() const {
  // An ending comes before any that it ends with itself.
  constexpr auto units = std::to_array<std::array<std::string_view, 2>>({{"_um_per_n", "µm/N"},
                                                                         {"_n_per_um", "N/µm"},
                                                                         {"_n_per_mm2", "N/mm²"},
                                                                         {"_n_per_mm", "N/mm"},
                                                                         {"_mm_per_rev", "mm/rev"},
                                                                         {"_n_mm", "N·mm"},
                                                                         {"_mm3", "mm³"},
                                                                         {"_mm", "mm"},
                                                                         {"_um", "µm"},
                                                                         {"_n", "N"},
                                                                         {"_mpa", "MPa"},
                                                                         {"_kg", "kg"},
                                                                         {"_s", "s"},
                                                                         {"_hz", "Hz"},
                                                                         {"_rpm", "rev/min"},
                                                                         {"_deg", "°"},
                                                                         {"_db", "dB"},
                                                                         {"_percent", "%"}});
  for (const auto& [ending, unit] : units) {
    if (!unitless && name.ends_with(ending)) {
      return unit;
    }
  }
  return {};
}

}  // namespace shaftflex::schema
