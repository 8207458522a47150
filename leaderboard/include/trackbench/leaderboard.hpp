#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/suite.hpp>

/// Building a leaderboard, which is a static web site that compares solvers, and verifying a
/// published one. See docs/reference/leaderboard.md.
namespace trackbench {

enum class ScoringRule { MeanRank, Borda, BordaIncomplete, Par2, PrimalIntegral, Solved };

/// Returns the rule's name, such as "mean-rank".
std::string_view to_string(ScoringRule rule);
/// Parses a comma-separated list of rule names, or "all". Throws InputError.
std::vector<ScoringRule> scoring_rules_named(std::string_view names);

struct SiteOptions {
  std::string title = "Leaderboard";
  /// The first rule decides the ranking. The scores under the other rules are shown as further
  /// columns.
  std::vector<ScoringRule> rules = {ScoringRule::MeanRank};
  /// Keys by which to group the instances: "family", "size", "suite", "problem", or the name of a
  /// setting or feature. If empty, "family" and "size" are used, provided that they give several
  /// groups.
  std::vector<std::string> group_by;
  std::vector<std::string> solvers;  ///< Names or patterns of the solvers to show. Empty means all.
  std::vector<std::string> only;     ///< Patterns for the instances to show. Empty means all.
  std::vector<Suite> suites;         ///< Suites whose current records and evidence the site uses.
  /// Conditions on the instances to show, such as "family=planted". The keys are those of
  /// `group_by`. An instance must meet at least one condition for each key that is named.
  std::vector<std::string> where;
  std::filesystem::path archive;  ///< If set, the site is also written to this zip file.
};

struct BuiltSite {
  std::string summary;  ///< The ranking as text for a terminal.
  std::string json;     ///< The content of leaderboard.json.
  std::string digest;   ///< The digest of the manifest, which lists the digest of every other file.
};

/// Builds a site, or replaces an earlier one. Throws InputError, and changes nothing, if a run's
/// record disagrees with its schedule, or if files that are not part of the site would be lost.
BuiltSite build_site(const std::vector<std::filesystem::path>& results,
                     const std::filesystem::path& site, const SiteOptions& options = {},
                     const WarningSink& warn = {});

struct SiteReport {
  std::vector<std::string> confirmed;
  std::vector<std::string> objections;
  /// What cannot be checked from the site's evidence, such as times.
  std::vector<std::string> unchecked;
  std::string digest;
  /// Whether the pages were built again and compared. That needs the release that built the site.
  bool pages_recomputed = false;

  bool valid() const { return objections.empty() && !confirmed.empty(); }
};

/// Verifies a leaderboard or a site of records. Throws InputError if the folder is neither, or if
/// the site has a newer format than this release knows.
SiteReport verify_site(const std::filesystem::path& site);

/// What `trackbench leaderboard --verify --json` prints.
std::string report_json(const SiteReport& report);

}  // namespace trackbench
