#include "harness/tuning/bench_target.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "harness/bench/environment.hpp"
#include "harness/bench/runner.hpp"
#include "harness/isolation/visibility.hpp"
#include "harness/speed/factor.hpp"
#include "harness/tuning/parameters.hpp"

namespace trackbench::harness {
namespace {

void keep_only_solver(Bench& bench, const TunedRun& run) {
  std::vector<std::string> names;
  for (const BenchSolver& solver : bench.solvers) names.push_back(solver.name);
  if (run.solver.empty() && names.size() > 1)
    throw InputError("choose one of the bench's solvers with --solver: " +
                     printable(listed(names)));
  std::erase_if(bench.solvers, [&](const BenchSolver& solver) {
    return !run.solver.empty() && solver.name != run.solver;
  });
  if (bench.solvers.empty()) {
    throw InputError(fmt::format("the bench has no solver {}. {}", in_quotes(run.solver),
                                 suggestion(run.solver, {names.begin(), names.end()})));
  }
  std::erase_if(bench.tuned, [&](const TunedValue& value) {
    return !bench.solvers[0].used_values.contains(value.name);
  });
  if (bench.tuned.empty()) {
    fail_at(run.bench.string(), 0,
            fmt::format("the solver {} uses no placeholder that the table [tune] lists",
                        in_quotes(bench.solvers[0].name)));
  }
}

/// A number may lie outside its range, since users may edit the tuner's own list of parameters.
std::string checked_value(const Bench& bench, const std::string& name, const std::string& text) {
  const auto tuned = std::ranges::find(bench.tuned, name, &TunedValue::name);
  if (tuned == bench.tuned.end())
    throw InputError(fmt::format("the solver has no tuned value {}", in_quotes(name)));
  if (!tuned->choices.empty()) {
    if (std::ranges::count(tuned->choices, text) > 0) return text;
  } else if (const auto number = parse_number(text);
             number && (!tuned->is_integer || parse_integer(text))) {
    return plain_decimal(*number);
  }
  throw InputError(fmt::format("{}: {} does not suit the table [tune]", name, in_quotes(text)));
}

}  // namespace

Bench tuned_bench(const TunedRun& run, const std::map<std::string, std::string>& values) {
  if (run.iterations) throw InputError("a bench's solver has a time limit, and no --iterations");
  Bench bench = read_bench_solvers(run.bench, {}, run.program);
  keep_only_solver(bench, run);
  std::map<std::string, std::string> checked;
  for (const auto& [name, text] : values) checked[name] = checked_value(bench, name, text);
  if (!checked.empty()) {
    bench = read_bench_solvers(run.bench, {}, run.program, checked);
    keep_only_solver(bench, run);
  }
  if (run.time_limit) {
    bench.limits.seconds = *run.time_limit;
    if (bench.per_talk) bench.per_talk->most_seconds = run.time_limit;
  }
  return bench;
}

RunRecord run_once(Bench bench, std::uint64_t seed, std::optional<double> seconds) {
  Runner runner(this_machine("local", 1));
  bench.limits.seconds = std::min(bench.limits.seconds, seconds.value_or(HUGE_VAL));
  if (bench.per_talk && seconds)
    bench.per_talk->most_seconds =
        std::min(*seconds, bench.per_talk->most_seconds.value_or(HUGE_VAL));
  if (is_scaled(bench)) runner.set_speed(speed_factor({}));
  BenchPlan plan = make_plan(std::move(bench), {});
  if (!plan.unsupported.empty())
    throw InputError("the solver cannot run on this instance: " + plan.unsupported.begin()->second);
  const TemporaryFolder results;
  plan.solvers[0].mounts = mounts_for(plan, 0, results.path());
  const auto verdict =
      runner.run(plan.bench, plan.solvers[0], plan.instances[0], seed, [] { return false; });
  if (!verdict) throw Error("the run was interrupted");
  return verdict->run;
}

}  // namespace trackbench::harness
