cmake_minimum_required(VERSION 3.25)
project(shaftflex VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Deflection and stiffness of shafts turned on a lathe")

option(SHAFTFLEX_WERROR "Treat compiler warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layer.cmake)
include(cmake/Embed.cmake)

# A folder may include only from the folders listed before it; scripts/check_layers.py holds us to it.
set(SHAFTFLEX_LAYERS model input gcode analytic meshing solver machining dynamics advice study service postprocess app)
foreach(layer IN LISTS SHAFTFLEX_LAYERS)
  add_subdirectory(${layer})
endforeach()
add_subdirectory(library)
include(cmake/Install.cmake)

enable_testing()
add_subdirectory(tests EXCLUDE_FROM_ALL)
