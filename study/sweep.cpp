#include "study/sweep.hpp"

#include <atomic>
#include <future>

namespace shaftflex::study {

Sweep sweep(const Variants& variants, const std::function<std::string(const input::Document&)>& ask,
            std::span<const Hand> hands, Journal& journal, const model::Progress& progress) {
  std::vector<nlohmann::ordered_json> rows(variants.size());
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> resumed = 0;
  const auto row_of = [&](std::size_t variant, const Hand& hand) -> nlohmann::ordered_json {
    std::string question;
    try {
      question = ask(variants.document(variant));
    } catch (const model::InputError& error) {
      return {{"error", error.what()}};
    }
    const std::string digest = journal.digest(question);
    if (auto earlier = journal.find(digest)) {
      ++resumed;
      return std::move(*earlier);
    }
    Answer answer = hand(question);
    if (answer.lasting) {
      journal.add(digest, answer.row);
    }
    return std::move(answer.row);
  };
  const auto work = [&](const Hand& hand) {
    try {
      for (std::size_t variant = next++; variant < rows.size(); variant = next++) {
        progress("variants", static_cast<double>(variant) / static_cast<double>(rows.size()));
        rows[variant] = row_of(variant, hand);
      }
    } catch (...) {
      next = rows.size();
      throw;
    }
  };

  std::vector<std::future<void>> others;
  for (const Hand& hand : hands.subspan(1)) {
    others.push_back(std::async(std::launch::async, work, std::cref(hand)));
  }
  work(hands.front());
  for (std::future<void>& other : others) {
    other.get();
  }
  return {std::move(rows), resumed};
}

}  // namespace shaftflex::study
