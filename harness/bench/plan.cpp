#include "bench/plan.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include <fmt/core.h>

#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>

#include "bench/environment.hpp"
#include "results/differences.hpp"

namespace trackbench::detail {
namespace {

constexpr std::size_t most_runs = 10'000'000;

void check_formats(const Bench& bench, const std::vector<PlannedInstance>& instances) {
  const auto reader =
      std::find_if(bench.solvers.begin(), bench.solvers.end(),
                   [](const BenchSolver& solver) { return solver.setup.instance_format == "cs"; });
  if (reader == bench.solvers.end()) return;
  for (const PlannedInstance& planned : instances) {
    try {
      format_instance(planned.instance, InstanceFormat::Cs);
    } catch (const InputError& error) {
      throw InputError(fmt::format("the solver {} cannot be given {}: {}", in_quotes(reader->name),
                                   in_quotes(planned.stem), error.what()));
    }
  }
}

/// What in a results folder was made under another set-up than the bench's.
struct Changes {
  std::set<std::string> descriptions;
  std::vector<bool> is_stale_run;
  std::set<std::size_t> stale_instances;
};

void find_changed_instances(Changes& changes, const Results& results,
                            const std::set<std::string>& digests, const Plan& plan) {
  std::set<std::string> names;
  for (const PlannedInstance& planned : plan.instances) names.insert(planned.instance.name());
  for (const StoredInstance& stored : results.instances) {
    if (digests.contains(stored.instance.digest())) names.erase(stored.instance.name());
  }
  for (std::size_t position = 0; position < results.instances.size(); ++position) {
    const Instance& instance = results.instances[position].instance;
    if (digests.contains(instance.digest()) || !names.contains(instance.name())) continue;
    changes.stale_instances.insert(position);
    changes.descriptions.insert(
        fmt::format("the instance {} has changed", in_quotes(instance.name())));
  }
}

Changes find_changes(const Results& results, const Plan& plan) {
  std::set<std::string> digests;
  for (const PlannedInstance& planned : plan.instances) digests.insert(planned.instance.digest());
  std::map<std::string, SolverSetup> setups;
  for (const BenchSolver& solver : plan.bench.solvers) setups[solver.name] = current_setup(solver);
  Changes changes;
  find_changed_instances(changes, results, digests, plan);
  for (const StoredRun& run : results.runs) {
    changes.is_stale_run.push_back(changes.stale_instances.contains(run.instance));
    const auto setup = setups.find(run.solver);
    if (setup == setups.end()) continue;
    if (!run.timing) {
      fail_at(run.file.string(), 0,
              fmt::format("the name {} is taken by submitted schedules", in_quotes(run.solver)));
    }
    for (const std::string& difference : differences(run.timing->setup, setup->second)) {
      changes.is_stale_run.back() = true;
      changes.descriptions.insert(
          fmt::format("the solver {} has changed in {}", in_quotes(run.solver), difference));
    }
    if (!digests.contains(run.instance_digest)) continue;
    for (const std::string& difference : differences(run.timing->limits, plan.bench.limits)) {
      changes.is_stale_run.back() = true;
      changes.descriptions.insert(difference + " has changed");
    }
  }
  return changes;
}

void remove_stale(const Changes& changes, const Results& results, ResultsWriter& writer,
                  const BenchOptions& options) {
  if (changes.descriptions.empty()) return;
  const std::string what = listed({changes.descriptions.begin(), changes.descriptions.end()});
  const std::string runs = counted(
      std::count(changes.is_stale_run.begin(), changes.is_stale_run.end(), true), "recorded run");
  if (!options.rerun_changed) {
    fail_at(writer.folder().string(), 0,
            fmt::format("{}. To keep the {} in question, write to another folder or rename the "
                        "solver. To discard and repeat them, add --rerun-changed.",
                        what, runs));
  }
  options.warn(fmt::format("{}; discarding {}", what, runs));
  for (std::size_t position = 0; position < results.runs.size(); ++position) {
    if (changes.is_stale_run[position]) writer.remove_run(results.runs[position]);
  }
  for (const std::size_t position : changes.stale_instances) {
    writer.remove_instance(results.instances[position].instance);
  }
}

void list_pending(Plan& plan, const Results& results, const Changes& changes) {
  std::set<std::tuple<std::string_view, std::string_view, std::uint64_t>> recorded;
  for (std::size_t position = 0; position < results.runs.size(); ++position) {
    const StoredRun& run = results.runs[position];
    if (run.seed && !changes.is_stale_run[position]) {
      recorded.emplace(run.solver, run.instance_digest, *run.seed);
    }
  }
  // Solvers take turns, so that a half-finished bench is a fair one.
  for (std::size_t instance = 0; instance < plan.instances.size(); ++instance) {
    const std::string& digest = plan.instances[instance].instance.digest();
    for (const std::uint64_t seed : plan.bench.seeds) {
      for (std::size_t solver = 0; solver < plan.bench.solvers.size(); ++solver) {
        if (recorded.contains({plan.bench.solvers[solver].name, digest, seed})) continue;
        plan.pending.push_back({solver, instance, seed});
      }
    }
  }
}

}  // namespace

Plan make_plan(const Bench& bench, std::vector<PlannedInstance> instances, ResultsWriter& writer,
               const BenchOptions& options) {
  Plan plan{bench, std::move(instances)};
  plan.total = plan.instances.size() * bench.seeds.size() * bench.solvers.size();
  if (plan.total > most_runs) {
    throw InputError(fmt::format("{} runs are past the limit of {}", plan.total, most_runs));
  }
  check_formats(bench, plan.instances);
  writer.discard_torn_runs(options.warn);
  const Results results = load_results({writer.folder()});
  const Changes changes = find_changes(results, plan);
  remove_stale(changes, results, writer, options);
  for (PlannedInstance& planned : plan.instances) {
    planned.instance = writer.add_instance(planned.instance, planned.record);
  }
  list_pending(plan, results, changes);
  return plan;
}

}  // namespace trackbench::detail
