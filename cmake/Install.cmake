# `cmake --install` and the Debian package.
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
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The shaftflex project")
set(CPACK_PACKAGE_DESCRIPTION
    "Computes how far a shaft bends away from the tool, by finite elements checked\nagainst closed forms, and what to do about it.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview, python3-paraview, xvfb, openmpi-bin")
# Run-time libraries only: it is VTK's -dev package that conflicts with python3-paraview.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
