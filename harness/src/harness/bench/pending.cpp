// Compares a bench with a results folder, to find the runs that remain to be done.

#include "harness/bench/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "harness/bench/environment.hpp"
#include "harness/results/attempts.hpp"
#include "harness/results/benchmarks.hpp"
#include "harness/results/differences.hpp"
#include "harness/results/layout.hpp"
#include "harness/results/privacy.hpp"
#include "harness/results/run_plan.hpp"
#include "harness/speed/factor.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

/// The runs and instances in a results folder that no longer match the bench.
struct Changes {
  std::set<std::string> descriptions;
  std::vector<bool> is_stale_run;
  std::set<std::size_t> stale_instances;
};

void find_changed_instances(Changes& changes, const Results& results,
                            const std::set<std::string>& digests, const BenchPlan& plan) {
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

Changes find_changes(const Results& results, const BenchPlan& plan) {
  std::set<std::string> digests;
  for (const PlannedInstance& planned : plan.instances) digests.insert(planned.instance.digest());
  std::map<std::string, SolverSetup> setups;
  for (const ResolvedSolver& solver : plan.solvers) setups[solver.name] = current_setup(solver);
  Changes changes;
  find_changed_instances(changes, results, digests, plan);
  for (const StoredRun& run : results.runs) {
    changes.is_stale_run.push_back(changes.stale_instances.contains(run.instance));
    const auto setup = setups.find(run.solver);
    if (setup == setups.end() || run.outcome == RunOutcome::Unsupported) continue;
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
    const RunLimits wanted =
        limits_for(plan.bench, results.instances[run.instance].instance.talks().size());
    for (const std::string& difference : differences(run.timing->limits, wanted)) {
      changes.is_stale_run.back() = true;
      changes.descriptions.insert(difference + " has changed");
    }
  }
  return changes;
}

/// Describes the changes. Throws InputError if there are any, unless `rerun_changed` is set.
std::string allow_changes(const Changes& changes, const fs::path& folder,
                          const BenchOptions& options) {
  if (changes.descriptions.empty()) return "";
  const std::string what = listed({changes.descriptions.begin(), changes.descriptions.end()});
  const std::string runs = counted(std::ranges::count(changes.is_stale_run, true), "recorded run");
  if (options.rerun_changed) return fmt::format("{}; discarding {}", what, runs);
  fail_at(folder.string(), 0,
          fmt::format("{}. To keep the {} that this affects, write to another folder or rename the "
                      "solver. To discard and repeat them, add --rerun-changed.",
                      what, runs));
}

/// A planned run, and its state in the results folder.
struct RunState {
  PlannedRun run;
  fs::path record;
  const StoredRun* stored = nullptr;
  std::string_view cause;  ///< Why the run is due, as in `DueRun`. Empty if it is done.
};

/// Lists the runs with the solver as the innermost loop, so that a half-finished bench treats all
/// solvers alike.
std::vector<RunState> run_states(const BenchPlan& plan, const fs::path& folder,
                                 const Results& results, const Changes& changes) {
  std::map<std::tuple<std::string_view, std::string_view, std::uint64_t>, std::size_t> recorded;
  for (std::size_t position = 0; position < results.runs.size(); ++position) {
    const StoredRun& run = results.runs[position];
    if (run.seed) recorded[{run.solver, run.instance_digest, *run.seed}] = position;
  }
  std::vector<RunState> states;
  for (std::size_t instance = 0; instance < plan.instances.size(); ++instance) {
    const Instance& given = plan.instances[instance].instance;
    for (const std::uint64_t seed : plan.bench.seeds) {
      for (std::size_t solver = 0; solver < plan.solvers.size(); ++solver) {
        const std::string& name = plan.solvers[solver].name;
        RunState state{{solver, instance, seed},
                       folder / run_file({.solver = name, .seed = seed}, given),
                       nullptr,
                       "missing"};
        const bool is_supported = !plan.unsupported.contains({solver, instance});
        if (const auto found = recorded.find({name, given.digest(), seed});
            found != recorded.end()) {
          state.stored = &results.runs[found->second];
          state.record = state.stored->file;
          if (!is_supported || state.stored->outcome != RunOutcome::Unsupported) state.cause = "";
          if (changes.is_stale_run[found->second]) state.cause = "changed";
        }
        if (!is_supported && !state.cause.empty()) state.cause = "unsupported";
        states.push_back(std::move(state));
      }
    }
  }
  return states;
}

/// Marks the runs to retry, and returns the number of this round of retries. Each use of `--retry`
/// is a round (see results/attempts.hpp). If the last round was interrupted, it is continued,
/// without the runs that it has already repeated.
int choose_retries(std::vector<RunState>& states, const BenchPlan& plan,
                   const std::vector<RunOutcome>& outcomes) {
  if (outcomes.empty()) return 0;
  int last_round = 0;
  int unfinished_round = 0;
  for (const RunState& state : states) {
    const int round = last_round_of(state.record);
    last_round = std::max(last_round, round);
    if (state.stored == nullptr) unfinished_round = std::max(unfinished_round, round);
  }
  const int round = last_round > 0 && unfinished_round == last_round ? last_round : last_round + 1;
  for (RunState& state : states) {
    if (state.cause.empty() && std::ranges::count(outcomes, state.stored->outcome) > 0 &&
        !plan.unsupported.contains({state.run.solver, state.run.instance}) &&
        last_round_of(state.record) < round)
      state.cause = "retry";
  }
  return round;
}

std::vector<PlannedSeeds> planned_seeds(const BenchPlan& plan) {
  const std::set seeds(plan.bench.seeds.begin(), plan.bench.seeds.end());
  std::vector<PlannedSeeds> rows;
  for (const ResolvedSolver& solver : plan.solvers) {
    for (const PlannedInstance& planned : plan.instances)
      rows.push_back({solver.name, planned.instance.digest(), seeds});
  }
  return rows;
}

RunRecord unsupported_run(const BenchPlan& plan, const PlannedRun& run,
                          const BenchOptions& options) {
  const ResolvedSolver& solver = plan.solvers[run.solver];
  return {.solver = solver.name,
          .seed = run.seed,
          .outcome = RunOutcome::Unsupported,
          .reason = to_valid_utf8(plan.unsupported.at({run.solver, run.instance})),
          .timing = Timing{.started = utc_now(),
                           .ending = "was not started",
                           .limits = plan.limits_of(run),
                           .setup = published_setup(current_setup(solver), solver.publish),
                           .machine = this_machine("local", options.jobs.value_or(1))}};
}

}  // namespace

std::size_t find_pending_runs(BenchPlan& plan, ResultsWriter& writer, const BenchOptions& options) {
  writer.discard_incomplete_runs(options.warn);
  Results results = load_results({writer.folder()});
  hold_claims(results);
  const Changes changes = find_changes(results, plan);
  if (const std::string what = allow_changes(changes, writer.folder(), options); !what.empty())
    options.warn(what);
  for (std::size_t position = 0; position < results.runs.size(); ++position) {
    if (changes.is_stale_run[position]) writer.remove_run(results.runs[position]);
  }
  for (const std::size_t position : changes.stale_instances)
    writer.remove_instance(results.instances[position].instance);
  for (PlannedInstance& planned : plan.instances)
    planned.instance = writer.add_instance(planned.instance, planned.record);
  update_plan(writer.folder(), planned_seeds(plan));
  write_benchmarks(writer.folder(), plan.bench.instances.suites);
  std::vector<RunState> states = run_states(plan, writer.folder(), results, changes);
  const int round = choose_retries(states, plan, options.retry);
  std::size_t recorded = 0;
  for (const RunState& state : states) {
    if (state.cause == "unsupported") {
      writer.add_run(unsupported_run(plan, state.run, options),
                     plan.instances[state.run.instance].instance);
      ++recorded;
    } else if (!state.cause.empty()) {
      if (state.cause == "retry") set_aside(state.record, round);
      if (state.cause == "missing" && state.stored != nullptr) writer.remove_run(*state.stored);
      plan.pending.push_back(state.run);
    }
  }
  return recorded;
}

}  // namespace trackbench::harness

namespace trackbench {

BenchOutlook preview_bench(const Bench& bench, const std::filesystem::path& folder,
                           const BenchOptions& options) {
  const harness::BenchPlan plan = harness::make_plan(bench, options.warn);
  std::error_code error;
  Results results = std::filesystem::exists(folder / harness::results_marker, error)
                        ? load_results({folder})
                        : Results();
  hold_claims(results);
  const harness::Changes changes = harness::find_changes(results, plan);
  harness::allow_changes(changes, folder, options);
  std::vector<harness::RunState> states = harness::run_states(plan, folder, results, changes);
  harness::choose_retries(states, plan, options.retry);
  BenchOutlook outlook{plan.total};
  const double speed = harness::is_scaled(bench) ? harness::speed_factor_for_preview(folder) : 1;
  // The time at which each job is free again. The job that is free first gets the next run.
  std::vector<double> free_at(std::max(1, options.jobs.value_or(1)));
  for (const harness::RunState& state : states) {
    if (state.cause.empty()) continue;
    outlook.due.push_back({plan.solvers[state.run.solver].name,
                           plan.instances[state.run.instance].stem, state.run.seed,
                           std::string(state.cause)});
    if (state.cause == "unsupported") continue;
    const RunLimits limits = plan.limits_of(state.run, speed);
    *std::ranges::min_element(free_at) += limits.seconds + limits.grace_seconds;
  }
  outlook.longest_seconds = std::ranges::max(free_at);
  return outlook;
}

}  // namespace trackbench
