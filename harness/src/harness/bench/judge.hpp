#pragma once

#include <optional>
#include <string>
#include <vector>

#include <trackbench/results.hpp>

#include "harness/process/execution.hpp"
#include "harness/results/writer.hpp"

/// From what a solver delivered and how it ended to an outcome and its reason.
namespace trackbench::harness {

/// What every instance, and its file, is called for a solver.
constexpr const char* given_name = "instance";

/// An instance as a solver gets it. A `.cs` file may give it other ids than its own.
class GivenInstance {
 public:
  /// Throws InputError if the format cannot hold the instance.
  GivenInstance(const Instance& instance, const std::string& format);

  const Instance& instance() const { return instance_; }
  const std::string& text() const { return text_; }
  /// Reads a schedule for the given text as one for the instance. Throws SubmissionError.
  Schedule parse(std::string bytes, const std::string& source) const;

 private:
  Instance instance_;
  std::string text_;
  std::optional<Instance> renumbered_;
};

/// One file of a solver, judged by itself.
struct JudgedOutput {
  RunOutcome outcome = RunOutcome::NoOutput;
  std::string reason;
  std::optional<Schedule> schedule;
  std::optional<Objective> objective;  ///< If the schedule is valid.
  std::string rejected_bytes;
};

JudgedOutput judge_bytes(std::string bytes, const std::string& name, const GivenInstance& given);
/// Nothing if there is no such file. `name` is what the reason calls it.
std::optional<JudgedOutput> judge_file(const std::filesystem::path& file, const std::string& name,
                                       const GivenInstance& given);

/// What a solver reported as it went.
struct Reports {
  std::optional<JudgedOutput> best;
  std::vector<Improvement> trace;
  std::optional<JudgedOutput> last_other;  ///< The last that was not valid.
  int rejected = 0;

  void add(JudgedOutput answer, double seconds);
};

struct Verdict {
  RunRecord run;  ///< Without solver, instance and seed.
  RunFiles files;
};

/// An untimed run that consists of this answer.
Verdict verdict_on(JudgedOutput answer);
/// `output` says what became of the solver's output file, also if there was none.
Verdict verdict_on(JudgedOutput output, Reports reports, Execution execution,
                   const RunLimits& limits, ProblemKind problem);

}  // namespace trackbench::harness
