#include "solver/memory.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <optional>
#include <sstream>

namespace shaftflex::solver {
namespace {

namespace fs = std::filesystem;

/// The number that follows `label` at the start of a line; nothing for "max" or "unlimited".
std::optional<double> number_in(const fs::path& file, std::string_view label = "") {
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    if (double number = 0;
        line.starts_with(label) && std::istringstream(line.substr(label.size())) >> number) {
      return number;
    }
  }
  return std::nullopt;
}

/// What a version of control groups calls things.
struct GroupFiles {
  const char* mount;
  const char* limit;
  const char* usage;
  const char* statistics_prefix;
};

/// A limit may be on any group above the process's own. A container sees its own at the top.
double left_in_groups(const fs::path& root, const GroupFiles& names, fs::path group) {
  double least = HUGE_VAL;
  for (;; group = group.parent_path()) {
    const fs::path folder = root / names.mount / group;
    double left = number_in(folder / names.limit).value_or(HUGE_VAL) -
                  number_in(folder / names.usage).value_or(0);
    for (const std::string cache : {"active_file ", "inactive_file "}) {  // the kernel drops these
      left += number_in(folder / "memory.stat", names.statistics_prefix + cache).value_or(0);
    }
    least = std::min(least, left);
    if (group.empty()) {
      return least;
    }
  }
}

}  // namespace

double available_memory(const fs::path& root) {
  constexpr GroupFiles version_1{"sys/fs/cgroup/memory", "memory.limit_in_bytes",
                                 "memory.usage_in_bytes", "total_"};
  constexpr GroupFiles version_2{"sys/fs/cgroup", "memory.max", "memory.current", ""};

  double least = 1024 * number_in(root / "proc/meminfo", "MemAvailable:").value_or(HUGE_VAL);
  for (const auto& [limit, usage] :
       {std::pair("Max address space", "VmSize:"), std::pair("Max data size", "VmData:")}) {
    least = std::min(least, number_in(root / "proc/self/limits", limit).value_or(HUGE_VAL) -
                                1024 * number_in(root / "proc/self/status", usage).value_or(0));
  }
  std::ifstream groups(root / "proc/self/cgroup");
  std::string controllers;
  std::string group;
  for (std::string id; std::getline(groups, id, ':') && std::getline(groups, controllers, ':') &&
                       std::getline(groups, group);) {
    if (controllers.empty() || controllers.find("memory") != std::string::npos) {
      least = std::min(least, left_in_groups(root, controllers.empty() ? version_2 : version_1,
                                             fs::path(group).relative_path()));
    }
  }
  return std::max(least, 0.0);
}

void require_memory(double bytes) {
  constexpr double too_little_to_ask = 20e6;
  if (bytes > too_little_to_ask) {
    if (const double available = available_memory(); bytes > available) {
      throw OutOfMemory(bytes, available);
    }
  }
}

}  // namespace shaftflex::solver
