cmake_minimum_required(VERSION 3.25)
project(trackbench
  VERSION 1.0.0
  DESCRIPTION "Generator, validator and reference solver for track-based conference scheduling"
  LANGUAGES CXX)

option(TRACKBENCH_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TRACKBENCH_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(TRACKBENCH_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Modules.cmake)

foreach(folder schema validator generator reference-solver suites harness leaderboard cli)
  if(EXISTS "${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt")
    add_subdirectory(${folder})
  endif()
endforeach()

if(TRACKBENCH_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
