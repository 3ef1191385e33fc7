#pragma once

#include <filesystem>

#include "input/files.hpp"
#include "model/backends.hpp"

namespace shaftflex::api {

/// The table `shaftflex_NAME` of the back end NAME. Throws RunError, saying that there is no
/// `purpose`, if it cannot be loaded.
const void* load_backend(std::string_view name, std::string_view purpose);

const model::GeometryBackend& installed_geometry();
const model::ElasticityBackend& installed_elasticity();

struct RunOptions;
struct RunResult;
struct WorkerOptions;

/// Does one run at a time, perhaps in another process. It throws what run() would.
using Executor = std::function<RunResult(const RunOptions&, const input::Files&)>;

/// All that a command may reach besides its options.
struct Context {
  input::Files files;
  model::Monitor monitor;
  /// Where the result's files will go, if anywhere.
  std::optional<std::filesystem::path> results_folder;
  /// Gives those that share the runs of a study. Without it they run here, one after another.
  std::function<std::vector<Executor>(const WorkerOptions&)> executors;
  /// Each is called only by work that needs it.
  const model::GeometryBackend& (*geometry)() = installed_geometry;
  const model::ElasticityBackend& (*elasticity)() = installed_elasticity;
};

}  // namespace shaftflex::api
