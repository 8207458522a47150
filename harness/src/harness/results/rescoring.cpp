#include "harness/results/rescoring.hpp"

#include <set>

#include <fmt/format.h>

#include <trackbench/validator.hpp>

#include "base/text.hpp"

namespace trackbench::harness {

void rescore_midnight_runs(Results& results) {
  std::set<std::string> names;
  for (StoredRun& run : results.runs) {
    const StoredInstance& stored = results.instances[run.instance];
    if (run.version >= 3 || !stored.instance.has_hours_across_midnight()) continue;
    names.insert(in_quotes(stored.name));
    run.is_rescored = true;
    if (run.schedule_digest.empty()) continue;
    const Schedule schedule = read_kept_schedule(results, run);
    const Report report = validate(stored.instance, schedule);
    run.claimed_objective.reset();
    run.claimed_status = schedule.claimed_status;
    if (!report.valid()) continue;
    run.objective = report.objective;
    if (run.outcome == RunOutcome::Memory) continue;
    run.outcome = RunOutcome::Valid;
    run.reason =
        fmt::format("valid, with {}; scored anew, since release 1.1 misread hours across midnight",
                    objective_in_words(report.problem, report.objective));
    if (!run.timing) continue;
    // The intermediate schedules were not stored, so only the last step of the trace can be scored
    // again.
    std::vector<Improvement>& trace = run.timing->trace;
    trace = {{trace.empty() ? run.timing->wall_seconds : trace.back().seconds, report.objective}};
  }
  if (names.empty()) return;
  results.remarks.push_back(
      fmt::format("the runs on {} are scored anew: release 1.1 misread their hours across "
                  "midnight, and its solvers aimed at that wrong objective",
                  listed({names.begin(), names.end()}, 5)));
}

}  // namespace trackbench::harness
