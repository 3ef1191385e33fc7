# The layers behind one installed header. Only what that header declares is exported.
add_library(library SHARED shaftflex.cpp)
target_include_directories(library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(library INTERFACE cxx_std_17)
shaftflex_guest(library ${CMAKE_CURRENT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
target_link_options(library PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(library PROPERTIES OUTPUT_NAME shaftflex EXPORT_NAME shaftflex
                      VERSION ${PROJECT_VERSION} SOVERSION 0)

# tests/project/test_package.py builds the example as its own project. Here it is only compiled.
add_library(library_example OBJECT EXCLUDE_FROM_ALL example/bore.cpp)
target_include_directories(library_example PRIVATE include)
