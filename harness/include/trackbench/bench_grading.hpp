#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/bench.hpp>
#include <trackbench/grading.hpp>

/// Choosing instances by what any solvers make of them. See docs/reference/grading.md.
namespace trackbench {

struct BenchGradingOptions {
  /// With a solver's name, it keeps where that one leads most. Without, it keeps what all find
  /// hard.
  std::string prefer;
  std::vector<std::string> over;  ///< The best of these is to be beaten. Empty means all others.
  double least_lead = 3;          ///< As a ratio of times.
  /// For what all find hard: the primal gap, in per cent, that every solver must leave.
  double least_gap = 0;
  int keep = 20;
  /// The most seconds that the runs of the screening take together. Later candidates are left out.
  std::optional<double> budget;
  BenchOptions running;
  bool may_drop = false;  ///< Records of an earlier selection in the same folder.
  /// For what all find hard: in percent, how far every solver must end above the certified bound.
  double above_bound = 0;
};

/// The median of one solver's runs on a candidate.
struct Showing {
  /// Until it met a certified bound, or ended with a claim that nothing disproves.
  std::optional<double> seconds_to_settle;
  std::optional<Objective> objective;
};

/// The runs on one set of seeds.
struct GradingStage {
  std::map<std::string, Showing> solvers;
  /// The lead; or the gap in percent, which is infinite if no solver has a schedule.
  double score = 0;
  bool passes = false;
};

struct BenchedCandidate {
  InstanceRequest request;
  Grade grade = Grade::Refused;
  std::string refusal;
  Objective lower_bound = 0;
  std::optional<Objective> best_known;
  std::optional<GradingStage> screening;
  std::optional<GradingStage> confirmation;
};

struct BenchGrading {
  bool is_complete = false;  ///< If not, it was stopped, and the same call goes on.
  bool scores_lead = false;
  std::vector<BenchedCandidate> candidates;  ///< In the recipe's order.
  Recipe kept;
};

/// Runs the bench's solvers on the recipe's instances, and again with fresh seeds on those that it
/// would keep. The folder gets the runs under results/, grades.csv, and the kept instances as a
/// suite. Runs that are there already are not repeated. Throws InputError.
BenchGrading grade_with_bench(const Recipe& recipe, const Bench& bench,
                              const std::filesystem::path& folder,
                              const BenchGradingOptions& options = {});

/// What `trackbench grade --bench` prints, and grades.csv.
std::string report_text(const BenchGrading& grading);
std::string report_json(const BenchGrading& grading);
std::string report_csv(const BenchGrading& grading);

}  // namespace trackbench
