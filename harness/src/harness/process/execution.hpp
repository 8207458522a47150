#pragma once

#include <sched.h>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/run_record.hpp>

namespace trackbench::harness {

/// Seconds on a clock that all processes of a machine share.
inline double clock_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// One program to run under limits.
struct Launch {
  std::vector<std::string> arguments;  ///< The first argument is the program's path.
  /// "NAME=value" sets a variable, and "NAME" removes an inherited one.
  std::vector<std::string> environment;
  std::string working_folder;
  std::string measured_folder;   ///< The output limit applies to the size of this folder.
  std::string output_file;       ///< If not empty, standard output goes to this file.
  std::int64_t given_bytes = 0;  ///< The size of `measured_folder` at the start.
  RunLimits limits;
  std::optional<cpu_set_t> cores;
  std::vector<std::string> sandbox;  ///< bubblewrap's path and options, for an isolated run.
};

enum class StoppedFor { Nothing, Time, Memory, Output, Interruption };

/// What a run consumed, and how it ended.
struct Usage {
  double started = 0;  ///< The start, as a value of `clock_seconds`.
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::int64_t peak_memory_bytes = 0;
  int start_error = 0;  ///< The errno of a program that could not be started.
  int wait_status = 0;
  StoppedFor stopped_for = StoppedFor::Nothing;
  bool outlasted_grace = false;
  int processes_left_behind = 0;
};

struct Execution {
  Usage usage;
  std::string standard_output;
  std::string standard_error;
};

/// Prepares this process for calling `execute`. The process must have one thread and no children.
void become_supervisor();

/// Runs the program, and returns when all its descendants have ended. If the descriptor
/// `interruption` becomes readable or is closed, the run is killed at once.
Execution execute(const Launch& launch, int interruption);

/// Divides the processors that this process may use into `sets` equal sets. The hardware threads of
/// a core stay in one set. If there are too few cores for that, it warns and divides the hardware
/// threads instead. Throws InputError if there are fewer hardware threads than sets.
std::vector<cpu_set_t> divide_cores(int sets, const WarningSink& warn);

}  // namespace trackbench::harness
