#pragma once

#include "app/command.hpp"
#include "app/models.hpp"
#include "input/case_reader.hpp"
#include "input/key.hpp"

/// The flags that commands share, and how they are read. All throw InputError.
namespace shaftflex::app {

/// --set and --encoding, after a command's own flags.
std::vector<Flag> with_case_flags(std::vector<Flag> own = {});
/// Those, and --model and --accuracy.
std::vector<Flag> with_solve_flags(std::vector<Flag> own = {});

/// The case that the first operand names.
input::LoadedCase read_case(const Invocation& invocation);
/// That file's name without folder and extension.
std::string case_name(const Invocation& invocation);

ModelChoice read_model_choice(const Invocation& invocation, const model::Case& job);

/// Fails with "--FLAG reason" if any of these flags was given.
void refuse(const Invocation& invocation, std::initializer_list<std::string_view> flags,
            std::string_view reason);

/// The value of a flag, with or without a unit.
double read_flag(std::string_view flag, std::string_view text, const input::Key::Number& type);
std::size_t read_count(std::string_view flag, std::string_view text, std::size_t least,
                       std::size_t most);
/// Which of the names a flag's value is.
std::size_t read_choice(std::string_view flag, std::string_view text,
                        std::span<const std::string_view> names);
/// The positions of --at, each on the shaft.
std::vector<double> read_positions(const Invocation& invocation, const model::Shaft& shaft);

}  // namespace shaftflex::app
