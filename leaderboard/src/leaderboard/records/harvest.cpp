#include <map>

#include <fmt/format.h>

#include <trackbench/records.hpp>
#include <trackbench/results.hpp>

#include "base/json.hpp"
#include "base/text.hpp"
#include "harness/results/best_runs.hpp"
#include "suites/content.hpp"
#include "suites/editor.hpp"

namespace trackbench {

Harvest harvest_records(const std::filesystem::path& suite_folder,
                        const std::vector<std::filesystem::path>& results) {
  const Results loaded = load_results(results);
  const std::vector<const StoredRun*> best = harness::best_runs(loaded);
  std::map<std::string, const StoredRun*> best_by_digest;
  for (const StoredRun& run : loaded.runs) best_by_digest[run.instance_digest] = best[run.instance];

  suites::RecordEditor editor(suite_folder);
  const Suite suite = suites::open_folder(suite_folder);
  Harvest harvest;
  for (const SuiteEntry& entry : suite.entries()) {
    const auto found = best_by_digest.find(entry.digest);
    if (found == best_by_digest.end()) continue;
    ++harvest.instances;
    if (found->second == nullptr) continue;
    const StoredRun& run = *found->second;
    if (entry.best_known && entry.best_known <= run.objective) continue;
    if (const auto objection = recheck(loaded, run)) throw InputError(*objection);
    const std::string day =
        run.timing ? run.timing->started.substr(0, run.timing->started.find('T')) : "";
    const RecordChange change = editor.consider(
        entry.name, {{suites::offer_of(entry, read_kept_schedule(loaded, run)), run.solver, day}});
    if (!change.objections.empty()) fail_at(run.file.string(), 0, change.objections[0]);
    if (change.improved()) harvest.improved.push_back(change);
  }
  if (harvest.instances == 0) {
    fail_at(listed({results.begin(), results.end()}), 0,
            fmt::format("no run is on an instance of the suite {}", in_quotes(suite.name())));
  }
  editor.commit();
  return harvest;
}

std::string report_json(const Harvest& harvest) {
  Json improved = Json::array();
  for (const RecordChange& change : harvest.improved)
    improved.push_back({{"before", suites::entry_json(change.before)},
                        {"after", suites::entry_json(change.after)}});
  return json_file({{"instances", harvest.instances}, {"improved", improved}});
}

}  // namespace trackbench
