#include "gcode/trace.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "gcode/motion.hpp"
#include "input/text.hpp"

namespace shaftflex::gcode {
namespace {

using Kind = Move::Kind;
using enum Code;

constexpr Point nowhere{unknown, unknown};
constexpr Obstacle in_cycle = {"cuts made inside a cycle or subprogram are not corrected",
                               "program the finishing pass with G1, G2 and G3, or with G70"};

class Interpreter {
 public:
  Interpreter(const Source& source, std::span<const Block> blocks, Dialect dialect,
              const Settings& settings)
      : source_(source),
        blocks_(blocks),
        dialect_(dialect),
        modes_(initial_modes(dialect, settings)),
        trace_{.settings = settings} {
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      const double label = blocks[i].value(dialect == Dialect::linuxcnc ? "SUB" : "N");
      if (!std::isnan(label)) {
        labels_.emplace(label, i);
      }
    }
  }

  Trace run() && {
    while (next_ < blocks_.size() && !trace_.stop) {
      execute(next_++);
    }
    return std::move(trace_);
  }

 private:
  bool has(std::size_t index, Code code) const {
    return find_code(blocks_[index], code, dialect_) != nullptr;
  }

  void stop(std::size_t index, std::string reason, std::string remedy) {
    if (!trace_.stop) {
      trace_.stop = {index + 1, std::move(reason), std::move(remedy)};
    }
  }

  Move begin_move(std::size_t index) const {
    return {.block = index, .cycle = cycle_, .start = position_, .modes = modes_};
  }

  /// Records something that is never corrected, and where it leaves the tool.
  void pass_over(std::size_t index, Point end, Obstacle obstacle = {}) {
    Move move = begin_move(index);
    move.end = position_ = end;
    move.obstacle = obstacle;
    move.states_motion = true;
    trace_.moves.push_back(move);
  }

  bool understood(std::size_t index) {
    const Block& block = blocks_[index];
    const auto quote = [&](std::size_t first, std::size_t past) {
      return input::quoted(input::trim(source_.text().substr(first, past - first)));
    };
    const std::string remedy = "check the dialect, or give the finishing operation without it";
    if (!block.legible) {
      stop(index, quote(block.begin, block.end) + " is not understood", remedy);
    }
    for (const Word& word : block.words) {
      const Code code = code_of(word, dialect_);
      if (code == not_understood) {
        stop(index, quote(word.begin, word.end) + " is not understood", remedy);
      } else if (block.optional && shapes_what_follows(code)) {
        stop(index, quote(word.begin, word.end) + " can be skipped", "remove the slash");
      } else if (cycle_ && interrupts_path(code)) {
        stop(index, quote(word.begin, word.end) + " stands in the profile of a G70", "move it out");
      }
    }
    if (++executed_ > limits::lines) {
      source_.refuse(index + 1,
                     fmt::format("the program runs more than the limit of {} lines", limits::lines),
                     "give the finishing operation as a program of its own");
    }
    return !trace_.stop;
  }

  void execute(std::size_t index) {
    if (!understood(index)) {
      return;
    }
    const Block& block = blocks_[index];
    const Modes before = modes_;
    update(modes_, block, index, dialect_);
    if (has(index, tool_change) || modes_.frame != before.frame) {
      pass_over(index, nowhere);
    }

    if (has(index, subroutine)) {
      next_ = subroutine_end(index) + 1;
    } else if (has(index, shift_origin) || (has(index, shift_or_cap) && names_axes(block))) {
      ++modes_.frame.second;
      pass_over(index, nowhere);
    } else if (has(index, home)) {
      pass_over(index, nowhere);
    } else if (has(index, call)) {
      pass_over(index, nowhere, in_cycle);
      modes_.motion.reset();
    } else if (has(index, closed_cycle)) {
      pass_over(index, position_);
    } else if (has(index, roughing_cycle)) {
      rough(index);
    } else if (has(index, finishing_cycle)) {
      finish(index);
    } else if (names_axes(block) && (!has(index, dwell) || dialect_ == Dialect::linuxcnc)) {
      move(index);
    }

    if (block.optional && modes_.motion != before.motion) {
      modes_.motion.reset();
    }
    if (has(index, end) && !block.optional) {
      next_ = blocks_.size();
    }
  }

  void move(std::size_t index) {
    const Block& block = blocks_[index];
    Move move = begin_move(index);
    read_motion(move, block, dialect_, trace_.settings);
    move.states_motion = std::ranges::any_of(
        block.words, [&](const Word& word) { return is_motion(code_of(word, dialect_)); });
    move.switches_compensation =
        std::exchange(last_compensation_, modes_.nose_compensation) != modes_.nose_compensation;
    // What follows a corner that the control works out is as unknown as the corner.
    if (!trace_.moves.empty() && move.kind != Kind::rapid) {
      const Move& previous = trace_.moves.back();
      if (previous.kind == Kind::unread && breaks_corner(blocks_[previous.block])) {
        move.kind = Kind::unread;
        move.obstacle = {"this move starts at a corner that is not known",
                         "write out the block before it in X and Z"};
      }
    }
    if (!modes_.units_stated && !trace_.line_without_units) {
      trace_.line_without_units = move.line();
    }
    if (!trace_.line_without_point && std::ranges::any_of(block.words, [&](const Word& word) {
          return lacks_point(word, dialect_);
        })) {
      trace_.line_without_point = move.line();
    }
    position_ = move.end;
    trace_.moves.push_back(move);
  }

  std::size_t subroutine_end(std::size_t index) const {
    while (index < blocks_.size() && !blocks_[index].has("ENDSUB")) {
      ++index;
    }
    return index;
  }

  /// The block that a cycle's P or Q names, if exactly one has that label.
  std::optional<std::size_t> labelled(std::size_t index, std::string_view address) {
    const double label = blocks_[index].value(address);
    const auto found = std::isnan(label) ? labels_.end() : labels_.find(label);
    if (found != labels_.end() &&
        labels_.upper_bound(label) == std::next(labels_.lower_bound(label))) {
      return found->second;
    }
    stop(index, fmt::format("{} does not name exactly one place in this file", address),
         "give the profile a number of its own");
    return std::nullopt;
  }

  /// The control reads the profile, ends where it started, and goes on after block Q.
  void rough(std::size_t index) {
    if (!blocks_[index].has("P") && !blocks_[index].has("Q")) {
      return;  // the first block of two, which sets the depth
    }
    const auto first = labelled(index, "P");
    const auto last = labelled(index, "Q");
    if (!first || !last) {
      return;
    }
    const auto between = blocks_.subspan(index + 1, std::max(*first, index + 1) - index - 1);
    if (*first <= index || *last < *first || std::ranges::any_of(between, [](const Block& block) {
          return block.has("M") || names_axes(block);
        })) {
      stop(index, "the profile does not follow its roughing cycle",
           "put it right after this block");
      return;
    }
    pass_over(index, position_, in_cycle);
    forget_feed_mode();
    next_ = *last + 1;
  }

  /// After a cycle, controls agree on the motion mode only if it was G0 before.
  void forget_feed_mode() {
    if (modes_.motion != rapid) {
      modes_.motion.reset();
    }
  }

  void finish(std::size_t index) {
    if (dialect_ == Dialect::linuxcnc) {
      finish_from_subroutine(index);
      return;
    }
    const auto first = labelled(index, "P");
    const auto last = labelled(index, "Q");
    if (!first || !last) {
      return;
    }
    if (*last < *first || names_axes(blocks_[index]) || !known(position_)) {
      stop(index, "the start or the profile of this G70 is not known",
           "position in both X and Z before it, and give it P and Q in order and no axes");
      return;
    }
    const Point start = position_;
    const std::optional<Code> motion = modes_.motion;
    run_profile({index, *first, *last});

    Move back = begin_move(index);
    back.kind = Kind::rapid;
    back.cycle = index;
    back.end = position_ = start;
    back.absolute_x = back.states_motion = true;
    trace_.moves.push_back(back);
    modes_.motion = motion;
    forget_feed_mode();
  }

  /// LinuxCNC goes to the G70's X and Z, runs the subroutine, and stays at its end.
  void finish_from_subroutine(std::size_t index) {
    const Block& block = blocks_[index];
    const auto opening = labelled(index, "Q");
    if (!opening) {
      return;
    }
    if (block.value("D", 0) != 0 || block.value("E", 0) != 0 || block.value("P", 1) != 1 ||
        modes_.nose_compensation != 0 || modes_.incremental) {
      stop(index, "a G70 with D, E or several passes, or under G41, G42 or G91, is not written out",
           "end with a plain G70 under G40 and G90, or with the finishing moves longhand");
      return;
    }
    const std::size_t first_move = trace_.moves.size() + 1;
    const FinishingCycle cycle{index, *opening + 1, subroutine_end(*opening) - 1};
    modes_.motion.reset();
    run_profile(cycle);
    modes_.motion.reset();

    // The cycle takes only the shape from the subroutine, so more than that would act differently.
    const auto shape = [&](const Word& word) {
      const Code code = code_of(word, dialect_);
      return is_motion(code) || (code == argument && word.address != "F" && word.address != "S");
    };
    bool plain = true;
    for (std::size_t i = cycle.first; i <= cycle.last; ++i) {
      plain = plain && std::ranges::all_of(blocks_[i].words, shape);
    }
    for (std::size_t i = first_move; i < trace_.moves.size(); ++i) {
      const Move& move = trace_.moves[i];
      plain =
          plain && (i == first_move ? move.kind == Kind::rapid && known(move.end) : move.feeds());
    }
    if (!plain) {
      trace_.moves.resize(first_move);
      stop(index, "the profile of this G70 is not written out",
           "make it one G0 in X and Z, then only G1, G2 and G3 with plain numbers");
    }
  }

  void run_profile(const FinishingCycle& cycle) {
    pass_over(cycle.block, dialect_ == Dialect::linuxcnc ? nowhere : position_);
    trace_.cycles.push_back(cycle);
    const std::size_t first_move = trace_.moves.size();
    cycle_ = cycle.block;
    for (std::size_t i = cycle.first; i <= cycle.last && !trace_.stop; ++i) {
      execute(i);
    }
    cycle_.reset();
    if (trace_.stop) {  // half a cycle cannot be written out
      trace_.moves.resize(first_move);
    }
  }

  const Source& source_;
  std::span<const Block> blocks_;
  Dialect dialect_;
  Modes modes_;
  Trace trace_;
  std::multimap<double, std::size_t> labels_;
  Point position_ = nowhere;
  std::optional<std::size_t> cycle_;
  double last_compensation_ = 0;
  std::size_t next_ = 0;
  std::size_t executed_ = 0;
};

}  // namespace

Trace trace_program(const Source& source, std::span<const Block> blocks, Dialect dialect,
                    const Settings& settings) {
  return Interpreter(source, blocks, dialect, settings).run();
}

}  // namespace shaftflex::gcode
