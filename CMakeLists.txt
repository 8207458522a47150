cmake_minimum_required(VERSION 3.25)
project(trackbench
  VERSION 2.0.0
  DESCRIPTION "Generator, validator and reference solver for track-based conference scheduling"
  LANGUAGES CXX)

# Inside another project, only the library is built unless these are set.
option(TRACKBENCH_BUILD_PROGRAM "Build the trackbench program" ${PROJECT_IS_TOP_LEVEL})
option(TRACKBENCH_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TRACKBENCH_INSTALL "Add the rules for cmake --install" ${PROJECT_IS_TOP_LEVEL})
option(TRACKBENCH_BUILD_PYTHON "Build the core of the Python module; pip sets this" OFF)
option(TRACKBENCH_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(TRACKBENCH_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(TRACKBENCH_FUZZ "Build the libFuzzer targets, with the sanitizers; needs clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
if(TRACKBENCH_FUZZ)
  set(TRACKBENCH_SANITIZE ON)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Modules.cmake)

foreach(folder base schema formats validator generator reference-solver evaluator models proofs
    suites harness markup timetable leaderboard)
  add_subdirectory(${folder})
endforeach()

get_property(TRACKBENCH_MODULES GLOBAL PROPERTY TRACKBENCH_MODULES)
list(TRANSFORM TRACKBENCH_MODULES PREPEND trackbench_ OUTPUT_VARIABLE TRACKBENCH_LIBRARY_MODULES)
add_library(trackbench_library INTERFACE)
add_library(trackbench::trackbench ALIAS trackbench_library)
set_target_properties(trackbench_library PROPERTIES EXPORT_NAME trackbench)
target_link_libraries(trackbench_library INTERFACE ${TRACKBENCH_LIBRARY_MODULES})

if(TRACKBENCH_BUILD_PROGRAM OR TRACKBENCH_BUILD_TESTS)
  add_subdirectory(cli)
endif()
if(TRACKBENCH_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(TRACKBENCH_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(TRACKBENCH_FUZZ)
  add_subdirectory(fuzz)
endif()
if(TRACKBENCH_INSTALL)
  include(cmake/Install.cmake)
endif()
