#include "worker/task.hpp"

#include "schema/archive.hpp"

namespace shaftflex::worker {

Task::Task(std::string_view name, const api::Options& given, const input::Files& files)
    : command(name), options(api::pack(given)) {
  if (const input::Files::Uploads* brought = files.uploads()) {
    uploads.emplace();
    for (const auto& [file, bytes] : *brought) {
      uploads->push_back({file, bytes});
    }
  } else {
    std::error_code removed;
    working_folder = std::filesystem::current_path(removed);
  }
}

void Task::describe(schema::Fields& fields) {
  fields.add_unnamed(command, options, uploads, working_folder, results_folder, download,
                     with_summary, with_figures, on_all_cores);
}

void Answer::describe(schema::Fields& fields) {
  fields.add_unnamed(result, summary, figures, download, status, problem.cause, problem.remedy,
                     problem.key, problem.option, problem.place.file, problem.place.line,
                     problem.place.option, problem.place.value, problem.place.table);
}

void Answer::require_success() const {
  if (status == Status::bad_input) {
    throw model::InputError(problem);
  }
  if (status != Status::done) {
    throw model::RunError(problem);
  }
}

void Answer::unpack_result(api::Result& into) const {
  require_success();
  schema::unpack(result, into);
}

Answer failure(Answer::Status status, model::Problem problem) {
  return {.status = status, .problem = std::move(problem)};
}

Answer current_failure() {
  try {
    throw;
  } catch (const model::InputError& error) {
    return failure(Answer::Status::bad_input, error.problem());
  } catch (...) {
    return failure(Answer::Status::unfinished, api::current_problem());
  }
}

}  // namespace shaftflex::worker
