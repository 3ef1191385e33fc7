# The package is put together in build/python/shaftflex/.
set(package ${CMAKE_CURRENT_BINARY_DIR}/shaftflex)
set(version ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR})

Python_add_library(python MODULE WITH_SOABI native.cpp)
target_link_libraries(python PRIVATE pybind11::headers)
set_target_properties(python PROPERTIES OUTPUT_NAME _native CXX_VISIBILITY_PRESET hidden)
shaftflex_guest(python ${package} lib/python3/dist-packages/shaftflex)

file(GLOB sources CONFIGURE_DEPENDS shaftflex/*.py shaftflex/*.pyi shaftflex/py.typed)
add_custom_command(
  OUTPUT ${package}/__init__.py
  COMMAND ${CMAKE_COMMAND} -E copy ${sources} ${package}
  COMMAND Python::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/generate.py ${package}
  DEPENDS python generate.py ${sources}
  COMMENT "Writing the Python package")
add_custom_target(python_package ALL DEPENDS ${package}/__init__.py)

# Debian's Python looks in lib/python3 under /usr, and in lib/python3.N under any other prefix.
install(CODE [[string(REGEX MATCH "^/usr/?$" in_system "${CMAKE_INSTALL_PREFIX}")]])
install(CODE "set(python_folder python${version})
  if(in_system)
    set(python_folder python3)
  endif()")
set(destination "lib/\${python_folder}/dist-packages/shaftflex")
install(TARGETS python DESTINATION ${destination})
install(DIRECTORY ${package}/ DESTINATION ${destination} PATTERN __pycache__ EXCLUDE PATTERN *.so EXCLUDE)
