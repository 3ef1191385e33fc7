# What `cmake --install` installs, besides the back ends and the Python package.
include(CMakePackageConfigHelpers)

set(share ${CMAKE_INSTALL_DATADIR}/shaftflex)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/shaftflex)
set(generated ${PROJECT_BINARY_DIR}/generated)

# The program writes its own man page and completion, so they cannot fall behind its flags.
add_custom_command(
  OUTPUT ${generated}/shaftflex.1.gz ${generated}/shaftflex
  COMMAND shaftflex --man-page > ${generated}/shaftflex.1
  COMMAND gzip --best --force --no-name ${generated}/shaftflex.1
  COMMAND shaftflex --bash-completion > ${generated}/shaftflex
  DEPENDS shaftflex
  COMMENT "Writing the man page and the shell completion")
add_custom_target(installables ALL DEPENDS library ${generated}/shaftflex.1.gz)
write_basic_package_version_file(${generated}/shaftflex-config-version.cmake
                                 COMPATIBILITY AnyNewerVersion)
file(RELATIVE_PATH viewer /${CMAKE_INSTALL_BINDIR} /${share}/paraview/view)
file(CREATE_LINK ${viewer} ${generated}/shaftflex-view SYMBOLIC)

install(TARGETS shaftflex)
install(TARGETS library EXPORT shaftflex)
install(EXPORT shaftflex NAMESPACE shaftflex:: FILE shaftflex-config.cmake DESTINATION ${package})
install(FILES ${generated}/shaftflex-config-version.cmake DESTINATION ${package})
install(DIRECTORY library/include/ TYPE INCLUDE)
install(DIRECTORY cases paraview library/example DESTINATION ${share} USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE)
install(PROGRAMS scripts/unpack DESTINATION ${share}/scripts)
install(FILES ${generated}/shaftflex-view TYPE BIN)
install(FILES ${generated}/shaftflex.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/shaftflex DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY python/examples/ DESTINATION ${share}/python USE_SOURCE_PERMISSIONS)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
include(cmake/Debian.cmake)
