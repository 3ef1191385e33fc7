#pragma once

#include "worker/process.hpp"

/// How the library and the Python module solve without touching the process that hosts them.
///
/// Gmsh reseeds rand() and resets the locale, OpenBLAS and TBB start threads, and deal.II brings an
/// MPI of its own. So all work is done in a worker, which stays warm for the next call. The host
/// keeps one socket for each call that it has made at the same time, and nothing else.
namespace shaftflex::worker {

/// The shaftflex program, from the shared library that holds `symbol`: the first of the paths,
/// relative to that library's folder and with colons between, that is there. Call it while the
/// library loads, before the host can change its working folder.
std::filesystem::path program_beside(const void* symbol, std::string_view relative_paths);

/// May be called from several threads, and in a forked child. Throws only what `watch` throws.
Answer perform_as_guest(const std::filesystem::path& program, Task task, const Watch& watch = {});

}  // namespace shaftflex::worker
