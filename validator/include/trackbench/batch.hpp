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
  /// Reads a schedule that a line names by its path. `read_answer` also fits.
  std::function<Schedule(const std::filesystem::path&, const Instance&, const WarningSink&)> read =
      read_schedule;
  WarningSink warn;
};

/// The number of lines that ended in each way.
struct BatchTally {
  std::int64_t valid = 0;
  std::int64_t invalid = 0;
  std::int64_t bad_input = 0;       ///< The line itself, or its instance.
  std::int64_t bad_submission = 0;  ///< Its schedule.
};

/// Gives `answer` a line of JSON, with its line end, for each line of the file as it arrives.
/// Throws InputError only if the file itself cannot be read.
BatchTally validate_batch(const std::filesystem::path& file,
                          const std::function<void(const std::string&)>& answer,
                          const BatchOptions& options = {});

}  // namespace trackbench
