#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/bench.hpp>
#include <trackbench/grading.hpp>

/// Selecting instances by how a bench's solvers perform on them. Each candidate is run with the
/// bench's seeds (the screening), and each one that would be kept is run again with fresh seeds
/// (the confirmation). See docs/reference/grading.md.
namespace trackbench {

struct BenchGradingOptions {
  /// If a solver is named here, the instances on which it has the greatest lead are kept. If empty,
  /// instances that are hard for all solvers are kept.
  std::string prefer;
  std::vector<std::string> over;  ///< The solvers that `prefer` must beat. Empty means all others.
  double least_lead = 3;          ///< The smallest lead that passes. A lead is a ratio of times.
  /// Without `prefer`: every solver must end with at least this gap to the best known value, in per
  /// cent.
  double least_gap = 0;
  int keep = 20;
  /// A limit on the total seconds of the screening runs. A candidate is left out if its runs could
  /// exceed the rest of this budget.
  std::optional<double> budget;
  BenchOptions running;
  /// Allows dropping the records of instances that an earlier call kept in this folder.
  bool may_drop = false;
  /// Without `prefer`: every solver must end at least this many per cent above the certified lower
  /// bound.
  double above_bound = 0;
};

/// The medians of one solver's runs on one candidate.
struct Showing {
  /// The time until a run reached a certified bound, or ended with a claim of optimality or
  /// infeasibility that no known schedule disproves. Absent if fewer than half of the runs did so.
  std::optional<double> seconds_to_settle;
  std::optional<Objective> objective;
};

/// The result of a candidate's runs with one set of seeds: the screening or the confirmation.
struct GradingStage {
  std::map<std::string, Showing> solvers;
  /// With `prefer`, the median lead. Otherwise the smallest median gap of any solver in per cent,
  /// which is infinite if no solver has a median objective.
  double score = 0;
  bool passes = false;
};

struct BenchedCandidate {
  InstanceRequest request;
  Grade grade = Grade::Refused;
  std::string refusal;  ///< Why the generator refused or failed.
  Objective lower_bound = 0;
  std::optional<Objective> best_known;
  std::optional<GradingStage> screening;
  std::optional<GradingStage> confirmation;
};

struct BenchGrading {
  /// False if the grading was interrupted. The same call then resumes it.
  bool is_complete = false;
  bool scores_lead = false;  ///< Whether each stage's score is a lead, and not a gap.
  std::vector<BenchedCandidate> candidates;  ///< In the recipe's order.
  Recipe kept;
};

/// Runs the bench's solvers on the recipe's instances. Instances that would be kept are run again
/// with fresh seeds. Writes the runs to `folder`/results, and writes grades.csv and a suite of the
/// kept instances to `folder`. Runs that the folder already holds are not repeated. Throws
/// InputError.
BenchGrading grade_with_bench(const Recipe& recipe, const Bench& bench,
                              const std::filesystem::path& folder,
                              const BenchGradingOptions& options = {});

/// Names the most common reason why candidates were not kept, and what to change. Empty if all
/// passed.
std::string advice_on(const BenchGrading& grading);

/// What `trackbench grade --bench` prints, and grades.csv.
std::string report_text(const BenchGrading& grading);
std::string report_json(const BenchGrading& grading);
std::string report_csv(const BenchGrading& grading);

}  // namespace trackbench
