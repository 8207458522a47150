#include <fmt/format.h>

#include <trackbench/formats.hpp>
#include <trackbench/results.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace trackbench {
namespace {

std::optional<std::string> objection_to(const RunRecord& run, const Schedule& schedule,
                                        const Report& report) {
  if (run.objective && !report.valid()) {
    return "the schedule is recorded as valid, but " +
           (report.violations.empty() ? "the file holds none" : report.violations.front().message);
  }
  if (report.valid() && run.objective != report.objective) {
    return fmt::format("the schedule is valid with {}, but the record has {}",
                       objective_in_words(report.problem, report.objective),
                       run.objective ? std::to_string(*run.objective) : "none");
  }
  if (run.claimed_status != schedule.claimed_status ||
      run.claimed_objective != schedule.claimed_objective) {
    return "the recorded claims are not those of the schedule";
  }
  const bool may_hold_valid =
      run.valid() || run.outcome == RunOutcome::Memory || run.outcome == RunOutcome::FalseClaim;
  if (report.valid() && !may_hold_valid) {
    return fmt::format("the schedule is valid, but the outcome is {}", to_string(run.outcome));
  }
  return std::nullopt;
}

}  // namespace

Schedule read_kept_schedule(const Results& results, const StoredRun& run) {
  const std::string file = run.schedule_file().string();
  std::string bytes = read_file(file);
  if (sha256_digest(bytes) != run.schedule_digest &&
      !with_line_ends_restored(bytes, run.schedule_digest)) {
    fail_at(file, 0, "the schedule has changed: its digest is not that in the run's record");
  }
  Schedule schedule =
      parse_schedule(std::move(bytes), file, results.instances[run.instance].instance);
  if (run.is_rescored) {
    // These claims refer to the objective that release 1.1 computed wrongly.
    schedule.claimed_objective.reset();
    schedule.contradicting_claim.reset();
    if (schedule.claimed_status == Status::Optimal) schedule.claimed_status = Status::Feasible;
  }
  return schedule;
}

std::optional<std::string> recheck(const Results& results, const StoredRun& run) {
  if (run.schedule_digest.empty()) return std::nullopt;
  try {
    const Schedule schedule = read_kept_schedule(results, run);
    const Report report = validate(results.instances[run.instance].instance, schedule);
    const auto objection = objection_to(run, schedule, report);
    return objection ? run.file.string() + ": " + *objection : objection;
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace trackbench
