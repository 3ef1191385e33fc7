#include "app/manual.hpp"

#include <fmt/format.h>

#include "app/arguments.hpp"
#include "app/models.hpp"
#include "app/shipped_cases.hpp"
#include "gcode/compensation.hpp"
#include "input/text.hpp"

namespace shaftflex::app {
namespace {

std::string troff(std::string_view text) {
  return "\\&" + input::replace_all(input::replace_all(std::string(text), "\\", "\\e"), "-", "\\-");
}

std::string man_flags(const std::vector<Flag>& flags) {
  std::string text;
  for (const Flag& flag : flags) {
    text += fmt::format(".TP\n\\fB\\-\\-{}\\fR \\fI{}\\fR\n{}\n", troff(flag.name),
                        troff(flag.value), troff(flag.meaning));
  }
  return text;
}

}  // namespace

std::string overview() {
  std::string text =
      "Deflection and stiffness of shafts turned on a lathe.\n\n"
      "Usage: shaftflex COMMAND [flags]\n\n";
  for (const Command& command : commands()) {
    text += fmt::format("  {:<22}{}\n", fmt::format("{} {}", command.name, command.operands),
                        command.purpose);
  }
  return text +
         "\nStart with:  shaftflex new > shaft.toml && shaftflex run shaft.toml\n"
         "For a command's flags:  shaftflex COMMAND --help\n";
}

std::string man_page() {
  std::string sections;
  for (const Command& command : commands()) {
    sections += fmt::format(".SS {} {}\n{}\n{}", command.name, command.operands,
                            troff(command.purpose), man_flags(command.flags));
  }
  return fmt::format(R"(.\" -*- coding: UTF-8 -*-
.TH SHAFTFLEX 1 "" "shaftflex {}"
.SH NAME
shaftflex \- deflection and stiffness of shafts turned on a lathe
.SH SYNOPSIS
.B shaftflex
.I COMMAND
.RI [ CASE ]
.RI [ flags ]
.SH DESCRIPTION
A CASE is a TOML or JSON file, a saved result or a STEP file.
.B shaftflex new
prints one to start from, and
.B shaftflex keys
describes every key.
A flag's default stands in parentheses. Every command takes:
{}.SH COMMANDS
{}.SH EXIT STATUS
0 done; 1 could not finish; 2 bad input; 3
.B verify
found a disagreement.
.SH FILES
Under the prefix that it was installed to,
.I share/shaftflex
has example cases and the ParaView scripts, and
.I share/doc/shaftflex
the manual.
)",
                     postprocess::version(), man_flags(common_flags()), sections);
}

std::string bash_completion() {
  std::string names;
  std::string cases;
  for (const Command& command : commands()) {
    names += fmt::format("{} ", command.name);
    cases += fmt::format("    {}) flags='", command.name);
    for (const Flag& flag : all_flags(command)) {
      cases += fmt::format("--{} ", flag.name);
    }
    cases += "' ;;\n";
  }
  std::vector<std::string_view> templates;
  std::ranges::transform(shipped_cases(), std::back_inserter(templates), template_name);
  return fmt::format(R"sh(# shellcheck shell=bash
_shaftflex() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} flags='' choices=''
  case ${{COMP_WORDS[1]}} in
{}  esac
  case ${{COMP_WORDS[COMP_CWORD - 1]}} in
    --model) choices='{}' ;;
    --dialect) choices='{}' ;;
    fit) choices='forces machine' ;;
    new) choices='{}' ;;
  esac
  [[ $word != -* ]] || choices=$flags
  ((COMP_CWORD > 1)) || choices='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}}
complete -o default -F _shaftflex shaftflex
)sh",
                     cases, fmt::join(model_names, " "), fmt::join(gcode::dialect_names, " "),
                     fmt::join(templates, " "), names);
}

}  // namespace shaftflex::app
