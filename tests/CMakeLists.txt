find_package(Catch2 REQUIRED)

set(TRACKBENCH_DATA_DIR "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
  "Folder with the published instances and third-party schedules; tests skip without it")

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(trackbench_test_support STATIC ${support_sources})
trackbench_configure_target(trackbench_test_support)
target_include_directories(trackbench_test_support PUBLIC .)
target_compile_definitions(trackbench_test_support PUBLIC CATCH_CONFIG_FAST_COMPILE)
target_link_libraries(trackbench_test_support PUBLIC
  trackbench::schema trackbench::validator Catch2::Catch2WithMain Boost::headers fmt::fmt)

# Each folder is one program and one test. Cases that are tagged [.data] read TRACKBENCH_DATA_DIR
# and form a second test, which is skipped where that folder is absent.
get_property(modules GLOBAL PROPERTY TRACKBENCH_MODULES)
file(GLOB folders RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS *)
list(REMOVE_ITEM folders support CMakeLists.txt)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  set(target test_${folder})
  add_executable(${target} ${sources})
  trackbench_configure_target(${target})
  # Optimising test code would cost more time in the compiler than it saves.
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE trackbench_test_support ${modules})
  # A folder that is named after a module may include that module's private headers.
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/${folder}")
  add_test(NAME ${folder} COMMAND ${target})
  add_test(NAME ${folder}-data COMMAND sh -c [[test -d "$1" || exit 77; exec "$0" '[data]']]
    $<TARGET_FILE:${target}> "${TRACKBENCH_DATA_DIR}")
  set_tests_properties(${folder} ${folder}-data PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600
    ENVIRONMENT "TRACKBENCH=$<TARGET_FILE:trackbench_cli>;TRACKBENCH_SOURCE_DIR=${PROJECT_SOURCE_DIR};TRACKBENCH_DATA_DIR=${TRACKBENCH_DATA_DIR}")
endforeach()
