# The target `package` makes a .deb. dpkg-shlibdeps finds what the program needs. What is needed
# only to link the library is recommended.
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
# dpkg-shlibdeps cannot see programs that we start, or libraries that are loaded on demand.
set(loaded_packages bubblewrap)
foreach(name zip xlsxwriter)
  file(REAL_PATH "${TRACKBENCH_${name}_LIBRARY}" file)
  string(REGEX MATCH "\\.so\\.([0-9]+)" version "${file}")
  list(APPEND loaded_packages "lib${name}${CMAKE_MATCH_1}")
endforeach()
list(JOIN loaded_packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "libcadical-dev, libcsv-dev, libexpat1-dev, libfmt-dev, libmd-dev, libtomlplusplus-dev, libutf8proc-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-cbc, minizinc, python3, slurm-client")
include(CPack)
