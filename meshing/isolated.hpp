#pragma once

#include <functional>
#include <optional>
#include <string>

namespace shaftflex::meshing {

/// Work in a child process, which begins at once and ends with this object at the latest. Gmsh and
/// OpenCASCADE throw, crash and hang on awkward geometry.
class IsolatedWork {
 public:
  IsolatedWork(const std::function<std::string()>& work, double seconds);
  ~IsolatedWork();
  IsolatedWork(const IsolatedWork&) = delete;
  IsolatedWork& operator=(const IsolatedWork&) = delete;

  /// The work's bytes; nothing if it threw, crashed or used more than its seconds of processor
  /// time. `meanwhile` is called ten times a second, and may throw. Call this once.
  std::optional<std::string> wait(const std::function<void()>& meanwhile = [] {});

 private:
  int child_ = -1;
  int from_child_ = -1;
  bool ended_ = false;
};

}  // namespace shaftflex::meshing
