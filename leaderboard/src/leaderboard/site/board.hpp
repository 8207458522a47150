#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <trackbench/leaderboard.hpp>
#include <trackbench/results.hpp>
#include <trackbench/validator.hpp>

#include "leaderboard/protocol/report.hpp"
#include "leaderboard/scoring/ranking.hpp"
#include "leaderboard/site/attributes.hpp"
#include "leaderboard/site/selection.hpp"

namespace trackbench::leaderboard {

using RunList = std::vector<const StoredRun*>;

struct SolverEntry {
  std::string name;
  std::string file_name;
  RunList runs;
  int valid_runs = 0;
  int best_runs = 0;            ///< The runs that reached the best known value.
  int missing_runs = 0;         ///< The runs that were planned but have no record.
  int instances_not_given = 0;  ///< Each such instance counts as one failed run in the scores.
  bool is_timed = true;
  /// The mean of `Summary::gap` over the instances, in which a failed run counts as 100 %.
  std::optional<double> mean_gap;
  /// The range of ranks that the pairwise tests allow. Of 5 solvers, one that is significantly
  /// worse than one rival and significantly better than two has the range 2 to 3.
  int best_place = 1;
  int worst_place = 1;

  int absent_runs() const { return missing_runs + instances_not_given; }
};

struct InstanceEntry {
  std::string name;
  std::string file_name;
  const StoredInstance* stored = nullptr;
  Standing standing;
  std::vector<RunList> runs;  ///< By solver.
  std::optional<Certificate> certificate;
  Attributes attributes;
  CertificateReport certificate_report;  ///< The validator's verdict, if there is a certificate.
};

/// The validator's findings on a schedule that violates hard rules.
struct ViolationSummary {
  Objective objective = 0;
  std::int64_t violations = 0;
  std::map<Rule, int> counts;
  std::vector<std::string> messages;  ///< The messages of the first few violations.
};

/// All data that a leaderboard shows. It is computed only from the site's evidence, which is a copy
/// of the results folder.
class Board {
 public:
  /// Throws InputError if the evidence cannot be read, or holds no run.
  Board(const std::filesystem::path& evidence, SiteOptions its_options);
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;

  SiteOptions options;
  Results results;
  std::vector<SolverEntry> solvers;  ///< Sorted by name.
  std::vector<InstanceEntry> instances;
  std::vector<InstanceAttempts> attempts_by_instance;  ///< One for each instance.
  std::vector<Ranking> rankings;                       ///< One for each rule of the options.
  std::vector<Comparison> comparisons;
  std::optional<FriedmanTest> friedman;
  std::map<const StoredRun*, ViolationSummary> invalid_schedules;
  /// The runs whose claim a known schedule disproves, although their recorded outcome is not
  /// `false-claim`.
  std::set<const StoredRun*> disproved;
  std::vector<Subset> subsets;
  std::vector<ProtocolReport> protocols;

  /// Computes the rankings, the tests and each solver's statistics from `attempts_by_instance`.
  void score(const std::function<std::vector<Comparison>()>& compare);
  Attempt attempt_of(const StoredRun& run) const;

  /// Returns text such as "missing seats".
  std::string objective_unit() const;
  const Ranking& ranking() const { return rankings.front(); }
  /// Returns the gap in per cent, which is 100 for a failed run. Returns nothing if no schedule is
  /// known.
  std::optional<double> gap_of(const StoredRun& run) const;
  bool is_at_best(const StoredRun& run) const;
  /// Whether a record or a bound backs the run's claim of optimality or infeasibility.
  bool confirms_claim(const StoredRun& run) const;
  /// Converts the path of a file in the evidence to a path relative to the site's top folder.
  std::string site_path(const std::filesystem::path& file) const;

 private:
  void enter_runs();
  void add_attempts();
  void add_invalid_schedules();

  std::filesystem::path evidence_;
};

/// Returns the caveats that a reader needs to interpret the ranking, such as missing runs.
std::vector<std::string> notices_of(const Board& board);

/// Validates every stored schedule again, in parallel. Returns a message for each run whose record
/// disagrees.
std::vector<std::string> recheck_all(const Results& results);

std::vector<std::string> certificate_objections(const Board& board);

}  // namespace trackbench::leaderboard
