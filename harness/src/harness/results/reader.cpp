#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include <trackbench/results.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/results/attempts.hpp"
#include "harness/results/benchmarks.hpp"
#include "harness/results/differences.hpp"
#include "harness/results/layout.hpp"
#include "harness/results/privacy.hpp"
#include "harness/results/record_json.hpp"
#include "harness/results/rescoring.hpp"
#include "harness/results/run_plan.hpp"
#include "harness/results/writer.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

std::vector<StoredInstance> merged_instances(const std::vector<fs::path>& folders) {
  std::map<std::string, StoredInstance> by_digest;
  for (const fs::path& folder : folders) {
    for (const StoredInstance& stored : harness::read_instances(folder)) {
      StoredInstance& known = by_digest.try_emplace(stored.instance.digest(), stored).first->second;
      const InstanceRecord record = harness::combined_record(known.record, stored.record);
      if (stored.name < known.name) known = stored;
      known.record = record;
    }
  }
  std::map<std::string, int> name_counts;
  for (const auto& [digest, stored] : by_digest) ++name_counts[stored.name];
  std::vector<StoredInstance> instances;
  for (auto& [digest, stored] : by_digest) {
    if (name_counts[stored.name] > 1) stored.name += " (" + digest.substr(7, 8) + ")";
    instances.push_back(std::move(stored));
  }
  std::ranges::stable_sort(instances, {}, &StoredInstance::name);
  return instances;
}

std::vector<StoredRun> read_runs(const std::vector<fs::path>& files,
                                 const std::vector<StoredInstance>& instances) {
  std::map<std::string, std::size_t> positions;
  for (const StoredInstance& stored : instances) {
    positions.emplace(stored.instance.digest(), positions.size());
  }
  std::vector<StoredRun> runs;
  runs.reserve(files.size());
  for (const fs::path& file : files) {
    RunRecord run = harness::parse_run(read_file(file), file.string());
    const auto position = positions.find(run.instance_digest);
    if (position == positions.end()) {
      fail_at(file.string(), 0, "the folder does not hold the instance of this run");
    }
    if (run.problem != instances[position->second].instance.problem()) {
      fail_at(file.string(), 0, "the run's problem differs from its instance's problem");
    }
    runs.push_back({std::move(run), position->second, file});
  }
  return runs;
}

auto identity_of(const StoredRun& run) {
  return std::tie(run.solver, run.instance, run.seed);
}

/// Orders runs by solver, instance and seed, and duplicates by their start, so the order of the
/// folders does not matter.
bool comes_before(const StoredRun* one, const StoredRun* other) {
  if (identity_of(*one) != identity_of(*other)) return identity_of(*one) < identity_of(*other);
  const auto start = [](const StoredRun* run) {
    return std::pair(run->timing ? run->timing->started : "", harness::format_run(*run));
  };
  return start(one) < start(other);
}

/// Whether `later` supersedes `earlier`. A retry supersedes the attempts that it lists, and a real
/// run supersedes an unsupported one.
bool replaces(const StoredRun& later, const StoredRun& earlier) {
  if (earlier.outcome == RunOutcome::Unsupported) return later.outcome != RunOutcome::Unsupported;
  return earlier.timing &&
         std::ranges::count(later.earlier_attempts, harness::as_attempt(earlier)) > 0;
}

void check_duplicates_agree(const StoredRun& one, const StoredRun& other, const Results& results) {
  const bool same_setup =
      one.timing && other.timing
          ? harness::published_setup(one.timing->setup, {}).command ==
                    harness::published_setup(other.timing->setup, {}).command &&
                harness::differences(one.timing->limits, other.timing->limits).empty()
          : !one.timing && !other.timing;
  if (same_setup && one.outcome == other.outcome && one.objective == other.objective &&
      one.claimed_status == other.claimed_status) {
    return;
  }
  throw InputError(fmt::format(
      "{} and {} are duplicate runs of {} on {} that differ in {}. Remove one of them, or give "
      "the solvers different names.",
      one.file.string(), other.file.string(), in_quotes(one.solver),
      in_quotes(results.instances[one.instance].name), same_setup ? "their result" : "set-up"));
}

void add_without_duplicates(std::vector<StoredRun> runs, Results& results) {
  std::vector<StoredRun*> order;
  order.reserve(runs.size());
  for (StoredRun& run : runs) order.push_back(&run);
  std::stable_sort(order.begin(), order.end(), comes_before);
  results.runs.reserve(runs.size());
  for (StoredRun* run : order) {
    if (!results.runs.empty() && identity_of(results.runs.back()) == identity_of(*run)) {
      if (replaces(*run, results.runs.back())) {
        results.runs.back() = std::move(*run);
      } else if (!replaces(results.runs.back(), *run)) {
        check_duplicates_agree(results.runs.back(), *run, results);
      }
    } else {
      results.runs.push_back(std::move(*run));
    }
  }
  if (runs.size() > results.runs.size()) {
    results.remarks.push_back(
        fmt::format("merged {} of the same solver, instance and seed; the earliest counts",
                    counted(std::ssize(runs) - std::ssize(results.runs), "duplicate run")));
  }
}

void remark_on_setups(Results& results) {
  std::set<std::string> remarks;
  const Timing* first = nullptr;
  std::map<std::string, const Timing*> first_of_solver;
  std::map<std::size_t, const Timing*> first_of_instance;
  for (const StoredRun& run : results.runs) {
    if (!run.timing || run.outcome == RunOutcome::Unsupported) continue;
    const Timing& timing = *run.timing;
    if (first == nullptr) first = &timing;
    const Timing* of_solver = first_of_solver.try_emplace(run.solver, &timing).first->second;
    const Timing* of_instance = first_of_instance.try_emplace(run.instance, &timing).first->second;
    for (const std::string& difference : harness::differences(of_solver->setup, timing.setup)) {
      remarks.insert(fmt::format("the runs of {} differ in {}", in_quotes(run.solver), difference));
    }
    for (const std::string& difference : harness::differences(of_instance->limits, timing.limits)) {
      remarks.insert("runs on one instance differ in " + difference);
    }
    Machine machine = timing.machine;
    if (first->limits.reference_seconds && timing.limits.reference_seconds) {
      // Scaling makes up for the hardware.
      machine.processor = first->machine.processor;
      machine.cores = first->machine.cores;
    }
    for (const std::string& difference : harness::differences(first->machine, machine)) {
      remarks.insert("times may not compare: the runs differ in " + difference);
    }
  }
  results.remarks.insert(results.remarks.end(), remarks.begin(), remarks.end());
}

void remark_on_fairness(Results& results) {
  std::set<std::string> exposed;
  std::map<std::string, std::int64_t> copies;
  for (const StoredRun& run : results.runs) {
    // Skip the runs of releases 1.0 and 1.1. They were never isolated, and a site built from them
    // would fail `leaderboard --verify` if it lacked a remark that is added here.
    if (run.version >= 3 && run.timing && !run.timing->machine.isolated &&
        run.outcome != RunOutcome::Unsupported)
      exposed.insert(in_quotes(run.solver));
    if (run.copies_record) ++copies[run.solver];
  }
  if (!exposed.empty()) {
    results.remarks.push_back(fmt::format(
        "runs of {} were not isolated: they could read the suite and change the results",
        listed({exposed.begin(), exposed.end()})));
  }
  for (const auto& [solver, count] : copies) {
    results.remarks.push_back(fmt::format(
        "in {}, {} places every talk as the suite's own record does, so its schedule may be a copy",
        counted(count, "run"), in_quotes(solver)));
  }
}

}  // namespace

Results load_results(const std::vector<fs::path>& folders) {
  // List the runs before reading the instances. A bench writes an instance before its runs, so this
  // is safe while a bench is still writing.
  std::vector<fs::path> files;
  for (const fs::path& folder : folders) {
    harness::check_marker(folder);
    const auto its_files = harness::files_under(folder / "runs", harness::run_suffix);
    files.insert(files.end(), its_files.begin(), its_files.end());
  }
  Results results;
  results.instances = merged_instances(folders);
  add_without_duplicates(read_runs(files, results.instances), results);
  harness::rescore_midnight_runs(results);
  remark_on_setups(results);
  remark_on_fairness(results);
  results.plan = harness::read_plan(folders);
  harness::forget_absent_instances(results.plan, results.instances);
  for (const fs::path& folder : folders) {
    for (Benchmark& benchmark : harness::read_benchmarks(folder))
      harness::add_benchmark(results, std::move(benchmark));
  }
  return results;
}

Results merge_results(const std::vector<std::filesystem::path>& sources,
                      const std::filesystem::path& folder) {
  for (const fs::path& source : sources) {
    if (std::error_code error; fs::equivalent(source, folder, error)) may_update(folder);
  }
  Results results = load_results(sources);
  harness::ResultsWriter writer(folder);
  const Results before = load_results({folder});
  if (!before.runs.empty() || !before.plan.empty()) {
    std::vector<std::filesystem::path> folders = {folder};
    folders.insert(folders.end(), sources.begin(), sources.end());
    results = load_results(folders);
  }
  const std::vector<std::string> remarks = writer.add_results(results, true);
  Results merged = load_results({folder});
  merged.remarks = results.remarks;
  merged.remarks.insert(merged.remarks.end(), remarks.begin(), remarks.end());
  return merged;
}

}  // namespace trackbench
