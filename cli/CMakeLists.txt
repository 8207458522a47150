# Each file commands/<name>.cpp defines trackbench::cli::declare_<name>(Command&), which adds its
# command to the program.
file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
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
get_property(modules GLOBAL PROPERTY TRACKBENCH_MODULES)
add_executable(trackbench_cli ${sources} ${commands} "${PROJECT_BINARY_DIR}/embedded/commands.cpp")
trackbench_configure_target(trackbench_cli)
target_include_directories(trackbench_cli PRIVATE .)
target_link_libraries(trackbench_cli PRIVATE
  ${modules} CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
set_target_properties(trackbench_cli PROPERTIES
  OUTPUT_NAME trackbench RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
