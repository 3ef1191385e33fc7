#include "api/context.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

namespace shaftflex::api {

const void* load_backend(std::string_view name, std::string_view purpose) {
  // The program's run path leads to it. It is never unloaded.
  void* library = dlopen(fmt::format("libshaftflex-{}.so", name).c_str(), RTLD_LAZY);
  const void* table =
      library == nullptr ? nullptr : dlsym(library, fmt::format("shaftflex_{}", name).c_str());
  if (table == nullptr) {
    throw model::RunError(
        fmt::format("the back end for {} could not be loaded: {}", purpose, dlerror()),
        "install or build shaftflex again, with the libraries that it needs");
  }
  return table;
}

const model::GeometryBackend& installed_geometry() {
  static const void* table = load_backend("meshing", "geometry and meshes");
  return *static_cast<const model::GeometryBackend*>(table);
}

const model::ElasticityBackend& installed_elasticity() {
  // Gmsh's symbols are bound far sooner alone than among deal.II's hundred libraries.
  installed_geometry();
  static const void* table = load_backend("solver", "finite elements");
  return *static_cast<const model::ElasticityBackend*>(table);
}

}  // namespace shaftflex::api
