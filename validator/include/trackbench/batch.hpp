#pragma once

#include <trackbench/errors.hpp>
#include <trackbench/formats.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

/// Validating many schedules in one process. docs/reference/formats.md describes the lines.
namespace trackbench {

struct BatchOptions {
  /// Reads a schedule that a line names by its path. Use `read_answer` to read solutions of
  /// exported models too.
  std::function<Schedule(const std::filesystem::path&, const Instance&, const WarningSink&)> read =
      read_schedule;
  WarningSink warn;
};

/// The number of lines that ended in each way.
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
