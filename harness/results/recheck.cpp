#include <fmt/core.h>

#include <trackbench/detail/files.hpp>
#include <trackbench/detail/results.hpp>
#include <trackbench/detail/sha256.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

namespace trackbench::detail {
namespace {

std::optional<std::string> objection_to(const Run& run, const Schedule& schedule,
                                        const Report& report) {
  if (run.missing_seats && !report.valid()) {
    return "the schedule is recorded as valid, but " +
           (report.violations.empty() ? "the file holds none" : report.violations.front().message);
  }
  if (report.valid() && run.missing_seats != report.missing_seats) {
    return fmt::format("the schedule is valid with {}, but the record has {}",
                       counted(report.missing_seats, "missing seat"),
                       run.missing_seats ? std::to_string(*run.missing_seats) : "none");
  }
  if (run.claimed_status != schedule.claimed_status ||
      run.claimed_missing_seats != schedule.claimed_missing_seats) {
    return "the recorded claims are not those of the schedule";
  }
  const bool may_hold_valid =
      run.valid() || run.outcome == Outcome::Memory || run.outcome == Outcome::FalseClaim;
  if (report.valid() && !may_hold_valid) {
    return fmt::format("the schedule is valid, but the outcome is {}", to_string(run.outcome));
  }
  return std::nullopt;
}

}  // namespace

Schedule read_kept_schedule(const Results& results, const StoredRun& run) {
  const std::string file = run.schedule_file().string();
  std::string bytes = read_file(file);
  if (sha256_digest(bytes) != run.schedule_digest) {
    fail_at(file, 0, "the schedule has changed: its digest is not that in the run's record");
  }
  return parse_schedule(std::move(bytes), file, results.instances[run.instance].instance);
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

}  // namespace trackbench::detail
