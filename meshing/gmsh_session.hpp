#pragma once

#include <mutex>
#include <string>

#include "meshing/mesh.hpp"

namespace shaftflex::meshing {

/// Sole use of Gmsh, which is one global and not thread-safe. It starts with an empty model and
/// default options, prints nothing, and reads none of the user's Gmsh settings.
class GmshSession {
 public:
  GmshSession();
  ~GmshSession();
  GmshSession(const GmshSession&) = delete;
  GmshSession& operator=(const GmshSession&) = delete;

  /// The second-order cells of the current model. Empty if any is flat.
  static Mesh<3> read_tetrahedra();

  /// The last error of this session, or nothing.
  static std::string last_error();

 private:
  std::scoped_lock<std::mutex> lock_;
};

}  // namespace shaftflex::meshing
