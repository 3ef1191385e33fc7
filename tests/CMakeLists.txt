find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# Tests are not optimised, since the work is done in the libraries.
add_compile_options(-O0)

file(GLOB fixture_sources CONFIGURE_DEPENDS fixtures/*.cpp)
add_library(fixtures STATIC ${fixture_sources})
target_link_libraries(fixtures PUBLIC program meshing solver GTest::gmock rapidcheck)
target_compile_definitions(fixtures PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_precompile_headers(fixtures PRIVATE ../cmake/precompiled.hpp <gmock/gmock.h>)

add_custom_target(tests DEPENDS shaftflex)
add_dependencies(tests installables python_package library_example)
foreach(layer IN LISTS SHAFTFLEX_CORE SHAFTFLEX_FRONT_ENDS)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(NOT sources OR layer STREQUAL library)
    continue()
  endif()
  add_executable(${layer}_tests ${sources})
  target_link_libraries(${layer}_tests PRIVATE fixtures GTest::gtest_main)
  target_precompile_headers(${layer}_tests REUSE_FROM fixtures)
  set_target_properties(${layer}_tests PROPERTIES BUILD_RPATH ${SHAFTFLEX_BACKEND_DIR})
  add_dependencies(tests ${layer}_tests)
  add_test(NAME ${layer} COMMAND ${layer}_tests)
  # Tests run side by side, and idle BLAS threads spin.
  set_tests_properties(${layer} PROPERTIES ENVIRONMENT OPENBLAS_NUM_THREADS=1)
endforeach()
target_link_libraries(model_tests PRIVATE TBB::tbb)
target_link_libraries(meshing_tests PRIVATE OpenCASCADE::OpenCASCADE)
target_link_libraries(postprocess_tests PRIVATE ${VTK_LIBRARIES})

# A host of the installed header. It has none of our layers, but has libraries that they use too.
find_package(MPI REQUIRED COMPONENTS C)
set(locales ${PROJECT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
add_custom_command(OUTPUT ${locales}/de_DE.UTF-8/LC_NUMERIC
                   COMMAND localedef --inputfile de_DE --charmap UTF-8 ${locales}/de_DE.UTF-8)
add_executable(library_tests library/guest_test.cpp ${locales}/de_DE.UTF-8/LC_NUMERIC)
target_compile_definitions(library_tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           LOCALES="${locales}" OMPI_SKIP_MPICXX)
target_link_libraries(library_tests PRIVATE library GTest::gmock_main Gmsh::Gmsh MPI::MPI_C openblas gomp)
add_dependencies(tests library_tests)
add_test(NAME library COMMAND library_tests)

# LinuxCNC's own interpreter judges the programs written for it.
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/linuxcnc/rs274
                   COMMAND ${PROJECT_SOURCE_DIR}/scripts/unpack-rs274 ${PROJECT_BINARY_DIR}/linuxcnc)
target_sources(gcode_tests PRIVATE ${PROJECT_BINARY_DIR}/linuxcnc/rs274)
target_compile_definitions(gcode_tests PRIVATE RS274="${PROJECT_BINARY_DIR}/linuxcnc/rs274")

# scripts/fuzz runs these with clang. Compiling them here keeps them in step with the readers.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(fuzzers OBJECT ${fuzzers})
target_link_libraries(fuzzers PRIVATE input)
set_target_properties(fuzzers PROPERTIES UNITY_BUILD OFF)

# Playwright for the report's test; eslint and tsc for scripts/lint.
set(node_tools ${PROJECT_SOURCE_DIR}/node_modules/.package-lock.json)
add_custom_command(
  OUTPUT ${node_tools}
  COMMAND ${NPM} ci --ignore-scripts --prefer-offline --loglevel=error
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  DEPENDS ${PROJECT_SOURCE_DIR}/package-lock.json)
add_custom_target(node_tools DEPENDS ${node_tools})
add_dependencies(tests fuzzers node_tools)

# Each project/test_NAME.py tries the built program, or the repository, from outside.
file(GLOB scripts CONFIGURE_DEPENDS project/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
                       "SHAFTFLEX=$<TARGET_FILE:shaftflex>;OPENBLAS_NUM_THREADS=1")
endforeach()
