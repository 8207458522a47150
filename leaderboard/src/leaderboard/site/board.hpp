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

#include "leaderboard/scoring/friedman.hpp"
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
  int best_runs = 0;            ///< At the best known value.
  int missing_runs = 0;         ///< Planned, and without a record.
  int instances_not_given = 0;  ///< Each counts as one failed run in the scores.
  bool is_timed = true;
  /// The mean over instances of `Summary::gap`, in which a failure counts.
  std::optional<double> charged_gap;
  /// The places that the pairwise tests leave open.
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

/// What the validator says of a schedule that breaks rules.
struct Breach {
  Objective objective = 0;
  std::int64_t violations = 0;
  std::map<Rule, int> counts;
  std::vector<std::string> messages;  ///< The first few.
};

/// Everything that a site shows, computed from its evidence and from nothing else.
class Board {
 public:
  /// Throws InputError if the evidence cannot be read, or holds no run.
  Board(const std::filesystem::path& evidence, SiteOptions its_options);
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;

  SiteOptions options;
  Results results;
  std::vector<SolverEntry> solvers;  ///< By name.
  std::vector<InstanceEntry> instances;
  std::vector<InstanceAttempts> attempts_by_instance;  ///< One for each instance.
  std::vector<Ranking> rankings;                       ///< One for each rule of the options.
  std::vector<Comparison> comparisons;
  std::optional<FriedmanTest> friedman;
  std::map<const StoredRun*, Breach> breaches;
  /// Runs whose outcome is no longer the recorded one, since a valid schedule disproves their
  /// claim.
  std::set<const StoredRun*> overruled;
  std::vector<Subset> subsets;

  /// Fills the rankings, the tests and the solvers' figures from the attempts.
  void score(const std::function<std::vector<Comparison>()>& compare);
  Attempt attempt_of(const StoredRun& run) const;

  /// Such as "missing seats".
  std::string objective_unit() const;
  const Ranking& ranking() const { return rankings.front(); }
  /// In per cent, and 100 for a failed run. Nothing where no schedule is known.
  std::optional<double> gap_of(const StoredRun& run) const;
  bool is_at_best(const StoredRun& run) const;
  /// Whether a record or a bound backs the run's claim of optimality or infeasibility.
  bool confirms_claim(const StoredRun& run) const;
  /// A file of the evidence as seen from the top of the site.
  std::string site_path(const std::filesystem::path& file) const;

 private:
  void enter_runs();
  void add_attempts();
  void add_breaches();

  std::filesystem::path evidence_;
};

/// What a reader must know to trust the ranking.
std::vector<std::string> notices_of(const Board& board);

/// Validates every kept schedule afresh, on all cores. Says which records do not follow from
/// theirs.
std::vector<std::string> recheck_all(const Results& results);

std::vector<std::string> certificate_objections(const Board& board);

}  // namespace trackbench::leaderboard
