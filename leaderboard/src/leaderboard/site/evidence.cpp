#include "leaderboard/site/evidence.hpp"

#include <algorithm>
#include <future>
#include <map>
#include <set>

#include <fmt/format.h>

#include <trackbench/prove.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/bench/plan.hpp"
#include "harness/results/benchmarks.hpp"
#include "harness/results/best_runs.hpp"
#include "harness/results/layout.hpp"
#include "harness/results/privacy.hpp"
#include "harness/results/writer.hpp"
#include "leaderboard/site/board.hpp"
#include "leaderboard/site/site_folder.hpp"
#include "suites/content.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::leaderboard {
namespace {

namespace fs = std::filesystem;

/// Collects the strongest known certificate for each instance.
class CertificateStore {
 public:
  void add(const Instance& instance, const Certificate& certificate) {
    auto found = known_.find(instance.digest());
    if (found == known_.end())
      found = known_.emplace(instance.digest(), suites::with_plain_bound(instance)).first;
    suites::merge_evidence(found->second, certificate);
  }

  bool has(const Instance& instance) const { return known_.contains(instance.digest()); }

  void write(const fs::path& evidence, const Instance& instance) const {
    if (!has(instance)) return;
    const fs::path file = certificate_file(evidence, instance);
    make_folder(file.parent_path());
    write_certificate(file, known_.at(instance.digest()).certificate, instance);
  }

 private:
  std::map<std::string, Generated> known_;
};

/// Removes the runs of the solvers that were not chosen. If a removed run has the best schedule,
/// that schedule is kept as the best known one. Otherwise the site would present a beaten schedule
/// as the best.
Subset keep_solvers(Results& results, const std::vector<std::string>& lists,
                    CertificateStore& certificates) {
  if (lists.empty()) return {};
  const std::set<std::string> names = solvers_in(results);
  const std::set<std::string> chosen = solvers_named(lists, names);
  const auto is_dropped = [&](const auto& run) { return !chosen.contains(run.solver); };
  std::vector<StoredRun> best_of_all;
  for (const StoredRun* run : harness::best_runs(results)) {
    if (run != nullptr) best_of_all.push_back(*run);
  }
  std::erase_if(results.runs, is_dropped);
  const std::vector<const StoredRun*> best_of_chosen = harness::best_runs(results);
  for (const StoredRun& run : best_of_all) {
    StoredInstance& stored = results.instances[run.instance];
    const StoredRun* const shown = best_of_chosen[run.instance];
    if ((shown != nullptr && shown->objective == run.objective) ||
        stored.record.status == Status::Infeasible ||
        stored.record.best_known.value_or(INT64_MAX) <= *run.objective)
      continue;
    if (const auto objection = recheck(results, run)) refuse_objections({*objection}, "run");
    stored.record.best_known = run.objective;
    certificates.add(stored.instance, {.instance_digest = run.instance_digest,
                                       .schedule = read_kept_schedule(results, run)});
  }
  std::erase_if(results.plan, is_dropped);
  return {"solvers", "", std::ssize(chosen), std::ssize(names)};
}

/// Copies the solver outputs that could not be parsed, since the error message in the run record
/// cites their lines. A schedule printed on standard output is not copied, because that stream is
/// also a log and may be private.
void copy_unreadable_answers(const Results& results, const fs::path& evidence) {
  for (const StoredRun& run : results.runs) {
    std::error_code error;
    const fs::path answer = unreadable_answer_file(run.file);
    if (run.valid() || (run.timing && run.timing->setup.output == "-") ||
        !fs::is_regular_file(fs::symlink_status(answer, error)))
      continue;
    const fs::path record = harness::run_file(run, results.instances[run.instance].instance);
    write_file(unreadable_answer_file(evidence / record),
               harness::redactor_for(run)(read_file(answer)), Durability::Unsynced);
  }
}

void use_current_records(Results& results, const Suite& suite, CertificateStore& certificates) {
  std::map<std::string, StoredInstance*> by_digest;
  for (StoredInstance& stored : results.instances) by_digest[stored.instance.digest()] = &stored;
  bool is_used = false;
  for (const SuiteEntry& entry : suite.entries()) {
    const auto found = by_digest.find(entry.digest);
    if (found == by_digest.end()) continue;
    is_used = true;
    StoredInstance& stored = *found->second;
    stored.record = harness::combined_record(harness::record_of(suite, entry), stored.record);
    certificates.add(stored.instance, suite.with_evidence(entry).certificate);
  }
  if (!is_used)
    throw InputError(
        fmt::format("the results have no instance of the suite {}", in_quotes(suite.name())));
}

/// A bundled suite's protocol applies to its instances, however they came into the results.
void add_current_benchmarks(Results& results, const std::vector<Suite>& named) {
  for (Benchmark& bundled : suites::bundled_benchmarks())
    harness::add_benchmark(results, std::move(bundled));
  for (const Suite& suite : named) {
    if (auto benchmark = benchmark_of(suite))
      harness::add_benchmark(results, std::move(*benchmark));
  }
}

/// Returns a certificate from the bundled suite that the record names, or else from
/// `bound_certificate`.
Certificate cause_of_infeasibility(const StoredInstance& stored) {
  if (std::ranges::count(bundled_suite_names(), stored.record.suite) > 0) {
    const Suite suite = Suite::open(stored.record.suite);
    for (const SuiteEntry& entry : suite.entries()) {
      if (entry.digest == stored.instance.digest()) return suite.with_evidence(entry).certificate;
    }
  }
  return bound_certificate(stored.instance);
}

}  // namespace

fs::path unreadable_answer_file(const fs::path& record) {
  return harness::beside_record(record, ".rejected.txt");
}

fs::path certificate_file(const fs::path& evidence, const Instance& instance) {
  return evidence / "certificates" / (harness::instance_key(instance) + ".json");
}

std::optional<Certificate> certificate_in(const fs::path& evidence, const Instance& instance) {
  const fs::path file = certificate_file(evidence, instance);
  std::error_code error;
  return fs::exists(file, error) ? std::optional(read_certificate(file, instance)) : std::nullopt;
}

std::vector<std::string> gather_evidence(const std::vector<fs::path>& folders,
                                         const SiteOptions& options, const fs::path& evidence) {
  Results results = load_results(folders);
  CertificateStore certificates;
  for (const Suite& suite : options.suites) use_current_records(results, suite, certificates);
  add_current_benchmarks(results, options.suites);
  std::vector<Subset> subsets;
  const auto record = [&](const Subset& subset) {
    if (subset.kept < subset.total && std::ranges::count(subsets, subset) == 0)
      subsets.push_back(subset);
  };
  for (const fs::path& folder : folders) std::ranges::for_each(read_subsets(folder), record);
  record(keep_instances(results, options));
  record(keep_solvers(results, options.solvers, certificates));
  if (results.runs.empty())
    fail_at(listed({folders.begin(), folders.end()}), 0, "there are no runs to rank");

  // Copying mostly waits for the file system, so validate in the meantime.
  auto copying =
      std::async([&] { return harness::ResultsWriter(evidence).add_results(results, false); });
  refuse_objections(recheck_all(results), "run");
  std::vector<std::string> remarks = copying.get();
  remarks.insert(remarks.begin(), results.remarks.begin(), results.remarks.end());
  std::error_code ignored;
  fs::remove(evidence / ".lock", ignored);
  write_subsets(evidence, subsets);
  copy_unreadable_answers(results, evidence);

  for (const StoredInstance& stored : results.instances) {
    for (const fs::path& folder : folders) {
      if (const auto earlier = certificate_in(folder, stored.instance))
        certificates.add(stored.instance, *earlier);
    }
    if (stored.record.status == Status::Infeasible && !certificates.has(stored.instance)) {
      if (const Certificate cause = cause_of_infeasibility(stored); cause.conflict)
        certificates.add(stored.instance, cause);
    }
    certificates.write(evidence, stored.instance);
    if (suites::is_withheld(stored.instance.digest()))
      remove_file(evidence / "instances" / (harness::instance_key(stored.instance) + ".json"));
  }
  return remarks;
}

}  // namespace trackbench::leaderboard
