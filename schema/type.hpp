#pragma once

#include <array>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <typeinfo>
#include <variant>
#include <vector>

/// Plain structs that say what their members are called and what they mean:
///
///     struct Station {
///       double z_mm = 0;
///       void describe(Fields& fields) { fields.add("z_mm", z_mm, "the tool's position"); }
///     };
///
/// JSON, CSV, schemas, Python classes and the workers' messages all follow from that.
namespace shaftflex::schema {

using Json = nlohmann::ordered_json;

/// A number, or a word in its place, such as "rigid".
using NumberOrText = std::variant<double, std::string>;

/// A list of these is written as an object, in its order.
template <class Item>
struct Named;

enum class Kind {
  flag,            ///< bool
  count,           ///< std::size_t
  number,          ///< double
  text,            ///< std::string
  choice,          ///< any enum, with the names that its Field has
  number_or_text,  ///< NumberOrText
  case_keys,       ///< Json
  optional,        ///< std::optional
  list,            ///< std::vector or std::array
  map,             ///< std::vector of Named
  record,          ///< a struct with describe()
};

class Fields;

/// What generic code needs to know of a C++ type, so that it need not be a template.
struct Type {
  Kind kind;
  std::shared_ptr<void> (*make)();  ///< gives null for a base class that cannot stand alone
  const std::type_info* identity;
  void (*describe)(void* record, Fields& fields) = nullptr;

  /// The rest is for the kinds that hold items, of which an optional has none or one.
  const Type& (*item)() = nullptr;
  std::size_t (*size)(void* holder) = nullptr;
  void (*resize)(void* holder, std::size_t size) = nullptr;  ///< null if the size is fixed
  void* (*at)(void* holder, std::size_t index) = nullptr;

  /// Of a record, without its namespace.
  std::string name() const;
};

template <class Object>
const Type& type_of();

/// What a map holds under each name.
const Type& named_type(const Type& map);

struct Field;

/// Refers to an object of any described type.
struct Value {
  void* object;
  const Type* type;
  /// The names of an enum, or those that a text may be. A holder's items have them too.
  std::span<const std::string_view> choices;

  /// Whoever is given a constant object only reads it.
  template <class Object>
  static Value of(const Object& object) {
    return {const_cast<Object*>(&object), &type_of<Object>()};
  }

  Kind kind() const { return type->kind; }
  template <class Object>
  Object& as() const {
    return *static_cast<Object*>(object);
  }
  int choice() const;
  void choose(int index) const;

  /// Of a kind that holds items.
  std::size_t size() const { return type->size(object); }
  /// False if the size is fixed at another.
  bool resize(std::size_t size) const;
  Value at(std::size_t index) const { return {type->at(object, index), &type->item(), choices}; }

  /// Of a record.
  std::vector<Field> fields() const;
};

struct Field {
  enum class Presence {
    always,
    unless_empty,  ///< an empty optional or list is left out
    merged,        ///< an optional record, whose fields stand beside its neighbours
  };

  std::string_view name;
  Value value;
  std::string_view meaning;
  Presence presence = Presence::always;
  bool unitless = false;

  Field& one_of(std::span<const std::string_view> names);
  Field& unless_empty();
  /// For a name that only seems to end with its unit.
  Field& without_unit();

  /// A name ends with its unit: that of "axis_um_per_n" is "µm/N". Empty if there is none.
  std::string_view unit() const;
};

/// What describe() adds its members to.
class Fields {
 public:
  template <class Member>
  Field& add(std::string_view name, Member& member, std::string_view meaning) {
    return add(name, Value::of(member), meaning);
  }
  Field& add(std::string_view name, Value value, std::string_view meaning);

  /// For a record that is only ever packed.
  template <class... Members>
  void add_unnamed(Members&... members) {
    (add({}, members, {}), ...);
  }

  template <class Record>
  void merge(std::optional<Record>& part) {
    add({}, part, {}).presence = Field::Presence::merged;
  }

  std::vector<Field> list;
};

template <class Item>
struct Named {
  std::string name;
  Item value;

  void describe(Fields& fields) {
    fields.add("name", name, {});
    fields.add("value", value, {});
  }
};

namespace detail {

template <class Holder>
struct HolderTraits {};

template <class Item>
struct HolderTraits<std::optional<Item>> {
  static constexpr Kind kind = Kind::optional;
  static std::size_t size(void* holder) { return of(holder) ? 1 : 0; }
  static void resize(void* holder, std::size_t size) {
    of(holder) = size == 0 ? std::nullopt : std::optional<Item>(std::in_place);
  }
  static void* at(void* holder, std::size_t /*index*/) { return &*of(holder); }
  static std::optional<Item>& of(void* holder) {
    return *static_cast<std::optional<Item>*>(holder);
  }
};

template <class Item>
inline constexpr Kind list_kind = Kind::list;
template <class Item>
inline constexpr Kind list_kind<Named<Item>> = Kind::map;

template <class Item>
struct HolderTraits<std::vector<Item>> {
  static constexpr Kind kind = list_kind<Item>;
  static std::size_t size(void* holder) { return of(holder).size(); }
  static void resize(void* holder, std::size_t size) { of(holder) = std::vector<Item>(size); }
  static void* at(void* holder, std::size_t index) { return &of(holder)[index]; }
  static std::vector<Item>& of(void* holder) { return *static_cast<std::vector<Item>*>(holder); }
};

template <class Item, std::size_t count>
struct HolderTraits<std::array<Item, count>> {
  static constexpr Kind kind = Kind::list;
  static std::size_t size(void* /*holder*/) { return count; }
  static constexpr void (*resize)(void*, std::size_t) = nullptr;
  static void* at(void* holder, std::size_t index) {
    return &(*static_cast<std::array<Item, count>*>(holder))[index];
  }
};

template <class Object>
constexpr Kind plain_kind() {
  if constexpr (std::is_same_v<Object, bool>) {
    return Kind::flag;
  } else if constexpr (std::is_same_v<Object, std::size_t>) {
    return Kind::count;
  } else if constexpr (std::is_same_v<Object, double>) {
    return Kind::number;
  } else if constexpr (std::is_same_v<Object, std::string>) {
    return Kind::text;
  } else if constexpr (std::is_same_v<Object, NumberOrText>) {
    return Kind::number_or_text;
  } else if constexpr (std::is_same_v<Object, Json>) {
    return Kind::case_keys;
  } else {
    static_assert(std::is_enum_v<Object> && sizeof(Object) == sizeof(int), "see Kind");
    return Kind::choice;
  }
}

template <class Object>
std::shared_ptr<void> make() {
  if constexpr (std::is_default_constructible_v<Object>) {
    // One kind of deleter for all types is far quicker to compile than make_shared.
    void (*const destroy)(void*) = [](void* object) { delete static_cast<Object*>(object); };
    return {static_cast<void*>(new Object()), destroy};
  } else {
    return nullptr;
  }
}

template <class Object>
constexpr Type describe_type() {
  using Traits = HolderTraits<Object>;
  if constexpr (requires { Traits::kind; }) {
    return {Traits::kind,
            make<Object>,
            &typeid(Object),
            nullptr,
            type_of<typename Object::value_type>,
            Traits::size,
            Traits::resize,
            Traits::at};
  } else if constexpr (requires(Object record, Fields fields) { record.describe(fields); }) {
    return {Kind::record, make<Object>, &typeid(Object),
            [](void* record, Fields& fields) { static_cast<Object*>(record)->describe(fields); }};
  } else {
    return {plain_kind<Object>(), make<Object>, &typeid(Object)};
  }
}

}  // namespace detail

template <class Object>
const Type& type_of() {
  static constexpr Type type = detail::describe_type<Object>();
  return type;
}

}  // namespace shaftflex::schema
