#pragma once

#include "api/command.hpp"

namespace shaftflex::worker {

/// One call of a command, on its way to a worker.
struct Task {
  Task() = default;
  Task(std::string_view name, const api::Options& given, const input::Files& files);

  std::string command;
  std::string options;  ///< packed
  /// If there are any, even none, the worker reads no others.
  std::optional<std::vector<schema::Named<std::string>>> uploads;
  std::string working_folder;  ///< otherwise, that the names of files are relative to

  std::optional<std::string> results_folder;
  /// The one file of the results to send back, or results.zip for them all.
  std::optional<std::string> download;
  bool with_summary = false;
  bool with_figures = false;
  bool on_all_cores = false;  ///< whether a study may start workers of its own

  void describe(schema::Fields& fields);
};

struct Answer {
  enum class Status {
    done,
    bad_input,
    unfinished,
    unavailable,  ///< the worker was lost or stopped, and another try may succeed
  };

  Status status = Status::done;
  model::Problem problem;  ///< unless it is done

  std::string result;  ///< packed; empty beside a download
  std::string summary;
  std::string figures;  ///< JSON
  std::string download;

  void describe(schema::Fields& fields);

  /// Throws the problem, if there is one, as InputError or RunError.
  void require_success() const;
  /// Likewise. `into` must be of the command's own type.
  void unpack_result(api::Result& into) const;
};

Answer failure(Answer::Status status, model::Problem problem);

/// Within a catch block: the answer that stands for whatever was thrown.
Answer current_failure();

}  // namespace shaftflex::worker
