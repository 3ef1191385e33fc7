shaftflex_layer(program PUBLIC worker cli service postprocess)

add_executable(shaftflex main.cpp)
target_link_libraries(shaftflex PRIVATE program)
shaftflex_compile_quickly(shaftflex FALSE)
add_dependencies(shaftflex meshing solver vtk)
file(RELATIVE_PATH backends /${CMAKE_INSTALL_BINDIR} /${SHAFTFLEX_BACKEND_INSTALL_DIR})
set_target_properties(shaftflex PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                      BUILD_RPATH $ORIGIN/backends INSTALL_RPATH $ORIGIN/${backends})
