#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <trackbench/suite.hpp>

/// Making and changing suite folders. Nothing enters a record before the validator has checked it.
namespace trackbench::detail {

struct SuiteCreation {
  int instances = 0;
  int kept = 0;  ///< Records that the folder held already, for instances that are unchanged.
  std::vector<std::string> refusals;
};

/// Writes the recipe and a record for each of its instances. A suite that is there already keeps
/// its records; one that would lose any is refused unless `may_drop` is set.
SuiteCreation create_suite(const std::filesystem::path& folder, const std::string& recipe_text,
                           const std::string& source, bool may_drop = false);

/// Copies a suite, bundled or not, into a folder that holds none.
void copy_suite(const Suite& suite, const std::filesystem::path& folder);

struct RecordChange {
  SuiteEntry before;
  SuiteEntry after;
  std::vector<std::string> objections;  ///< If there are any, nothing was changed.
};

/// Enters what is better than the record: a schedule, a bound, a proof of infeasibility. Several
/// processes may do so at once.
RecordChange offer_certificate(const std::filesystem::path& folder, const std::string& name,
                               const Certificate& offer, const std::string& found_by);
RecordChange offer_schedule(const std::filesystem::path& folder, const std::string& name,
                            const Schedule& schedule, const std::string& found_by);

void record_baseline(const std::filesystem::path& folder, const std::string& name,
                     std::vector<BaselineRun> runs);

/// A record as it stands in suite.json, as JSON text.
std::string suite_entry_json(const SuiteEntry& entry);

}  // namespace trackbench::detail
