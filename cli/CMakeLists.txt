# Each file src/cli/commands/<name>.cpp defines trackbench::cli::declare_<name>(Command&), which adds
# its command to the program.
file(GLOB commands CONFIGURE_DEPENDS src/cli/commands/*.cpp)
file(GLOB sources CONFIGURE_DEPENDS src/cli/*.cpp)
set(declarations "")
set(calls "")
foreach(file IN LISTS commands)
  cmake_path(GET file STEM name)
  string(APPEND declarations "void declare_${name}(Command& program);\n")
  string(APPEND calls "  declare_${name}(program);\n")
endforeach()
file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/embedded/commands.cpp" CONTENT [[
namespace trackbench::cli {
class Command;
@declarations@
void declare_commands(Command& program) {
@calls@}
}
]] @ONLY)

find_package(CLI11 REQUIRED)
add_executable(trackbench_cli ${sources} ${commands} "${PROJECT_BINARY_DIR}/embedded/commands.cpp")
trackbench_configure_target(trackbench_cli)
# The program sees only its own headers and the public ones, as any user of the library does.
target_include_directories(trackbench_cli PRIVATE src)
target_link_libraries(trackbench_cli PRIVATE trackbench::trackbench CLI11::CLI11 fmt::fmt )
set_target_properties(trackbench_cli PROPERTIES
  OUTPUT_NAME trackbench RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
