#include <trackbench/detail/claims.hpp>

#include <algorithm>

#include <fmt/core.h>

#include <trackbench/detail/text.hpp>
#include <trackbench/validator.hpp>

namespace trackbench::detail {
namespace {

std::string schedule_of(const Run& run) {
  return fmt::format("{} has a valid schedule with {}", in_quotes(run.solver),
                     counted(*run.missing_seats, "missing seat"));
}

std::string contradiction_of(const InstanceRecord& record, const Run& best) {
  if (record.status == Status::Infeasible) {
    return "the record says that no schedule exists, but " + schedule_of(best);
  }
  const Seats floor = record.status == Status::Optimal
                          ? record.best_known.value_or(record.lower_bound)
                          : record.lower_bound;
  if (*best.missing_seats >= floor) return "";
  return fmt::format("the record says that no schedule has under {}, but {}",
                     counted(floor, "missing seat"), schedule_of(best));
}

void settle(Standing& standing, const StoredInstance& stored, const Run* best) {
  InstanceRecord record = stored.record;
  standing.best_known = record.best_known;
  if (best != nullptr) {
    standing.contradiction = contradiction_of(record, *best);
    const bool is_better = !record.best_known || *best->missing_seats < *record.best_known;
    if (is_better) standing.best_known = best->missing_seats;
    standing.new_record = is_better && (!record.suite.empty() || record.best_known);
  }
  if (!standing.contradiction.empty()) record = {};
  const Seats plain_bound = seating_bound(stored.instance);
  standing.lower_bound = std::max(record.lower_bound, plain_bound);
  standing.status = record.status;
  standing.certified = record.certified;
  if (!standing.best_known || record.status == Status::Infeasible) return;
  if (*standing.best_known == plain_bound) {
    standing.status = Status::Optimal;
    standing.certified = record.certified || (best && best->missing_seats == plain_bound);
  } else if (*standing.best_known == standing.lower_bound) {
    standing.status = Status::Optimal;
  } else if (record.status != Status::Optimal) {
    standing.status = Status::Feasible;
    standing.certified = record.certified || best != nullptr;
  }
}

/// Why the run's claim is false, or nothing.
std::string disproof_of(const Run& run, const Standing& standing, const Run* best) {
  const auto evidence = [&] {
    if (best != nullptr && best->missing_seats == standing.best_known) return schedule_of(*best);
    return "a schedule is on record" +
           (standing.best_known ? " with " + counted(*standing.best_known, "missing seat") : "");
  };
  const bool has_schedule = standing.best_known || standing.status == Status::Feasible ||
                            standing.status == Status::Optimal;
  if (run.outcome == Outcome::ClaimedInfeasible && has_schedule) {
    return "it claims that no schedule exists, but " + evidence();
  }
  if (run.valid() && run.claimed_status == Status::Optimal &&
      *run.missing_seats > *standing.best_known) {
    return fmt::format("it claims that {} is optimal, but {}", *run.missing_seats, evidence());
  }
  return "";
}

}  // namespace

std::vector<Standing> hold_claims(Results& results) {
  std::vector<Standing> standings(results.instances.size());
  const auto best_of = [&](const Standing& standing) -> const Run* {
    return standing.best_run ? &results.runs[*standing.best_run] : nullptr;
  };
  const auto merit = [](const Run& run) { return std::pair(*run.missing_seats, !run.valid()); };
  for (std::size_t position = 0; position < results.runs.size(); ++position) {
    const StoredRun& run = results.runs[position];
    Standing& standing = standings[run.instance];
    const Run* best = best_of(standing);
    if (run.missing_seats && (!best || merit(run) < merit(*best))) standing.best_run = position;
  }
  for (std::size_t instance = 0; instance < standings.size(); ++instance) {
    settle(standings[instance], results.instances[instance], best_of(standings[instance]));
  }
  for (StoredRun& run : results.runs) {
    const Standing& standing = standings[run.instance];
    std::string disproof = disproof_of(run, standing, best_of(standing));
    if (disproof.empty()) continue;
    run.outcome = Outcome::FalseClaim;
    run.reason = std::move(disproof);
  }
  return standings;
}

}  // namespace trackbench::detail
