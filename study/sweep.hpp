#pragma once

#include <functional>
#include <span>

#include "model/solution.hpp"
#include "study/journal.hpp"
#include "study/variants.hpp"

namespace shaftflex::study {

/// What became of one variant.
struct Answer {
  nlohmann::ordered_json row;
  bool lasting = true;  ///< false if another try could end otherwise
};

/// Something that answers one question at a time: a process, or a rank.
using Hand = std::function<Answer(const std::string& question)>;

struct Sweep {
  std::vector<nlohmann::ordered_json> rows;  ///< by variant
  std::size_t resumed = 0;                   ///< how many of them the journal had
};

/// Puts each variant that the journal lacks to the next free hand. `ask` makes its question, which
/// must hold all that the answer depends on; an InputError from it becomes the row's "error".
Sweep sweep(const Variants& variants, const std::function<std::string(const input::Document&)>& ask,
            std::span<const Hand> hands, Journal& journal, const model::Progress& progress);

}  // namespace shaftflex::study
