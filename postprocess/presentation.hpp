#pragma once

#include "api/result.hpp"
#include "postprocess/output_folder.hpp"

namespace shaftflex::postprocess {

using schema::Json;

/// The ways to show one result, which must outlive this. Each does its work only when it is called.
struct Presentation {
  /// As a person reads it in a terminal.
  std::function<std::string()> summary = [] { return std::string(); };
  /// Those besides result.json and report.html.
  std::function<void(OutputFolder&, const model::Progress&)> write_files;
  /// A file that the user has named, outside the results folder.
  std::function<void()> write_elsewhere;

  std::optional<std::string> report_title;  ///< none if the command has no report
  /// What the report draws, but is too bulky for result.json.
  std::function<Json()> figures = [] { return Json(); };
};

/// Of the result of any command.
Presentation present(const api::Result& result);

/// Writes the result's files, and puts them in place together. Without a folder, only those that
/// the user has named. Throws RunError.
void save(const api::Result& result, OutputFolder* folder, const model::Progress& progress);

}  // namespace shaftflex::postprocess
