#pragma once

#include "api/options.hpp"

/// Options as users give them: as numbers, as text with a unit, as lists or as objects.
namespace shaftflex::api {

/// What a text that is given for a case is.
enum class CaseText { file_name, contents };

/// Checks what was given, and stores it in the option's member. Null leaves that as it is.
/// Throws InputError.
void read_option(const Option& option, const nlohmann::json& given, CaseText case_text);

/// Throws InputError if an option that is required is not among these.
void require_given(std::span<const Option> options, std::span<const std::string_view> given);

/// For a range that depends on the case. Throws InputError.
void require_within(std::string_view option, double value, const input::Key::Number& allowed);

/// The JSON Schema of what read_option() takes.
schema::Json option_schema(const Option& option);

}  // namespace shaftflex::api
