#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <trackbench/leaderboard.hpp>
#include <trackbench/suite_upkeep.hpp>

/// The best known results of suites: gathering and publishing them. See docs/reference/records.md.
namespace trackbench {

struct Harvest {
  int instances = 0;  ///< Of the suite, on which the results have runs.
  std::vector<RecordChange> improved;
};

/// Enters each instance's best valid schedule, if it beats the record, under its solver's name and
/// the day of its run. All enter, or none. Throws InputError.
Harvest harvest_records(const std::filesystem::path& suite_folder,
                        const std::vector<std::filesystem::path>& results);

/// What `trackbench suite harvest --json` prints.
std::string report_json(const Harvest& harvest);

constexpr const char* usual_records_title = "Best known results";

/// What the publisher of a site of records tells its readers. Each may be empty.
struct RecordSiteOptions {
  std::string introduction;  ///< Plain text. An empty line starts a new paragraph.
  std::string address;       ///< Where to send results: a URL, an e-mail address or any other text.
  std::string program_url;   ///< Where readers get trackbench, and with it the validator.
};

/// Creates a site of records, or replaces an earlier site, for `verify_site` to re-check. Its JSON
/// is records.json. Throws InputError, and changes nothing, if a record does not follow from its
/// evidence.
BuiltSite build_record_site(const std::vector<Suite>& suites, const std::filesystem::path& site,
                            const std::string& title = usual_records_title,
                            const RecordSiteOptions& options = {});

}  // namespace trackbench
