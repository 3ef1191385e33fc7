#pragma once

#include <filesystem>
#include <new>

namespace shaftflex::solver {

/// The bytes that this process may still take: the least that is left of the machine's memory, of
/// each control group that it is in (as under Slurm or Docker), and of its own `ulimit`s. `root`
/// holds `proc` and `sys`.
double available_memory(const std::filesystem::path& root = "/");

/// Thrown before the memory is taken, since a control group would end the process.
struct OutOfMemory : std::bad_alloc {
  OutOfMemory(double asked, double left) : needed(asked), available(left) {}

  double needed;
  double available;
};

/// For each unknown of the solid model, before its factor. It is more than Gmsh takes.
inline constexpr double bytes_to_assemble_solid = 2000;

/// Throws OutOfMemory unless so many bytes are available.
void require_memory(double bytes);

}  // namespace shaftflex::solver
