# Finds the libraries that have no usable CMake package, as trackbench_external::<name>. This file is
# also installed, so that find_package(trackbench) finds the same libraries for a user's project.
# Missing libraries are listed in trackbench_NOT_FOUND_MESSAGE.
function(trackbench_find_library name header debian_package)
  if(TARGET trackbench_external::${name})
    return()
  endif()
  find_library(TRACKBENCH_${name}_LIBRARY ${name})
  find_path(TRACKBENCH_${name}_INCLUDE_DIR ${header})
  if(NOT TRACKBENCH_${name}_LIBRARY OR NOT TRACKBENCH_${name}_INCLUDE_DIR)
    string(APPEND trackbench_NOT_FOUND_MESSAGE
      "trackbench needs lib${name}. On Debian, install ${debian_package}.\n")
    set(trackbench_NOT_FOUND_MESSAGE "${trackbench_NOT_FOUND_MESSAGE}" PARENT_SCOPE)
    return()
  endif()
  add_library(trackbench_external::${name} UNKNOWN IMPORTED)
  set_target_properties(trackbench_external::${name} PROPERTIES
    IMPORTED_LOCATION "${TRACKBENCH_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${TRACKBENCH_${name}_INCLUDE_DIR}")
endfunction()

unset(trackbench_NOT_FOUND_MESSAGE)
trackbench_find_library(md sha2.h libmd-dev)
trackbench_find_library(csv csv.h libcsv-dev)
trackbench_find_library(utf8proc utf8proc.h libutf8proc-dev)
trackbench_find_library(cadical cadical.hpp libcadical-dev)
trackbench_find_library(yaml-cpp yaml-cpp/yaml.h libyaml-cpp-dev)
trackbench_find_library(zip zip.h libzip-dev)
trackbench_find_library(xlsxwriter xlsxwriter.h libxlsxwriter-dev)
