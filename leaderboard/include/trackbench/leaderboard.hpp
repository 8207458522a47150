#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/suite.hpp>

/// Publishing a comparison, and re-checking a published one. See docs/reference/leaderboard.md.
namespace trackbench {

enum class ScoringRule { MeanRank, Borda, BordaIncomplete, Par2, PrimalIntegral, Solved };

/// Such as "mean-rank".
std::string_view to_string(ScoringRule rule);
/// The rules in a comma-separated list of names, or "all". Throws InputError.
std::vector<ScoringRule> scoring_rules_named(std::string_view names);

struct SiteOptions {
  std::string title = "Leaderboard";
  /// The first one ranks, and the others stand beside it.
  std::vector<ScoringRule> rules = {ScoringRule::MeanRank};
  /// "family", "size", "suite", "problem", or the name of a setting or a feature. Without any, the
  /// first two serve where they part the instances.
  std::vector<std::string> group_by;
  std::vector<std::string> solvers;  ///< Names or patterns of those to show. Empty means all.
  std::vector<std::string> only;     ///< The same for instances.
  std::vector<Suite> suites;         ///< Their current records count, and their evidence is shown.
  /// Conditions on the instances to show, such as "family=planted", with the keys of `group_by`.
  /// Those on one key are alternatives, and those on different keys must all hold.
  std::vector<std::string> where;
};

struct BuiltSite {
  std::string summary;  ///< The ranking as text for a terminal.
  std::string json;     ///< The content of leaderboard.json.
  std::string digest;   ///< Of the manifest, and so of every file.
};

/// Creates a site, or replaces an earlier one. Throws InputError, and changes nothing, if a record
/// does not follow from its schedule or if somebody else's files would be lost.
BuiltSite build_site(const std::vector<std::filesystem::path>& results,
                     const std::filesystem::path& site, const SiteOptions& options = {},
                     const WarningSink& warn = {});

struct SiteReport {
  std::vector<std::string> confirmed;
  std::vector<std::string> objections;
  std::vector<std::string> unchecked;  ///< What the evidence cannot show, such as times.
  std::string digest;
  bool pages_recomputed = false;  ///< Only the release that made a site can make its pages again.

  bool valid() const { return objections.empty() && !confirmed.empty(); }
};

/// For a leaderboard or a site of records. Throws InputError for a folder that is neither, and for
/// a site in a newer format.
SiteReport verify_site(const std::filesystem::path& site);

/// What `trackbench leaderboard --verify --json` prints.
std::string report_json(const SiteReport& report);

}  // namespace trackbench
