#include "input/table_layout.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "input/number.hpp"
#include "input/text.hpp"
#include "model/errors.hpp"

namespace shaftflex::input {
namespace {

using Place = TableLayout::Place;

/// A header is looked for this far, which bounds the work on a file that is no table.
constexpr std::size_t header_rows = 100;
constexpr std::size_t header_cells = 200;
constexpr std::size_t longest_heading = 80;

std::string_view strip(std::string_view text, std::string_view letters) {
  const std::size_t first = text.find_first_not_of(letters);
  return first == std::string_view::npos
             ? std::string_view()
             : text.substr(first, text.find_last_not_of(letters) - first + 1);
}

/// Headings match whatever their case, spaces, hyphens and underscores.
std::string plain_name(std::string_view name) {
  std::string letters = lower_case(strip(name, "#%,:/ "));
  std::erase_if(letters,
                [](char letter) { return std::string_view(" -_\n").find(letter) != SIZE_MAX; });
  return letters;
}

/// The unit that ends a heading such as "z (mm)", "z_mm", "z, mm", "z / mm" or "z in mm".
/// `accept` is asked about each name that the heading could have before its unit.
template <class Accept>
std::optional<std::string> unit_after_name(std::string_view heading, const Quantity& quantity,
                                           const Accept& accept) {
  if (heading.size() > longest_heading) {
    return std::nullopt;
  }
  if (const std::size_t open = heading.find_first_of("(["); open != std::string_view::npos) {
    return accept(heading.substr(0, open)) ? std::optional(bare_unit(heading.substr(open)))
                                           : std::nullopt;
  }
  for (std::size_t i = 1; i < heading.size(); ++i) {
    if (std::string_view(" _,/-\n").find(heading[i]) != SIZE_MAX && accept(heading.substr(0, i))) {
      const std::string unit = bare_unit(heading.substr(i + 1));
      if (!unit.empty() && conversion_factor(unit, quantity)) {
        return unit;
      }
    }
  }
  return accept(heading) ? std::optional("") : std::nullopt;
}

std::optional<Place> find_column(const Record& header, const WantedColumn& wanted,
                                 std::size_t from = 0) {
  for (std::size_t form = 0; form < wanted.forms.size(); ++form) {
    for (const std::string_view name : wanted.forms[form].names) {
      const auto is_name = [known = plain_name(name)](std::string_view text) {
        return plain_name(text) == known;
      };
      for (std::size_t cell = from; cell < std::min(header.cells.size(), header_cells); ++cell) {
        if (auto unit = unit_after_name(header.cells[cell], wanted.forms[form].quantity, is_name)) {
          return Place{cell, form, std::move(*unit)};
        }
      }
    }
  }
  return std::nullopt;
}

TableLayout layout_under(Record header, std::span<const WantedColumn> wanted) {
  TableLayout layout{.header = std::move(header)};
  for (const WantedColumn& column : wanted) {
    layout.places.push_back(find_column(layout.header, column));
  }
  return layout;
}

bool complete(const TableLayout& layout, std::span<const WantedColumn> wanted) {
  return std::ranges::equal(layout.places, wanted, [](const auto& place, const auto& column) {
    return place || !column.required;
  });
}

std::optional<TableLayout> by_names(std::span<const Record> records,
                                    std::span<const WantedColumn> wanted) {
  for (std::size_t row = 0; row < std::min(records.size(), header_rows); ++row) {
    TableLayout layout = layout_under(records[row], wanted);
    if (complete(layout, wanted)) {
      layout.body.assign(records.begin() + row + 1, records.end());
      return layout;
    }
  }
  return std::nullopt;
}

/// Gives each required column that no heading names the next cell that is still free.
void place_the_rest(TableLayout& layout, std::span<const WantedColumn> wanted) {
  const auto taken = [&](std::size_t cell) {
    return std::ranges::any_of(layout.places,
                               [&](const auto& place) { return place && place->cell == cell; });
  };
  const auto any_name = [](std::string_view /*name*/) { return true; };
  std::size_t cell = 0;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (wanted[i].required && !layout.places[i]) {
      while (taken(cell)) {
        ++cell;
      }
      const std::string heading =
          cell < layout.header.cells.size() ? layout.header.cells[cell] : "";
      layout.places[i] = {
          cell, 0, unit_after_name(heading, wanted[i].forms[0].quantity, any_name).value_or("")};
    }
  }
}

/// As "100 0" does, when "100 0,5" is split at the wrong separator.
bool holds_two_numbers(std::string_view cell) {
  try {
    return starts_with_number(read_number(cell, DecimalMark::comma).rest);
  } catch (const model::InputError&) {
    return false;
  }
}

std::optional<TableLayout> by_order(std::span<const Record> records,
                                    std::span<const WantedColumn> wanted) {
  const std::size_t width = std::ranges::count(wanted, true, &WantedColumn::required);
  const auto first = std::ranges::find_if(records, [&](const Record& record) {
    return record.cells.size() > 1 && std::ranges::any_of(record.cells, starts_with_number);
  });
  if (first == records.end() || first->cells.size() != width ||
      std::ranges::any_of(first->cells, holds_two_numbers)) {
    return std::nullopt;
  }
  const bool headed = first != records.begin() && (first - 1)->cells.size() == width;
  TableLayout layout = layout_under(headed ? *(first - 1) : Record{}, wanted);
  layout.body.assign(first, records.end());
  layout.guessed = true;
  place_the_rest(layout, wanted);
  return layout;
}

void refuse_twins(const TextFile& file, const TableLayout& layout,
                  std::span<const WantedColumn> wanted) {
  const std::vector<std::string>& headings = layout.header.cells;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (const auto& place = layout.places[i]) {
      if (const auto twin = find_column(layout.header, wanted[i], place->cell + 1);
          twin && plain_name(headings[twin->cell]) == plain_name(headings[place->cell])) {
        throw model::InputError(
            model::Place{file.name, layout.header.line},
            fmt::format("two columns are headed {}", input::quoted(headings[twin->cell])),
            "rename one");
      }
    }
  }
}

}  // namespace

bool starts_with_number(std::string_view text) {
  for (const std::string_view lead : {"+", "-", "\u2212", "\u2013", ".", ","}) {
    text.remove_prefix(text.starts_with(lead) ? lead.size() : 0);
  }
  return text.find_first_of("0123456789") == 0;
}

std::string bare_unit(std::string_view text) {
  std::string unit = replace_all(std::string(strip(text, "()[] \n")), "_", " ");
  unit = replace_all(std::move(unit), " per ", "/");
  unit = replace_all(std::move(unit), "\u039C", "u");  // what µ becomes in a heading in capitals
  if (lower_case(unit).starts_with("in ")) {
    unit.erase(0, 3);
  }
  return unit == "-" || unit == "1" ? "" : unit;
}

TableLayout find_layout(const TextFile& file, std::span<const WantedColumn> wanted) {
  for (const auto find : {by_names, by_order}) {
    for (const char separator : separators) {
      if (auto layout = find(split_records(file.text, separator), wanted)) {
        refuse_twins(file, *layout, wanted);
        return std::move(*layout);
      }
    }
  }
  std::vector<std::string> headings;
  for (const WantedColumn& column : wanted) {
    if (const WantedColumn::Form& form = column.forms.front(); column.required) {
      headings.push_back(fmt::format("\"{} ({})\"", form.names.front(), form.quantity.unit));
    }
  }
  throw model::InputError(model::Place{file.name},
                          "no header row names the columns that are needed",
                          fmt::format("head them {}", fmt::join(headings, " and ")));
}

}  // namespace shaftflex::input
