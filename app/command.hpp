#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/solution.hpp"
#include "postprocess/output_folder.hpp"
#include "postprocess/result.hpp"

namespace shaftflex::app {

enum class ExitStatus { done = 0, unfinished = 1, bad_input = 2, disagreement = 3 };

struct Flag {
  std::string_view name;
  std::string_view value;  ///< how help shows its value; empty for a switch
  std::string_view meaning;
  bool repeatable = false;
};

/// One call of a command: what was typed, and where its files and progress go.
struct Invocation {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>, std::less<>> flags;
  model::Progress progress = model::no_progress;
  /// Opened by output(), and committed once the command has succeeded.
  std::unique_ptr<postprocess::OutputFolder> folder;

  bool has(std::string_view flag) const { return flags.contains(flag); }
  std::optional<std::string> value(std::string_view flag) const;
  std::vector<std::string> values(std::string_view flag) const;

  /// The folder of --out, or else NAME-results; null under --no-files. Call it before long work,
  /// so that a folder that cannot be written is refused at once.
  postprocess::OutputFolder* output(const std::string& name);
  /// The same, but only if --out was given.
  postprocess::OutputFolder* output_if_asked();
};

struct Outcome {
  postprocess::Json result;  ///< printed by --json, and saved as result.json
  std::string text;          ///< printed otherwise
  ExitStatus status = ExitStatus::done;
};

struct Command {
  std::string_view name;
  std::string_view operands;  ///< such as "CASE"; optional ones are in brackets
  std::string_view purpose;
  std::vector<Flag> flags;  ///< besides --json, --out, --no-files and --help
  Outcome (*execute)(Invocation&);
};

Command run_command();
Command verify_command();
Command ellipsoid_command();
Command compensate_command();
Command fit_command();
Command dynamics_command();
Command check_command();
Command new_command();
Command keys_command();

}  // namespace shaftflex::app
