#include <trackbench/bench.hpp>
#include <trackbench/leaderboard.hpp>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

using Texts = std::vector<std::string>;

struct CheckedResults {
  Results results;
  std::vector<Standing> standings;
};

CheckedResults checked_results(const Texts& folders, const WarningSink& warn) {
  Results results = load_results({folders.begin(), folders.end()});
  for (const std::string& remark : results.remarks) warn(remark);
  for (const StoredRun& run : results.runs) {
    if (const auto objection = recheck(results, run)) throw InputError(*objection);
  }
  std::vector<Standing> standings = hold_claims(results);
  return {std::move(results), std::move(standings)};
}

template <typename Value>
std::optional<Value> timed(const StoredRun& run, Value Timing::*member) {
  return run.timing ? std::optional((*run.timing).*member) : std::nullopt;
}

py::dict row_of(const StoredRun& run, const StoredInstance& stored, const Standing& standing) {
  const auto limits = timed(run, &Timing::limits);
  const bool has_bound = standing.status != Status::Infeasible;
  py::dict row;
  row["solver"] = run.solver;
  row["instance"] = stored.name;
  row["seed"] = run.seed;
  row["outcome"] = to_string(run.outcome);
  row["objective"] = run.valid() ? run.objective : std::nullopt;
  row["lower_bound"] = has_bound ? std::optional(standing.lower_bound) : std::nullopt;
  row["best_known"] = standing.best_known;
  row["wall_seconds"] = timed(run, &Timing::wall_seconds);
  row["cpu_seconds"] = timed(run, &Timing::cpu_seconds);
  row["peak_memory_bytes"] = timed(run, &Timing::peak_memory_bytes);
  row["time_limit"] = limits ? std::optional(limits->seconds) : std::nullopt;
  row["speed_factor"] =
      limits && limits->reference_seconds ? std::optional(limits->speed()) : std::nullopt;
  row["reason"] = run.reason;
  row["claimed_status"] =
      run.claimed_status ? std::optional(to_string(*run.claimed_status)) : std::nullopt;
  row["instance_status"] = to_string(standing.status);
  row["problem"] = to_string(run.problem);
  row["talks"] = stored.instance.talks().size();
  row["suite"] = stored.record.suite;
  row["instance_digest"] = run.instance_digest;
  row["schedule_file"] = py::none();
  if (!run.schedule_digest.empty()) {
    row["schedule_file"] =
        py::module_::import("os").attr("fsdecode")(py::bytes(run.schedule_file().string()));
  }
  return row;
}

py::list rows_with_traces(const Texts& folders) {
  const CheckedResults held =
      compute_in_thread([=](const auto& warn) { return checked_results(folders, warn); });
  py::list rows;
  for (const StoredRun& run : held.results.runs) {
    py::list trace;
    if (run.timing && run.valid()) {
      for (const Improvement& step : run.timing->trace)
        trace.append(py::make_tuple(step.seconds, step.objective));
    }
    rows.append(py::make_tuple(
        row_of(run, held.results.instances[run.instance], held.standings[run.instance]), trace));
  }
  return rows;
}

void bench_with_callbacks(const std::string& file, const std::string& folder,
                          const std::string& program, const py::dict& given,
                          py::handle on_progress) {
  Call call;
  RateLimit rate_limit;
  BenchOptions options{
      .executor = given["on_slurm"].cast<bool>() ? Executor::Slurm : Executor::Local,
      .jobs = given["jobs"].cast<std::optional<int>>(),
      .rerun_changed = given["rerun_changed"].cast<bool>(),
      .should_stop = [&] { return call.should_stop(); },
      .pin = given["pin"].cast<bool>()};
  for (const std::string& name : given["retry"].cast<Texts>())
    options.retry.push_back(outcome_named(name));
  if (!on_progress.is_none()) {
    options.on_progress = [&](const BenchProgress& now) {
      if (rate_limit.is_due()) call.call_back([&] { on_progress(now.done, now.total); });
    };
  }
  call.run([&](const auto& warn) {
    options.warn = warn;
    run_bench(read_bench(file, warn, program), folder, options);
  });
}

py::tuple site_of(const Texts& results, const std::string& site, const py::dict& given) {
  SiteOptions options{.title = given["title"].cast<std::string>(),
                      .rules = scoring_rules_named(given["score"].cast<std::string>()),
                      .group_by = given["group_by"].cast<Texts>(),
                      .solvers = given["solvers"].cast<Texts>(),
                      .only = given["only"].cast<Texts>(),
                      .where = given["where"].cast<Texts>(),
                      .archive = given["archive"].cast<std::string>()};
  for (const auto& suite : given["suites"].cast<std::vector<Handle<Suite>>>())
    options.suites.push_back(*suite);
  const BuiltSite built = compute_in_thread([=](const auto& warn) {
    return build_site({results.begin(), results.end()}, site, options, warn);
  });
  return py::make_tuple(built.digest, built.summary, built.json);
}

}  // namespace

void bind_results(py::module_& core) {
  core.def("read_results", rows_with_traces);
  core.def("bench", bench_with_callbacks);
  core.def("submit", [](const std::string& solver, const std::vector<Handle<Instance>>& instances,
                        const std::string& schedules, const std::string& folder, bool replace,
                        std::optional<double> seconds, std::optional<int> threads,
                        const std::string& machine) {
    Submission submission{.solver = solver,
                          .schedules = schedules,
                          .replace = replace,
                          .stated = {seconds, threads, machine}};
    for (const auto& instance : instances) submission.instances.instances.push_back(*instance);
    // Stay on this thread: after Ctrl-C the caller deletes the schedule files, so no work may go
    // on.
    Call().run([&](const auto& warn) { submit(submission, folder, warn); });
  });
  core.def("build_site", site_of);
  core.def("verify_site", [](const std::string& site) {
    return compute_in_thread([=](const auto&) { return report_json(verify_site(site)); });
  });
}

}  // namespace trackbench::binding
