# Compiler settings for every trackbench target.
function(trackbench_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  # Fused multiply-add would make seeded results differ between processors.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-semantic-interposition
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # g++ 12 raises these warnings falsely after inlining std::string, std::optional and std::vector.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-array-bounds -Wno-maybe-uninitialized)
  endif()
  if(TRACKBENCH_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(TRACKBENCH_SANITIZE)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_compile_options(${target} PRIVATE
      -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Lets <target> include the private headers of these modules, as "<module>/...".
function(trackbench_show_internals target)
  foreach(module IN LISTS ARGN)
    target_include_directories(${target} PRIVATE
      $<TARGET_PROPERTY:trackbench_${module},SOURCE_DIR>/src)
  endforeach()
endfunction()

# Makes the current folder the library trackbench::<name>. It sees the public headers of the modules
# under USES, all headers of those under INTERNALS, and no others: a forbidden include does not
# compile.
function(trackbench_add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" "USES;INTERNALS;LIBRARIES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  set(target trackbench_${name})
  add_library(${target} STATIC ${sources})
  add_library(trackbench::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  trackbench_configure_target(${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  trackbench_show_internals(${target} ${name} ${module_INTERNALS})
  set(used ${module_USES} ${module_INTERNALS})
  list(TRANSFORM used PREPEND trackbench::)
  target_link_libraries(${target}
    PUBLIC ${used}
    PRIVATE fmt::fmt nlohmann_json::nlohmann_json ${module_LIBRARIES})
  set_property(GLOBAL APPEND PROPERTY TRACKBENCH_MODULES ${name})
endfunction()

# Compiles every file under <folder> into a module, as
#   std::span<const Resource> trackbench::<module>::<function>()
function(trackbench_embed module function folder)
  cmake_path(ABSOLUTE_PATH folder)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS "${folder}/*")
  set(output "${PROJECT_BINARY_DIR}/embedded/${module}_${function}.cpp")
  set(script "${PROJECT_SOURCE_DIR}/cmake/EmbedFiles.cmake")
  add_custom_command(OUTPUT "${output}"
    COMMAND ${CMAKE_COMMAND} "-DFOLDER=${folder}" "-DMODULE=${module}" "-DFUNCTION=${function}"
            "-DOUTPUT=${output}" -P "${script}"
    DEPENDS ${files} "${script}"
    VERBATIM)
  target_sources(trackbench_${module} PRIVATE "${output}")
  set_source_files_properties("${output}" PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
