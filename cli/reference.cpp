#include "cli/reference.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "api/case_options.hpp"
#include "cli/arguments.hpp"
#include "input/text.hpp"

namespace shaftflex::cli {
namespace {

using schema::Kind;

std::string option_row(const api::Option& option) {
  const std::string written = option.is_operand ? std::string(option.placeholder)
                                                : model::as_flag(option.name, option.placeholder);
  return fmt::format("| `{}` | {} |\n", written, option.help());
}

std::string with_heading(std::string_view heading, const std::string& rows) {
  return rows.empty() ? "" : fmt::format("\n| {} | meaning |\n|---|---|\n{}", heading, rows);
}

/// The rows that `shared` has stand once, ahead of the commands.
std::string option_table(const api::Options& options, std::string_view shared = {}) {
  std::string rows;
  for (const api::Option& option : options.list()) {
    if (const std::string row = option_row(option); shared.find(row) == std::string_view::npos) {
      rows += row;
    }
  }
  return with_heading("option", rows);
}

/// Writes a table for each record, the first time that one is met.
class KeyTables {
 public:
  std::string of(const schema::Type& record, std::string_view shared = {}) {
    std::string text = with_heading("key", rows_of(record, shared));
    for (const schema::Type* inner : std::exchange(met_, {})) {
      text += fmt::format("\n### {}\n{}", inner->name(), of(*inner));
    }
    return text;
  }

 private:
  std::string rows_of(const schema::Type& record, std::string_view shared) {
    const std::shared_ptr<void> example = record.make();
    std::string rows;
    for (const schema::Field& field : schema::Value{example.get(), &record}.fields()) {
      const std::string row = field.presence == schema::Field::Presence::merged
                                  ? rows_of(field.value.type->item(), shared)
                                  : row_of(field);
      rows += shared.find(row) == std::string_view::npos ? row : "";
    }
    return rows;
  }

  std::string row_of(const schema::Field& field) {
    std::string meaning(field.meaning);
    if (!field.value.choices.empty()) {
      meaning += fmt::format(": `{}`", fmt::join(field.value.choices, "`, `"));
    }
    const schema::Type* type = field.value.type;
    std::string_view brackets;
    while (type->item != nullptr) {
      brackets = type->kind == Kind::list ? "[]" : brackets;
      const bool named = type->kind == Kind::map;
      type = named ? &schema::named_type(*type) : &type->item();
    }
    if (type->kind == Kind::record) {
      meaning += fmt::format(" ([{}](#{}))", type->name(), input::lower_case(type->name()));
      if (listed_.insert(type->name()).second) {
        met_.push_back(type);
      }
    }
    return fmt::format("| `{}{}` | {} |\n", field.name, brackets, meaning);
  }

  std::set<std::string> listed_;
  std::vector<const schema::Type*> met_;
};

}  // namespace

std::string reference_page(std::span<const api::Command> commands) {
  KeyTables tables;
  const std::string shared_options = option_table(api::SolveOptions());
  const std::string shared_keys = tables.of(*api::find_command("check").result_type);
  std::string page = fmt::format(
      "# Command reference\n\n"
      "`shaftflex --reference` writes this page. A default stands in parentheses. In a request and "
      "in Python, an\n"
      "option is written without its dashes, as `z_zero`. A result key ends with its unit.\n\n"
      "## Shared options\n\nEvery command takes these on the command line.\n{}\n"
      "A command that solves a case takes these; `check` takes the last three.\n{}\n"
      "## Shared keys\n\nEvery result has the first four, and that of a case has them all.\n{}",
      option_table(CommonFlags()), shared_options, shared_keys);
  for (const api::Command& command : commands) {
    page += fmt::format("\n## {}\n\n`shaftflex {}`: {}\n{}{}", command.name, usage_of(command),
                        command.purpose, option_table(*command.make_options(), shared_options),
                        tables.of(*command.result_type, shared_keys));
  }
  return page;
}

}  // namespace shaftflex::cli
