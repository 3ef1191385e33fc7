#include "program/perform.hpp"

#include <fmt/format.h>
#include <mutex>

#include "input/text.hpp"
#include "postprocess/presentation.hpp"
#include "postprocess/zip.hpp"
#include "schema/archive.hpp"
#include "schema/json.hpp"
#include "worker/executors.hpp"

namespace shaftflex::program {
namespace {

namespace fs = std::filesystem;

/// It goes with all that is in it.
struct ScratchFolder {
  ScratchFolder() = default;
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  fs::path path = worker::make_scratch_folder();
};

input::Files files_of(worker::Task& task) {
  if (!task.uploads) {
    // If the caller's folder has been removed, no relative name may find a file.
    fs::current_path(task.working_folder.empty() ? "/proc/self/fdinfo" : task.working_folder);
    return {};
  }
  input::Files::Uploads uploads;
  for (auto& [name, bytes] : *task.uploads) {
    uploads[name] = std::move(bytes);
  }
  return input::Files(std::move(uploads));
}

/// A worker's caller sees only the progress, so the answer so far follows the name of each stage.
model::Monitor with_answer_in_stage(const model::Progress& progress) {
  struct Latest {
    std::mutex mutex;
    std::string answer;
  };
  const auto latest = std::make_shared<Latest>();
  return {.progress =
              [progress, latest](std::string_view stage, double fraction) {
                const std::scoped_lock lock(latest->mutex);
                progress(std::string(stage) + latest->answer, fraction);
              },
          .interim =
              [latest](const std::string& answer, double seconds) {
                const std::scoped_lock lock(latest->mutex);
                latest->answer = seconds > 1 ? " (" + answer + ")" : "";
              }};
}

std::string file_from(const fs::path& folder, const std::string& name) {
  if (name == "results.zip") {
    return postprocess::zip_of(folder);
  }
  std::vector<std::string> names{"results.zip"};
  for (const auto& file : fs::recursive_directory_iterator(folder)) {
    if (file.is_regular_file() &&
        names.emplace_back(file.path().lexically_relative(folder)) == name) {
      return input::Files().read_bytes(file.path(), SIZE_MAX);
    }
  }
  throw model::InputError(
      {.cause = fmt::format("there is no {} to download", input::quoted(name)),
       .remedy = input::suggest(name, std::vector<std::string_view>(names.begin(), names.end())),
       .option = "download"});
}

}  // namespace

worker::Answer perform(worker::Task task, const model::Progress& progress) try {
  const api::Command& command = api::find_command(task.command);
  const std::unique_ptr<api::Options> options = command.make_options();
  api::unpack(task.options, *options);
  std::optional<ScratchFolder> scratch;
  api::Context context{.files = files_of(task),
                       .monitor = with_answer_in_stage(progress),
                       .results_folder = task.results_folder};
  if (task.download) {
    context.results_folder = scratch.emplace().path;
  }
  if (task.on_all_cores) {
    context.executors = worker::local_executors;
  }
  std::optional<postprocess::OutputFolder> folder;
  if (context.results_folder) {
    folder.emplace(*context.results_folder);
  }
  const std::unique_ptr<api::Result> result = command.execute(*options, context);
  postprocess::save(*result, folder ? &*folder : nullptr, progress);

  if (scratch) {
    return {.download = file_from(scratch->path, *task.download)};
  }
  const postprocess::Presentation presentation = postprocess::present(*result);
  return {.result = schema::pack(*result),
          .summary = task.with_summary ? presentation.summary() : "",
          .figures = task.with_figures ? schema::to_line(presentation.figures()) : ""};
} catch (...) {
  return worker::current_failure();
}

}  // namespace shaftflex::program
