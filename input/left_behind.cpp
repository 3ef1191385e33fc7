#include "input/left_behind.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "input/key.hpp"
#include "input/text.hpp"

namespace shaftflex::input {
namespace {

/// Those in the document that would follow the key at this path, had they been left out.
std::vector<std::string> followers_of(const std::string& path, const nlohmann::json& earlier,
                                      const Document& document) {
  const std::vector<std::string_view> parts = split(path, '.');
  const std::vector<Key>* keys = &case_keys();
  const nlohmann::json* table = &document.root;
  for (const std::string_view part : std::span(parts).first(parts.size() - 1)) {
    const auto key = std::ranges::find(*keys, part, &Key::name);
    if (table->is_array()) {
      const std::size_t index = item_number(part).value_or(0) - 1;
      table = index < table->size() ? &(*table)[index] : nullptr;
    } else if (key != keys->end()) {
      keys = key->children();
      table = table->contains(part) ? &table->at(part) : nullptr;
    }
    if (keys == nullptr || table == nullptr) {
      return {};
    }
  }
  std::vector<std::string> found;
  for (const Key& key : *keys) {
    const auto* same = std::get_if<Key::SameAs>(&key.fallback);
    const std::string own = path.substr(0, path.size() - parts.back().size()).append(key.name);
    if (!table->contains(key.name) || document.replaced.contains(own)) {
      continue;
    }
    if ((same != nullptr && same->sibling == parts.back() && table->at(key.name) == earlier) ||
        (path == "material.name" && std::holds_alternative<Key::FromMaterial>(key.fallback))) {
      found.push_back(own);
    }
  }
  return found;
}

}  // namespace

std::vector<std::string> left_behind(const Document& document) {
  std::vector<std::string> warnings;
  for (const auto& [path, earlier] : document.replaced) {
    if (earlier.is_null()) {
      continue;
    }
    if (const auto stayed = followers_of(path, earlier, document); !stayed.empty()) {
      warnings.push_back(fmt::format(
          "{} was changed, but the case spells out {}, which did not follow; remove what should",
          path, fmt::join(stayed, ", ")));
    }
  }
  return warnings;
}

}  // namespace shaftflex::input
