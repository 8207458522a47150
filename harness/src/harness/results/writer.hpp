#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <trackbench/results.hpp>

#include "harness/process/descriptor.hpp"

namespace trackbench::harness {

/// Turns text into a portable file name. Different texts give different names, even on a file
/// system that ignores case.
std::string safe_file_name(std::string_view text);

/// Returns the path of a run's record, relative to its results folder.
std::filesystem::path run_file(const RunRecord& run, const Instance& instance);

/// The files that are stored beside a run's record.
struct RunFiles {
  std::optional<Schedule> schedule;
  std::string standard_output;
  std::string standard_error;
  std::string rejected_output;  ///< The start of an output that could not be read as a schedule.
};

/// Writes a run's files and then its record, so that a record never exists without its files.
void write_run(const std::filesystem::path& folder, RunRecord run, const Instance& instance,
               const RunFiles& files);

/// Changes a results folder. It locks the folder, so only one process writes at a time.
class ResultsWriter {
 public:
  /// Creates the folder if need be. Throws InputError if it is in use or holds something else.
  explicit ResultsWriter(std::filesystem::path folder);

  const std::filesystem::path& folder() const { return folder_; }

  /// Returns the instance as the folder stores it. If the folder already has the same instance
  /// under another name, that name stays.
  Instance add_instance(const Instance& instance, const InstanceRecord& record);
  /// Writes a run, after filling in its digests and earlier attempts. `instance` must come from
  /// `add_instance`.
  void add_run(RunRecord run, const Instance& instance, const RunFiles& files = {}) const;
  /// Copies the instances, run records and schedules of loaded results, and optionally the logs.
  /// Returns warnings about the copied files.
  std::vector<std::string> add_results(const Results& results, bool with_logs);
  void remove_run(const StoredRun& run) const;
  /// The caller must remove the instance's runs first.
  void remove_instance(const Instance& instance);
  /// Removes temporary files that a kill has left, and runs whose files a power cut has emptied.
  void discard_incomplete_runs(const WarningSink& warn) const;

 private:
  std::filesystem::path folder_;
  std::map<std::string, StoredInstance> instances_;  ///< By digest.
  Descriptor lock_;
};

}  // namespace trackbench::harness
