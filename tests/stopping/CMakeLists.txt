# The solver, the proofs and the validator once more, with a call in each basic block. These objects come before
# the libraries, and so take their place.
add_executable(count_work count_work.cpp)
trackbench_configure_target(count_work)
target_link_libraries(count_work PRIVATE trackbench::trackbench)
foreach(module solver proofs validator)
  get_target_property(folder trackbench_${module} SOURCE_DIR)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/src/*.cpp")
  add_library(counted_${module} OBJECT ${sources})
  trackbench_configure_target(counted_${module})
  target_compile_options(counted_${module} PRIVATE -O1 -fsanitize-coverage=trace-pc)
  target_include_directories(counted_${module} PRIVATE
    $<TARGET_PROPERTY:trackbench_${module},INCLUDE_DIRECTORIES>)
  target_link_libraries(counted_${module} PRIVATE $<TARGET_PROPERTY:trackbench_${module},LINK_LIBRARIES>)
  target_link_libraries(count_work PRIVATE counted_${module})
endforeach()
