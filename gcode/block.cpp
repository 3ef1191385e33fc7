#include "gcode/block.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <charconv>

#include "gcode/codes.hpp"

namespace shaftflex::gcode {
namespace {

constexpr std::size_t most_words = 40;
constexpr double largest_number = 1e9;

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

char upper(char c) {
  return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

bool is_letter(char c) {
  return (upper(c) >= 'A' && upper(c) <= 'Z') || c == '_';
}

bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\0' || c == '\x1A';  // the last ends a DOS file
}

/// Splits one line into words. Each `read_` function returns whether it succeeded.
class Scanner {
 public:
  Scanner(std::string_view text, Block& block, Dialect dialect)
      : text_(text.substr(0, block.end)), at_(block.begin), block_(block), dialect_(dialect) {}

  bool read_line() {
    for (skip_blanks(); !done() && peek() != ';'; skip_blanks()) {
      if (block_.words.empty() && (peek() == '%' || (peek() == '<' && fanuc_like(dialect_)))) {
        return true;  // a tape mark, or the program's name
      }
      if (peek() == '(' && dialect_ != Dialect::siemens) {
        skip_past(')');
      } else if (take('/')) {
        block_.optional = true;
        at_ += is_digit(peek()) ? 1 : 0;
      } else if (block_.words.size() == most_words || !read_word()) {
        return false;
      }
    }
    return true;
  }

 private:
  bool done() const { return at_ >= text_.size(); }
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\n';
  }
  bool take(char c) {
    const bool found = peek() == c;
    at_ += found ? 1 : 0;
    return found;
  }
  void skip_blanks() {
    while (is_blank(peek())) {
      ++at_;
    }
  }
  void skip_past(char c) { at_ = std::min(text_.find(c, at_), text_.size() - 1) + 1; }

  std::string take_name() {
    std::string name;
    while (is_letter(peek()) || (dialect_ == Dialect::siemens && is_digit(peek()))) {
      name += upper(text_[at_++]);
    }
    return name;
  }

  bool read_brackets(char open, char close) {
    for (int depth = 0; !done();) {
      const char c = text_[at_++];
      if (c == '"') {
        skip_past('"');
      } else if (c == open) {
        ++depth;
      } else if (c == close && --depth == 0) {
        return true;
      }
    }
    return false;
  }

  bool read_number(Word& word) {
    const std::size_t start = at_;
    const bool negative = take('-');
    at_ += !negative && peek() == '+' ? 1 : 0;
    double value = 0;
    const char* first = text_.data() + at_;
    const auto [last, error] =
        std::from_chars(first, text_.data() + text_.size(), value, std::chars_format::fixed);
    if (!(is_digit(peek()) || peek() == '.') || error != std::errc() || value > largest_number) {
      at_ = start;
      return false;
    }
    const std::string_view digits(first, last);
    at_ += digits.size();
    word.value = negative ? -value : value;
    word.has_point = digits.find('.') != std::string_view::npos;
    word.decimals =
        word.has_point ? static_cast<int>(digits.find_last_not_of('0') - digits.find('.')) : 0;
    return true;
  }

  /// A number, or a parameter or bracketed expression, whose value stays unknown.
  bool read_operand(Word& word) {
    skip_blanks();
    if (read_number(word)) {
      return true;
    }
    at_ += peek() == '-' || peek() == '+' ? 1 : 0;
    const bool parameter = take('#');
    if (parameter && peek() == '<') {
      skip_past('>');
      return true;
    }
    Word index;
    return peek() == '[' ? read_brackets('[', ']') : parameter && read_number(index);
  }

  bool read_word() {
    Word word{.begin = at_};
    if (!(dialect_ == Dialect::siemens ? read_siemens_word(word) : read_iso_word(word))) {
      return false;
    }
    word.end = at_;
    block_.words.push_back(std::move(word));
    return true;
  }

  bool read_iso_word(Word& word) {
    if (peek() == '#') {
      return read_assignment(word);
    }
    if (fanuc_like(dialect_) && take(':')) {
      word.address = "O";
      return read_number(word);
    }
    word.address = fanuc_like(dialect_) && take(',') ? "," : "";
    if (!is_letter(peek())) {
      return false;
    }
    word.address += upper(text_[at_++]);
    if (dialect_ == Dialect::linuxcnc && word.address == "O") {
      return read_o_word(word);
    }
    return read_operand(word);
  }

  bool read_assignment(Word& word) {
    word.address = "#";
    Word ignored;
    const bool named = read_operand(ignored);
    skip_blanks();
    if (!named || !take('=')) {
      return false;
    }
    if (fanuc_like(dialect_)) {  // the expression needs no brackets, and fills the block
      at_ = text_.size();
      return true;
    }
    return read_operand(ignored);
  }

  /// "o100 sub" becomes the word SUB with the value 100.
  bool read_o_word(Word& word) {
    skip_blanks();
    if (peek() == '<') {
      skip_past('>');
    } else if (!read_number(word)) {
      return false;
    }
    skip_blanks();
    if (is_letter(peek())) {
      word.address = take_name();
      at_ = text_.size();
      return word.address == "SUB" || word.address == "ENDSUB" || word.address == "CALL";
    }
    return true;
  }

  bool read_siemens_word(Word& word) {
    if (!is_letter(peek())) {
      return false;
    }
    if (!is_letter(peek(1)) && peek(1) != '=') {
      word.address = upper(text_[at_++]);
      skip_blanks();
      if (peek() != '=' && read_number(word) && peek() != '=') {
        return true;
      }
      at_ = word.begin;  // an address with an index, such as R1= or S2=
      word = {.begin = at_};
    }
    word.address = take_name();
    if (peek() == '(') {
      return read_brackets('(', ')');
    }
    const std::size_t after_name = at_;
    skip_blanks();
    if (take('=')) {
      return read_siemens_value(word);
    }
    at_ = after_name;
    return word.address.size() > 1;
  }

  bool read_siemens_value(Word& word) {
    const auto ended = [this] { return done() || is_blank(peek()) || peek() == ';'; };
    skip_blanks();
    const std::size_t start = at_;
    Word plain = word;
    const std::string function = is_letter(peek()) ? take_name() : "";
    if ((function == "AC" || function == "IC") && take('(') && read_number(plain) && take(')')) {
      plain.distance = function == "AC" ? Word::Distance::absolute : Word::Distance::incremental;
    } else if (at_ = start; !read_number(plain)) {
      plain = word;
    }
    if (at_ > start && (ended() || is_letter(peek()))) {
      word = plain;
      return true;
    }
    for (at_ = start; !ended();) {  // an expression
      if (take('"')) {
        skip_past('"');
      } else if (peek() != '(') {
        ++at_;
      } else if (!read_brackets('(', ')')) {
        return false;
      }
    }
    return at_ > start;
  }

  std::string_view text_;
  std::size_t at_;
  Block& block_;
  Dialect dialect_;
};

}  // namespace

const Word* Block::find(std::string_view address) const {
  const auto found = std::ranges::find(words, address, &Word::address);
  return found == words.end() ? nullptr : &*found;
}

double Block::value(std::string_view address, double if_absent) const {
  const Word* word = find(address);
  return word == nullptr ? if_absent : word->value;
}

std::vector<Block> read_blocks(const Source& source, Dialect dialect) {
  const std::string_view text = source.text();
  std::vector<Block> blocks;
  for (std::size_t begin = 0; begin < text.size();) {
    if (blocks.size() == limits::lines) {
      source.refuse(0,
                    fmt::format("the program is longer than the limit of {} lines", limits::lines),
                    "give the finishing operation as a program of its own");
    }
    Block block{.begin = begin, .end = std::min(text.find_first_of("\r\n", begin), text.size())};
    block.legible = Scanner(text, block, dialect).read_line();
    begin = block.end + (text.substr(block.end).starts_with("\r\n") ? 2 : 1);
    blocks.push_back(std::move(block));
  }
  return blocks;
}

}  // namespace shaftflex::gcode
