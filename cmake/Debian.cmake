# The Debian package, with the files that Debian's policy asks of every package.
set(CPACK_PACKAGE_CONTACT "The shaftflex project <shaftflex@example.org>"
    CACHE STRING "Whoever hands out the Debian package")

execute_process(COMMAND date --rfc-email OUTPUT_VARIABLE date OUTPUT_STRIP_TRAILING_WHITESPACE)
file(WRITE ${generated}/changelog "shaftflex (${PROJECT_VERSION}) unstable; urgency=medium

  * Version ${PROJECT_VERSION}.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
execute_process(COMMAND gzip --best --force --no-name ${generated}/changelog)
install(FILES ${generated}/changelog.gz cmake/copyright TYPE DOC)

file(WRITE ${generated}/triggers "activate-noawait ldconfig\n")
file(WRITE ${generated}/shlibs "libshaftflex 0 shaftflex (>= ${PROJECT_VERSION})\n")
set(python_series ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR})
math(EXPR next_minor "${Python_VERSION_MINOR} + 1")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DESCRIPTION
    "Computes how far a shaft bends away from the tool, by finite elements checked\nagainst closed forms, and what to do about it.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "python3 (>= ${python_series}~), python3 (<< 3.${next_minor}), python3-numpy")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview, python3-paraview, xvfb, openmpi-bin, python3-matplotlib")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${generated}/triggers ${generated}/shlibs)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# Run-time libraries only: it is VTK's -dev package that conflicts with python3-paraview.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
