#include <fmt/format.h>
#include <sstream>

#include "input/syntax.hpp"
#include "input/text.hpp"
#include "model/limits.hpp"

namespace shaftflex::input {
namespace {

using model::InputError;
using nlohmann::json;

/// Builds a Document from the parser's events, noting the line that the parser has reached.
class Builder final : public json::json_sax_t {
 public:
  Builder(const TextFile& file, std::istream& stream)
      : document{.name = file.name}, text_(file.text), stream_(stream) {}

  bool null() override { return place(nullptr); }
  bool boolean(bool value) override { return place(value); }
  bool number_integer(number_integer_t value) override { return place(value); }
  bool number_unsigned(number_unsigned_t value) override { return place(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override {
    return place(value);
  }
  bool string(string_t& value) override { return place(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return place(json::object()); }
  bool start_array(std::size_t /*size*/) override { return place(json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    key_ = lower_case(name);
    if (open_.back().node->contains(key_)) {
      throw InputError(here(), fmt::format("the key {} is given twice", input::quoted(key_)),
                       "keep one");
    }
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const json::exception& error) override {
    std::string_view reason = error.what();
    const std::size_t dash = reason.find(" - ");
    reason.remove_prefix(dash == std::string_view::npos ? reason.find("] ") + 2 : dash + 3);
    throw InputError(here(), fmt::format("not valid JSON: {}", printable(reason.substr(0, 200))));
  }

  Document document;

 private:
  struct Container {
    json* node;
    std::string path;
  };

  model::Place here() {
    // The parser may have read one character ahead.
    const std::streamoff read = stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
    for (; counted_ + 1 < read; ++counted_) {
      line_ += text_[counted_] == '\n' ? 1 : 0;
    }
    return {document.name, document.name.empty() ? 0 : line_};
  }

  bool place(json value) {
    Container placed{&document.root, ""};
    if (!open_.empty()) {
      json& parent = *open_.back().node;
      placed.node = parent.is_array() ? &parent.emplace_back() : &parent[key_];
      placed.path = join_path(open_.back().path, parent.is_array() ? std::to_string(parent.size())
                                                                   : key_.substr(0, 64));
      document.origins[placed.path] = here();
    }
    *placed.node = std::move(value);
    if (placed.node->is_structured()) {
      open_.push_back(placed);
    }
    if (open_.size() > model::limits::nesting) {
      throw InputError(
          here(), fmt::format("nested deeper than the limit of {} levels", model::limits::nesting));
    }
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  std::string_view text_;
  std::istream& stream_;
  std::streamoff counted_ = 0;
  std::size_t line_ = 1;
  std::vector<Container> open_;
  std::string key_;
};

}  // namespace

Document parse_json(const TextFile& file) {
  std::istringstream stream(file.text);
  Builder builder(file, stream);
  json::sax_parse(stream, &builder, json::input_format_t::json, /*strict=*/true,
                  /*ignore_comments=*/true);
  return std::move(builder.document);
}

}  // namespace shaftflex::input
