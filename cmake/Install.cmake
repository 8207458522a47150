include(CMakePackageConfigHelpers)

# The library
foreach(module IN LISTS TRACKBENCH_LIBRARY_MODULES)
  get_target_property(folder ${module} SOURCE_DIR)
  install(DIRECTORY "${folder}/include/" TYPE INCLUDE OPTIONAL)
  # Header-only libraries are compiled in, so a user's project need not have them.
  get_target_property(libraries ${module} INTERFACE_LINK_LIBRARIES)
  list(FILTER libraries EXCLUDE REGEX "Boost::headers|nlohmann_json")
  set_target_properties(${module} PROPERTIES INTERFACE_LINK_LIBRARIES "${libraries}")
endforeach()
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/trackbench")
install(TARGETS trackbench_library ${TRACKBENCH_LIBRARY_MODULES} EXPORT trackbenchTargets)
install(EXPORT trackbenchTargets NAMESPACE trackbench:: DESTINATION "${package_folder}")
write_basic_package_version_file(packaging/trackbenchConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES cmake/trackbenchConfig.cmake cmake/PlainLibraries.cmake
  "${PROJECT_BINARY_DIR}/packaging/trackbenchConfigVersion.cmake" DESTINATION "${package_folder}")

# Schemas, docs and examples. Suites and page templates are compiled in.
install(DIRECTORY schema/json-schemas/ DESTINATION "${CMAKE_INSTALL_DATADIR}/trackbench/schemas")
install(FILES README.md CONTRIBUTING.md CITATION.cff TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS
  PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)

if(NOT TARGET trackbench_cli)
  return()
endif()

# The program, and the manual page and shell completions that it generates
install(TARGETS trackbench_cli)
add_custom_target(trackbench_generated_files ALL)
function(trackbench_install_generated name destination)
  set(file "${PROJECT_BINARY_DIR}/packaging/${name}")
  add_custom_command(OUTPUT "${file}" COMMAND trackbench_cli ${ARGN} -o "${file}"
    DEPENDS trackbench_cli VERBATIM)
  target_sources(trackbench_generated_files PRIVATE "${file}")
  install(FILES "${file}" DESTINATION "${destination}")
endfunction()
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(data "${CMAKE_INSTALL_DATADIR}")
  trackbench_install_generated(trackbench.1 "${CMAKE_INSTALL_MANDIR}/man1" manual)
  trackbench_install_generated(trackbench "${data}/bash-completion/completions" completion bash)
  trackbench_install_generated(_trackbench "${data}/zsh/site-functions" completion zsh)
  trackbench_install_generated(trackbench.fish "${data}/fish/vendor_completions.d" completion fish)
endif()

if(TRACKBENCH_BUILD_TESTS)
  add_test(NAME install COMMAND "${PROJECT_SOURCE_DIR}/packaging/check-install"
    "${PROJECT_BINARY_DIR}")
  set_tests_properties(install PROPERTIES TIMEOUT 300
    ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/InstallDebian.cmake)
endif()
