# The target `package` makes a .deb. dpkg-shlibdeps finds the shared libraries that the program
# depends on. The -dev packages are only needed to link the C++ library, so they are recommended.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The trackbench authors")
set(CPACK_PACKAGE_DESCRIPTION
  "Generates instances of the track-based conference scheduling problem,
validates any solver's schedules, proves optima, and publishes leaderboards.
It holds the program and a C++ library with a CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/InstallDebianLayout.cmake")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see the programs that trackbench starts.
set(CPACK_DEBIAN_PACKAGE_DEPENDS bubblewrap)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libcadical-dev, libcsv-dev, libexpat1-dev, libfmt-dev, \
libmd-dev, libtomlplusplus-dev, libutf8proc-dev, libxlsxwriter-dev, libyaml-cpp-dev, libzip-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-cbc, minizinc, python3, slurm-client")
include(CPack)
