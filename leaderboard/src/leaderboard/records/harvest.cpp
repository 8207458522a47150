#include <algorithm>
#include <map>

#include <fmt/format.h>

#include <trackbench/records.hpp>
#include <trackbench/results.hpp>

#include "base/json.hpp"
#include "base/text.hpp"
#include "harness/results/best_runs.hpp"
#include "leaderboard/protocol/departures.hpp"
#include "suites/content.hpp"
#include "suites/editor.hpp"

namespace trackbench {
namespace {

/// The runs on the suite's instances that followed its protocol, by the instance's digest.
std::multimap<std::string, PortfolioRun> runs_under_protocol(Results results, const Suite& suite) {
  const std::optional<Benchmark> benchmark = benchmark_of(suite);
  if (!benchmark)
    throw InputError(fmt::format("the suite {} has no protocol.toml, so it cannot have a portfolio",
                                 in_quotes(suite.name())));
  hold_claims(results);
  std::multimap<std::string, PortfolioRun> runs;
  for (const StoredRun& run : results.runs) {
    const auto entry = std::ranges::find(suite.entries(), run.instance_digest, &SuiteEntry::digest);
    if (entry == suite.entries().end() || !run.seed ||
        !leaderboard::departures_of(run, entry->talks, benchmark->protocol).empty())
      continue;
    if (const auto objection = recheck(results, run)) throw InputError(*objection);
    runs.emplace(entry->digest,
                 PortfolioRun{run.solver, *run.seed, run.valid() ? run.objective : std::nullopt,
                              run.valid() && run.claimed_status == Status::Optimal});
  }
  return runs;
}

}  // namespace

Harvest harvest_records(const std::filesystem::path& suite_folder,
                        const std::vector<std::filesystem::path>& results,
                        const HarvestOptions& options) {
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
    const std::string& holder = options.holder.empty() ? run.solver : options.holder;
    const RecordChange change = editor.consider(
        entry.name, {{suites::offer_of(entry, read_kept_schedule(loaded, run)), holder, day}});
    if (!change.objections.empty()) fail_at(run.file.string(), 0, change.objections[0]);
    if (change.improved()) harvest.improved.push_back(change);
  }
  if (harvest.instances == 0) {
    fail_at(listed({results.begin(), results.end()}), 0,
            fmt::format("no run is on an instance of the suite {}", in_quotes(suite.name())));
  }
  if (options.into_portfolio) {
    const auto runs = runs_under_protocol(loaded, suite);
    harvest.portfolio_runs = static_cast<int>(runs.size());
    editor.update_portfolio(runs);
  }
  editor.commit();
  return harvest;
}

std::string report_json(const Harvest& harvest) {
  Json improved = Json::array();
  for (const RecordChange& change : harvest.improved)
    improved.push_back({{"before", suites::entry_json(change.before)},
                        {"after", suites::entry_json(change.after)}});
  return json_file({{"instances", harvest.instances},
                    {"improved", improved},
                    {"portfolio_runs", harvest.portfolio_runs}});
}

}  // namespace trackbench
