find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

file(GLOB sources CONFIGURE_DEPENDS src/binding/*.cpp)
pybind11_add_module(trackbench_python MODULE NO_EXTRAS ${sources})
trackbench_configure_target(trackbench_python)
# The binding sees only its own headers and the public ones, as any user of the library does.
target_include_directories(trackbench_python PRIVATE src)
target_link_libraries(trackbench_python PRIVATE trackbench::trackbench Threads::Threads)
# Hide the symbols of static libraries: another Python module may load its own copy of CaDiCaL.
target_link_options(trackbench_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(trackbench_python PROPERTIES OUTPUT_NAME _core)

if(SKBUILD)
  set_target_properties(trackbench_python trackbench_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS trackbench_python DESTINATION trackbench)
  install(TARGETS trackbench_cli DESTINATION "${SKBUILD_SCRIPTS_DIR}")
endif()
