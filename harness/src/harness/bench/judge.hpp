#pragma once

#include <optional>
#include <string>
#include <vector>

#include <trackbench/results.hpp>

#include "harness/process/execution.hpp"
#include "harness/results/writer.hpp"

/// Decides a run's outcome from the files that the solver wrote and from how its process ended.
namespace trackbench::harness {

/// The name under which a solver sees every instance and its file.
constexpr const char* given_name = "instance";

/// An instance in the form in which a solver receives it. The `.cs` format may renumber its ids.
class GivenInstance {
 public:
  /// Throws InputError if the format cannot hold the instance.
  GivenInstance(const Instance& instance, const std::string& format);

  const Instance& instance() const { return instance_; }
  const std::string& text() const { return text_; }
  /// Parses a schedule that uses the ids of `text()`, and converts it to the ids of `instance()`.
  /// Throws SubmissionError.
  Schedule parse(std::string bytes, const std::string& source) const;

 private:
  Instance instance_;
  std::string text_;
  std::optional<Instance> renumbered_;
};

/// The result of validating one file that a solver wrote.
struct JudgedOutput {
  RunOutcome outcome = RunOutcome::NoOutput;
  std::string reason;
  std::optional<Schedule> schedule;
  std::optional<Objective> objective;  ///< Present if the schedule is valid.
  std::string rejected_bytes;  ///< The start of a file that could not be read as a schedule.
};

JudgedOutput judge_bytes(std::string bytes, const std::string& name, const GivenInstance& given);
/// Reads and validates a file. Returns nothing if the file does not exist. Messages refer to the
/// file as `name`.
std::optional<JudgedOutput> judge_file(const std::filesystem::path& file, const std::string& name,
                                       const GivenInstance& given);

/// The intermediate schedules that a solver put into its {improvements} folder.
struct ReportedSchedules {
  std::optional<JudgedOutput> best;
  std::vector<Improvement> trace;
  std::optional<JudgedOutput> last_other;  ///< The last file that held no valid schedule.
  int rejected = 0;  ///< Counts the files that were unreadable, broke a rule or made a false claim.

  void add(JudgedOutput answer, double seconds);
};

/// A run's record, and the files to store beside it.
struct Verdict {
  RunRecord run;  ///< The caller fills in the solver, instance and seed.
  RunFiles files;
};

/// The verdict on a submitted schedule, which has no timing.
Verdict verdict_on(JudgedOutput answer);
/// The verdict on a timed run. `output` is the result of validating the solver's output file, or
/// says that the file is missing.
Verdict verdict_on(JudgedOutput output, ReportedSchedules reports, Execution execution,
                   const RunLimits& limits, ProblemKind problem);

}  // namespace trackbench::harness
