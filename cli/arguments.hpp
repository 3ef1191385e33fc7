#pragma once

#include "api/command.hpp"

namespace shaftflex::cli {

/// The flags that every command takes.
struct CommonFlags : api::Options {
  bool json = false;
  std::optional<std::string> out;
  bool no_files = false;
  bool help = false;

  void describe(api::OptionList& options) override;
};

/// Those of the options that are not operands.
std::vector<api::Option> flags_of(const api::Options& options);

/// "fit WHAT [CASE] CSV"
std::string usage_of(const api::Command& command);

/// Reads the arguments after a command's name. Under --help it reads no others. Throws InputError.
void parse_arguments(const api::Command& command, const std::vector<std::string>& arguments,
                     api::Options& options, CommonFlags& common);

std::string help_text(const api::Command& command);

}  // namespace shaftflex::cli
