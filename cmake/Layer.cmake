# Most of a small source's compile time goes into headers and templates that its neighbours need
# too. So the headers are precompiled, and a folder's sources are compiled as one, or in two
# batches if they are slow. Names in unnamed namespaces must therefore differ within a folder.
option(CMAKE_UNITY_BUILD "Compile the sources of a folder together" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/empty.cpp CONTENT "")
add_library(precompiled OBJECT ${PROJECT_BINARY_DIR}/generated/empty.cpp)
target_link_libraries(precompiled PRIVATE Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json)
target_precompile_headers(precompiled PRIVATE cmake/precompiled.hpp)

# The back ends lie in a folder of their own, which the run path of the program leads to.
set(SHAFTFLEX_BACKEND_DIR ${PROJECT_BINARY_DIR}/backends)
set(SHAFTFLEX_BACKEND_INSTALL_DIR ${CMAKE_INSTALL_LIBDIR}/shaftflex)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)

# shaftflex_layer(NAME [NUMERICAL] [BACKEND] [PUBLIC libraries...] [PRIVATE libraries...])
# Makes the sources of the current folder, except main.cpp, the library NAME. Only a NUMERICAL one
# is fully optimised. A BACKEND is the shared library that api::load_backend loads.
function(shaftflex_layer name)
  cmake_parse_arguments(ARG "NUMERICAL;BACKEND" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(ARG_BACKEND)
    add_library(${name} SHARED ${sources})
    target_link_options(${name} PRIVATE LINKER:-Bsymbolic-functions LINKER:--no-undefined)
    set_target_properties(${name} PROPERTIES OUTPUT_NAME shaftflex-${name} INSTALL_RPATH $ORIGIN
                          LIBRARY_OUTPUT_DIRECTORY ${SHAFTFLEX_BACKEND_DIR})
    install(TARGETS ${name} DESTINATION ${SHAFTFLEX_BACKEND_INSTALL_DIR})
  else()
    add_library(${name} STATIC ${sources})
  endif()
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  shaftflex_compile_quickly(${name} ${ARG_NUMERICAL})
endfunction()

function(shaftflex_compile_quickly target numerical)
  target_link_libraries(${target} PRIVATE Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json)
  target_precompile_headers(${target} REUSE_FROM precompiled)
  if(NOT numerical)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# shaftflex_guest(TARGET BUILD_DIR INSTALL_DIR)
# A shared library that solves in workers, and so must find the program from either of its folders.
function(shaftflex_guest target build_dir install_dir)
  file(RELATIVE_PATH built ${build_dir} ${PROJECT_BINARY_DIR}/shaftflex)
  file(RELATIVE_PATH installed /${install_dir} /${CMAKE_INSTALL_BINDIR}/shaftflex)
  target_compile_definitions(${target} PRIVATE SHAFTFLEX_PROGRAM_PATHS="${installed}:${built}")
  target_link_libraries(${target} PRIVATE worker)
  target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL)
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${build_dir})
  shaftflex_compile_quickly(${target} FALSE)
endfunction()
