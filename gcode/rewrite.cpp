#include "gcode/rewrite.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <utility>

#include "gcode/motion.hpp"
#include "input/text.hpp"

namespace shaftflex::gcode {
namespace {

using Kind = Move::Kind;
using Words = std::vector<std::string>;

bool is_geometry(const Word& word) {
  return word.address == "CR" ||
         (word.address.size() == 1 && word.address.find_first_of("XZUWIKR") == 0);
}

class Writer {
 public:
  Writer(const Program& program, const Plan& plan, const Notation& notation)
      : program_(program), plan_(plan), notation_(notation), text_(program.source.text()) {
    const std::size_t end = text_.find_first_of("\r\n");
    if (end != std::string_view::npos) {
      line_end_ = text_.substr(end, text_.substr(end).starts_with("\r\n") ? 2 : 1);
    }
  }

  Rewritten write() && {
    std::map<std::size_t, std::map<std::size_t, std::size_t>> cycles;  // G70, block: move
    for (const auto& [index, replacement] : plan_) {
      const Move& move = program_.moves()[index];
      if (move.cycle) {
        cycles[*move.cycle][move.block] = index;
      } else {
        write_in_place(index);
      }
    }
    for (const FinishingCycle& cycle : program_.trace.cycles) {
      if (cycles.contains(cycle.block)) {
        write_longhand(cycle, cycles[cycle.block]);
      }
    }
    std::ranges::sort(result_.changed_lines);
    result_.bytes = program_.source.bytes_with(std::move(edits_));
    return std::move(result_);
  }

 private:
  std::string_view spelling(const Word& word) const {
    return text_.substr(word.begin, word.end - word.begin);
  }

  /// Spaced and cased as the block is.
  std::string joined(const Words& words, const Block& block) const {
    const bool packed = block.words.size() > 1 && block.words[0].end == block.words[1].begin &&
                        program_.dialect != Dialect::siemens;
    const std::string text = fmt::format("{}", fmt::join(words, packed ? "" : " "));
    return text_[block.words[0].begin] >= 'a' ? input::lower_case(text) : text;
  }

  std::string axis(std::string_view name, const Word* word, double from, double to, double unit,
                   const Modes& modes) const {
    const bool increment = is_increment(word, modes);
    const std::string number =
        format_number((increment ? to - from : to) / unit, notation_.decimals(modes));
    if (word != nullptr && word->distance != Word::Distance::modal) {
      return fmt::format("{}={}({})", name, increment ? "IC" : "AC", number);
    }
    return fmt::format("{}{}", word != nullptr ? std::string_view(word->address) : name, number);
  }

  /// The words of one piece, in the notation of the move's own block. Both points are rounded.
  Words piece(const Move& move, const Point& from, const Point& to, bool arc) const {
    const Block& block = program_.blocks[move.block];
    const Modes& modes = move.modes;
    Words words{axis("X", x_word(block, program_.dialect), from.r, to.r, modes.x_unit(), modes)};
    if (arc || from.z != to.z || (move.radial() && z_word(block, program_.dialect) != nullptr)) {
      words.push_back(
          axis("Z", z_word(block, program_.dialect), from.z, to.z, modes.unit(), modes));
    }
    if (!arc) {
      return words;
    }
    const auto length = [&](double mm) {
      return format_number(mm / modes.unit(), notation_.decimals(modes));
    };
    const double radius = distance(move.start, move.centre);
    const double chord = distance(from, to);
    if (chord < negligible || chord > 1.98 * radius) {  // equal ends would make a full circle
      program_.source.refuse(move.line(), "this arc is too small to be corrected",
                             "make it a line");
    }
    if (const Word* word = radius_word(block, program_.dialect)) {
      words.push_back((word->address == "R" ? "R" : "CR=") + length(radius));
    } else {
      const Point centre = arc_centre(from, to, radius, move.sweep > 0);
      words.push_back("I" + length(centre.r - from.r));
      words.push_back("K" + length(centre.z - from.z));
    }
    return words;
  }

  /// The geometry for the move's own block, and then the lines that follow it.
  std::vector<std::string> pieces(std::size_t index) {
    const Move& move = program_.moves()[index];
    const Block& block = program_.blocks[move.block];
    const Replacement& replacement = plan_.at(index);
    std::vector<std::string> lines;
    Point from = notation_.rounded(replacement.start, move.modes);
    for (const Point& end : replacement.ends) {
      const Point to = notation_.rounded(end, move.modes);
      lines.push_back(joined(piece(move, from, to, move.kind == Kind::arc), block));
      from = to;
    }
    if (replacement.steps_back) {
      Words words = piece(move, from, notation_.rounded(move.end, move.modes), false);
      if (move.kind == Kind::arc) {
        words.insert(words.begin(), "G1");
      }
      lines.push_back(joined(words, block));
    }
    if (lines.size() > 1) {
      require_divisible(move);
    }
    result_.moves_added += lines.size() - 1;
    return lines;
  }

  void require_divisible(const Move& move) const {
    if (move.switches_compensation) {
      program_.source.refuse(move.line(),
                             "nose-radius compensation starts or ends along this finishing move",
                             "switch it in a move clear of the part");
    }
    for (const Code code : {Code::after_move, Code::end}) {
      if (const Word* word = find_code(program_.blocks[move.block], code, program_.dialect)) {
        program_.source.refuse(
            move.line(),
            fmt::format("this move has to be split, and {} would then act too early",
                        input::quoted(spelling(*word))),
            "put it in a block of its own");
      }
    }
  }

  /// Edits that put `text` in place of the first word that is dropped, and remove the others.
  template <typename Predicate>
  void drop_words(const Block& block, Predicate dropped, std::string text) {
    bool first = true;
    for (const Word& word : block.words) {
      if (dropped(word)) {
        const std::size_t blanks = text_.find_last_not_of(" \t", word.begin - 1) + 1;
        edits_.push_back({first ? word.begin : blanks, word.end, std::exchange(text, {})});
        first = false;
      }
    }
  }

  void add_lines(std::size_t index, std::span<const std::string> lines) {
    const Block& block = program_.blocks[index];
    const std::size_t indent = text_.find_first_not_of(" \t", block.begin) - block.begin;
    std::string text;
    for (const std::string& line : lines) {
      text.append(line_end_)
          .append(text_.substr(block.begin, index == 0 ? 0 : indent))
          .append(line);
    }
    // What closes the file stays last.
    const std::size_t end =
        text_.find_last_not_of(std::string_view("\0\x1A", 2), block.end - 1) + 1;
    edits_.push_back({end, end, std::move(text)});
    result_.changed_lines.push_back(index + 1);
  }

  void write_in_place(std::size_t index) {
    const Move& move = program_.moves()[index];
    for (const FinishingCycle& cycle : program_.trace.cycles) {
      if (cycle.first <= move.block && move.block <= cycle.last) {
        program_.source.refuse(
            move.line(),
            fmt::format("this move runs by itself and again in the G70 of line {}",
                        cycle.block + 1),
            "keep one of the two");
      }
    }
    const auto lines = pieces(index);
    drop_words(program_.blocks[move.block], is_geometry, lines[0]);
    add_lines(move.block, std::span(lines).subspan(1));
  }

  /// A profile block without its label or comments, and with new geometry if there is any.
  std::string copy_of(const Block& block, std::optional<std::string> geometry) const {
    Words words;
    for (const Word& word : block.words) {
      if (geometry && is_geometry(word)) {
        words.push_back(std::exchange(*geometry, {}));
      } else if (word.address != "N") {
        words.emplace_back(spelling(word));
      }
    }
    std::erase(words, "");
    return words.empty() ? "" : (block.optional ? "/" : "") + joined(words, block);
  }

  void write_longhand(const FinishingCycle& cycle,
                      const std::map<std::size_t, std::size_t>& moves) {
    const Block& block = program_.blocks[cycle.block];
    std::vector<std::string> lines;
    for (std::size_t i = cycle.first; i <= cycle.last; ++i) {
      const auto planned = moves.find(i);
      if (planned == moves.end()) {
        lines.push_back(copy_of(program_.blocks[i], std::nullopt));
        continue;
      }
      const auto written = pieces(planned->second);
      lines.push_back(copy_of(program_.blocks[i], written[0]));
      lines.insert(lines.end(), written.begin() + 1, written.end());
    }
    std::erase(lines, "");

    std::size_t last = moves.rbegin()->second;
    while (last + 1 < program_.moves().size() && program_.moves()[last + 1].cycle == cycle.block) {
      ++last;
    }
    if (fanuc_like(program_.dialect)) {
      const Move& back = program_.moves()[last];
      const Modes& modes = back.modes;
      lines.push_back(joined({"G0", axis("X", nullptr, 0, back.end.r, modes.x_unit(), modes),
                              axis("Z", nullptr, 0, back.end.z, modes.unit(), modes)},
                             block));
    }
    if (last + 1 < program_.moves().size()) {
      const Move& next = program_.moves()[last + 1];
      if (!next.modes.motion && !next.states_motion) {
        program_.source.refuse(next.line(), next.obstacle.cause, next.obstacle.remedy);
      }
    }
    if (find_code(block, Code::end, program_.dialect) != nullptr ||
        find_code(block, Code::after_move, program_.dialect) != nullptr) {
      program_.source.refuse(cycle.block + 1,
                             "this G70 is written out, and its M code would then act too early",
                             "put it in a block of its own");
    }

    // LinuxCNC's X and Z stay, as the rapid move that they are.
    drop_words(
        block,
        [&](const Word& word) {
          return code_of(word, program_.dialect) == Code::finishing_cycle ||
                 word.address.find_first_not_of("PQDE") == std::string::npos;
        },
        names_axes(block) ? "G0" : "(G70 WRITTEN OUT)");
    add_lines(cycle.block, lines);
  }

  const Program& program_;
  const Plan& plan_;
  const Notation& notation_;
  std::string_view text_;
  std::string_view line_end_ = "\n";
  std::vector<Edit> edits_;
  Rewritten result_;
};

}  // namespace

Rewritten rewrite(const Program& program, const Plan& plan, const Notation& notation) {
  return Writer(program, plan, notation).write();
}

}  // namespace shaftflex::gcode
