#pragma once

#include <trackbench/errors.hpp>
#include <trackbench/formats.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

/// Validating many schedules in one process. Each input line is a JSON request that names an
/// instance and a schedule. docs/reference/formats.md describes the requests and answers.
namespace trackbench {

struct BatchOptions {
  /// Reads a schedule that a line names by its path. Use `read_answer` to also read solution files
  /// that lack variable names.
  std::function<Schedule(const std::filesystem::path&, const Instance&, const WarningSink&)> read =
      read_schedule;
  WarningSink warn;
};

/// The number of input lines with each outcome.
struct BatchTally {
  std::int64_t valid = 0;
  std::int64_t invalid = 0;
  std::int64_t bad_input = 0;       ///< The line or its instance could not be read.
  std::int64_t bad_submission = 0;  ///< The schedule could not be read.
};

/// Calls `answer` with one line of JSON, including its line end, as soon as each line of the file
/// arrives. Throws InputError only if the file itself cannot be read.
BatchTally validate_batch(const std::filesystem::path& file,
                          const std::function<void(const std::string&)>& answer,
                          const BatchOptions& options = {});

}  // namespace trackbench
