#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <trackbench/leaderboard.hpp>
#include <trackbench/suite_upkeep.hpp>

/// Collecting and publishing the best known results of suites. See docs/reference/records.md.
namespace trackbench {

struct Harvest {
  int instances = 0;  ///< The number of the suite's instances that have runs in the results.
  std::vector<RecordChange> improved;
  int portfolio_runs = 0;  ///< The number of runs that entered the suite's portfolio.
};

struct HarvestOptions {
  std::string holder;  ///< If set, new records get this name instead of their solver's.
  /// Whether the runs that followed the suite's protocol also become its baselines, and the best
  /// known values its reference values.
  bool into_portfolio = false;
};

/// Enters each instance's best valid schedule into the suite, if it beats the record. The solver
/// becomes the record's holder, and the day of the run its date. Either all new records are
/// entered, or none. Throws InputError.
Harvest harvest_records(const std::filesystem::path& suite_folder,
                        const std::vector<std::filesystem::path>& results,
                        const HarvestOptions& options = {});

/// What `trackbench suite harvest --json` prints.
std::string report_json(const Harvest& harvest);

constexpr const char* usual_records_title = "Best known results";

/// Texts that the publisher adds to a site of records. Each may be empty.
struct RecordSiteOptions {
  std::string introduction;  ///< Plain text. An empty line starts a new paragraph.
  std::string address;       ///< Where to send results: a URL, an e-mail address or any other text.
  std::string program_url;   ///< Where readers can download trackbench.
};

/// Builds a site of records, or replaces an earlier site. `verify_site` can verify it. The `json`
/// of the result is the content of records.json. Throws InputError, and changes nothing, if a
/// record disagrees with its evidence.
BuiltSite build_record_site(const std::vector<Suite>& suites, const std::filesystem::path& site,
                            const std::string& title = usual_records_title,
                            const RecordSiteOptions& options = {});

}  // namespace trackbench
