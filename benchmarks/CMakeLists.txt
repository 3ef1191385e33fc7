add_executable(substitution substitution.cpp)
target_link_libraries(substitution PRIVATE solver)
set_target_properties(substitution PROPERTIES BUILD_RPATH ${SHAFTFLEX_BACKEND_DIR})
shaftflex_compile_quickly(substitution TRUE)
add_dependencies(tests substitution)  # so that it stays in step with the solver
