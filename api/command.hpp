#pragma once

#include "api/options.hpp"
#include "api/result.hpp"

namespace shaftflex::api {

/// A command, for a front end that treats them all alike.
struct Command {
  std::string_view name;
  std::string_view purpose;
  std::unique_ptr<Options> (*make_options)();
  /// An empty one, to unpack into.
  std::unique_ptr<Result> (*make_result)();
  const schema::Type* result_type;
  /// Requires options that make_options() made.
  std::unique_ptr<Result> (*execute)(const Options& options, const Context& context);
};

/// The types of a command, from its function.
template <class OwnOptions, class OwnResult>
struct Signature {
  explicit constexpr Signature(OwnResult (* /*function*/)(const OwnOptions&, const Context&)) {}

  using Options = OwnOptions;
  using Result = OwnResult;
};

template <auto function>
Command command_of() {
  using OwnOptions = typename decltype(Signature(function))::Options;
  using OwnResult = typename decltype(Signature(function))::Result;
  return {OwnOptions::name,
          OwnOptions::purpose,
          []() -> std::unique_ptr<Options> { return std::make_unique<OwnOptions>(); },
          []() -> std::unique_ptr<Result> { return std::make_unique<OwnResult>(); },
          &schema::type_of<OwnResult>(),
          [](const Options& options, const Context& context) -> std::unique_ptr<Result> {
            return std::make_unique<OwnResult>(
                function(dynamic_cast<const OwnOptions&>(options), context));
          }};
}

/// Those of api/commands.hpp, in the order of the help.
std::span<const Command> commands();

/// Throws InputError.
const Command& find_command(std::string_view name, std::span<const Command> among = commands());

/// Within a catch block: what went wrong, whatever was thrown.
model::Problem current_problem();

}  // namespace shaftflex::api
