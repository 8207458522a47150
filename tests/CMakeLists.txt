find_package(Catch2 REQUIRED)

set(TRACKBENCH_DATA_DIR "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
  "Folder with the published instances and third-party schedules; tests skip without it")

option(TRACKBENCH_SLOW_TESTS "Add the tests that take minutes" OFF)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(trackbench_test_support STATIC ${support_sources})
trackbench_configure_target(trackbench_test_support)
target_include_directories(trackbench_test_support PUBLIC .)
trackbench_show_internals(trackbench_test_support base)
target_compile_definitions(trackbench_test_support PUBLIC CATCH_CONFIG_FAST_COMPILE)
target_link_libraries(trackbench_test_support PUBLIC
  trackbench::schema trackbench::validator Catch2::Catch2WithMain Boost::headers fmt::fmt)

# Each folder is one program.
set(plain_folders base formats workbooks validator generator reference-solver evaluator models suites
  harness timetable leaderboard cli faults release-1.0)
foreach(folder IN LISTS plain_folders ITEMS outside_schemas outside_solvers outside_spreadsheets
    browser slurm irace)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  trackbench_configure_target(test_${folder})
  # Optimising test code would cost more time in the compiler than it saves.
  target_compile_options(test_${folder} PRIVATE -O0)
  target_link_libraries(test_${folder} PRIVATE trackbench_test_support trackbench::trackbench)
  trackbench_show_internals(test_${folder} ${TRACKBENCH_MODULES})
endforeach()

foreach(source examples/starters/starter.cpp benchmarks/move_prices.cpp)
  cmake_path(GET source STEM program)
  add_executable(${program} "${PROJECT_SOURCE_DIR}/${source}")
  trackbench_configure_target(${program})
  target_link_libraries(${program} PRIVATE trackbench::trackbench)
endforeach()
add_dependencies(test_evaluator starter)
target_compile_definitions(test_evaluator PRIVATE STARTER="$<TARGET_FILE:starter>")

add_library(failing_writes MODULE failing_writes/failing_writes.cpp)
target_link_libraries(failing_writes PRIVATE ${CMAKE_DL_LIBS})
foreach(user test_suites test_faults)
  add_dependencies(${user} failing_writes)
  target_compile_definitions(${user} PRIVATE FAILING_WRITES="$<TARGET_FILE:failing_writes>")
endforeach()

# A test with NEEDS carries the label `outside`, and is skipped where one of them is absent.
function(trackbench_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "COMMAND;NEEDS")
  add_test(NAME ${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run-if" ${test_NEEDS} -- ${test_COMMAND})
  set(environment
    "TRACKBENCH=$<TARGET_FILE:trackbench_cli>"
    "TRACKBENCH_SOURCE_DIR=${PROJECT_SOURCE_DIR}"
    "TRACKBENCH_DATA_DIR=${TRACKBENCH_DATA_DIR}")
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600 ENVIRONMENT "${environment}")
  if(test_NEEDS)
    set_tests_properties(${name} PROPERTIES LABELS outside)
  endif()
endfunction()

# Runs a folder's cases that match a Catch2 specification. Matching none is a failure.
function(trackbench_add_cases name folder specification)
  if(Catch2_VERSION VERSION_LESS 3)
    list(PREPEND specification --warn NoTests)
  endif()
  trackbench_add_test(${name} NEEDS ${ARGN} COMMAND $<TARGET_FILE:test_${folder}> ${specification})
endfunction()

foreach(folder IN LISTS plain_folders)
  trackbench_add_cases(${folder} ${folder} "~[.]")
  # Hidden cases are found by their tag, so that none can be forgotten.
  file(GLOB sources ${folder}/*.cpp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
  set(text "")
  foreach(source IN LISTS sources)
    file(READ ${source} content)
    string(APPEND text "${content}")
  endforeach()
  if(text MATCHES "\\[\\.data\\]")
    trackbench_add_cases(${folder}-data ${folder} "[data]" data)
  endif()
  if(TRACKBENCH_SLOW_TESTS AND text MATCHES "\\[\\.slow\\]")
    trackbench_add_cases(${folder}-slow ${folder} "[slow]")
    set_tests_properties(${folder}-slow PROPERTIES TIMEOUT 3600 LABELS slow)
  endif()
endforeach()
# scripts/test-sanitized builds this target, and runs the tests with this label.
set_tests_properties(${plain_folders} PROPERTIES LABELS module)
list(TRANSFORM plain_folders PREPEND test_ OUTPUT_VARIABLE plain_programs)
add_custom_target(module_tests)
add_dependencies(module_tests trackbench_cli ${plain_programs})
trackbench_add_cases(isolation harness "[isolated]" isolation python3 setpriv unshare)
trackbench_add_cases(json-schemas outside_schemas "[outside]" module:jsonschema)
trackbench_add_cases(cbc-and-minizinc outside_solvers "[outside]" cbc glpsol minizinc python3)
if(TRACKBENCH_SLOW_TESTS)
  trackbench_add_cases(cbc-slow outside_solvers "[slow]" cbc)
  set_tests_properties(cbc-slow PROPERTIES TIMEOUT 3600 LABELS slow)
endif()
trackbench_add_cases(highs outside_solvers "[highs]" highs python3)
trackbench_add_cases(scip outside_solvers "[scip]" scip)
trackbench_add_cases(libreoffice outside_spreadsheets "[libreoffice]" soffice)
trackbench_add_cases(openpyxl outside_spreadsheets "[openpyxl]" module:openpyxl)
trackbench_add_cases(browser browser "[browser]" chromium python3)
trackbench_add_cases(layout browser "[layout]" chromium firefox-esr pdftotext python3)
trackbench_add_cases(latex browser "[latex]" pdflatex tex:tikz python3)
trackbench_add_cases(scipy browser "[scipy]" module:scipy)
trackbench_add_cases(slurm slurm "[slurm]" isolation root munged slurmctld slurmd sbatch)
trackbench_add_cases(irace irace "[outside]" r:irace)
trackbench_add_cases(irace-4 irace "[current]" current-irace)
trackbench_add_test(sent-records NEEDS git python3 COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run-check-records")
trackbench_add_test(cp-sat-example NEEDS module:ortools module:trackbench
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run-cp-sat-example")
trackbench_add_test(fix-and-optimise-example NEEDS module:highspy module:ortools module:trackbench
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run-fix-and-optimise-example")

# Assertions would be counted as work.
if(CMAKE_BUILD_TYPE STREQUAL Release)
  add_subdirectory(stopping)
  trackbench_add_test(stopping NEEDS python3
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/stopping/check_stopping.py" $<TARGET_FILE:count_work>)
endif()

file(GLOB guides CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/docs/guides/*.md")
list(FILTER guides EXCLUDE REGEX "python[^/]*$") # packaging/check-wheel runs that one.
list(APPEND guides "${PROJECT_SOURCE_DIR}/docs/concepts.md")
foreach(guide IN LISTS guides)
  cmake_path(GET guide STEM name)
  set(needs "")
  if(name STREQUAL run-a-competition)
    set(needs NEEDS isolation)
  elseif(name STREQUAL create-a-family)
    set(needs NEEDS isolation python3)
  endif()
  trackbench_add_test(guide-${name} ${needs} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run-guide" "${guide}")
endforeach()
trackbench_add_test(guide-create-a-family-data NEEDS data isolation python3
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run-guide" "${PROJECT_SOURCE_DIR}/docs/guides/create-a-family.md"
  "${TRACKBENCH_DATA_DIR}/cosplib/conferences/GECCO19.xlsx")
trackbench_add_test(demonstration COMMAND "${PROJECT_SOURCE_DIR}/examples/demonstration"
  $<TARGET_FILE:trackbench_cli> "${CMAKE_CURRENT_BINARY_DIR}/demonstration")
