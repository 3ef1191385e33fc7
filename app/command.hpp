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
  bool local = false;  ///< for the command line alone: a request may not give it
};

struct Outcome {
  postprocess::Json result;  ///< printed by --json, and saved as result.json
  std::string text;          ///< printed otherwise
  ExitStatus status = ExitStatus::done;
};

/// A result with its own summary.
Outcome outcome_of(postprocess::Json result, std::string (*summarise)(const postprocess::Json&));

/// One call of a command: what was typed, and where its files and progress go.
struct Invocation {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>, std::less<>> flags;
  model::Progress progress = model::no_progress;
  /// Opened by output(), and committed once the command has succeeded.
  std::unique_ptr<postprocess::OutputFolder> folder;
  /// Says something to the user at once, while the command goes on.
  std::function<void(std::string_view)> announce;
  /// Whether it came as a request, and so must keep to this process.
  bool served = false;
  /// If the caller gives this a value, report() puts the report's figures here.
  std::optional<postprocess::Json> figures;

  bool has(std::string_view flag) const { return flags.contains(flag); }
  std::optional<std::string> value(std::string_view flag) const;
  std::vector<std::string> values(std::string_view flag) const;

  /// The folder of --out, or else NAME-results; null under --no-files. Call it before long work,
  /// so that a folder that cannot be written is refused at once.
  postprocess::OutputFolder* output(const std::string& name);
  /// The same, but only if --out was given.
  postprocess::OutputFolder* output_if_asked();

  /// Writes report.html, if there is a folder. `make_figures` is called only if they are needed.
  void report(const Outcome& outcome, const std::function<postprocess::Json()>& make_figures = {});
  /// Adds result.json, and puts all the files in place.
  void save(const Outcome& outcome) const;
};

struct Command {
  std::string_view name;
  std::string_view operands;  ///< such as "CASE"; optional ones are in brackets
  std::string_view purpose;
  std::vector<Flag> flags;  ///< besides --json, --out, --no-files and --help
  Outcome (*execute)(Invocation&);
  /// The keys of a request that give the operands, in their order.
  std::vector<std::string_view> operand_keys{"case"};
  bool served = true;

  std::vector<Flag> served_flags() const;
};

std::vector<Command> commands();
/// Throws InputError.
Command find_command(const std::string& name);

/// Within a catch block: the message for whatever is not an InputError.
std::string why_unfinished();

Command run_command();
Command advise_command();
Command chatter_command();
Command verify_command();
Command ellipsoid_command();
Command compensate_command();
Command fit_command();
Command study_command();
Command serve_command();
Command dynamics_command();
Command check_command();
Command new_command();
Command keys_command();

}  // namespace shaftflex::app
