# Also installed: the package configuration finds the same libraries for a user's project.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG)

# For libraries that come without a CMake package.
function(trackbench_find_library name header debian_package)
  if(TARGET trackbench_external::${name})
    return()
  endif()
  find_library(TRACKBENCH_${name}_LIBRARY ${name})
  find_path(TRACKBENCH_${name}_INCLUDE_DIR ${header})
  if(NOT TRACKBENCH_${name}_LIBRARY OR NOT TRACKBENCH_${name}_INCLUDE_DIR)
    message(FATAL_ERROR "trackbench needs lib${name}. On Debian, install ${debian_package}.")
  endif()
  add_library(trackbench_external::${name} UNKNOWN IMPORTED)
  set_target_properties(trackbench_external::${name} PROPERTIES
    IMPORTED_LOCATION "${TRACKBENCH_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${TRACKBENCH_${name}_INCLUDE_DIR}")
endfunction()

trackbench_find_library(md sha2.h libmd-dev)
trackbench_find_library(csv csv.h libcsv-dev)
trackbench_find_library(cadical cadical.hpp libcadical-dev)
