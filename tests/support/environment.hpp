#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

/// The world outside a test program. CTest sets the variables that these read.
namespace trackbench::testing {

/// The built program, from TRACKBENCH.
std::string trackbench_program();
/// From TRACKBENCH_SOURCE_DIR.
std::filesystem::path source_folder();
/// From TRACKBENCH_DATA_DIR, for cases tagged [.data].
std::filesystem::path data_folder();

/// The rows of a comma-separated file, by column name.
std::vector<std::map<std::string, std::string>> read_table(const std::filesystem::path& file);

struct Finished {
  int exit_code = 0;  ///< 128 and the signal's number, if one ended it.
  std::string out;
  std::string err;
};

/// Runs a program without a shell, in `folder` if one is given.
Finished run_program(const std::vector<std::string>& arguments,
                     const std::filesystem::path& folder = {}, const std::string& input = "");
Finished run_trackbench(std::vector<std::string> arguments,
                        const std::filesystem::path& folder = {}, const std::string& input = "");

}  // namespace trackbench::testing
