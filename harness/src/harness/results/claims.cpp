#include <algorithm>

#include <fmt/format.h>

#include <trackbench/results.hpp>
#include <trackbench/validator.hpp>

#include "base/text.hpp"
#include "harness/results/best_runs.hpp"

namespace trackbench {
namespace {

std::string schedule_of(const RunRecord& run) {
  return fmt::format("{} has a valid schedule with {}", in_quotes(run.solver),
                     objective_in_words(run.problem, *run.objective));
}

std::string contradiction_of(const InstanceRecord& record, const RunRecord& best) {
  if (record.status == Status::Infeasible) {
    return "the record says that no schedule exists, but " + schedule_of(best);
  }
  const Objective floor = record.status == Status::Optimal
                              ? record.best_known.value_or(record.lower_bound)
                              : record.lower_bound;
  if (*best.objective >= floor) return "";
  return fmt::format("the record says that no schedule has under {}, but {}",
                     objective_in_words(best.problem, floor), schedule_of(best));
}

/// Combines an instance's record with its best run, which may be null. If that run disproves the
/// record, the record's status and bound are ignored.
void fill_standing(Standing& standing, const StoredInstance& stored, const RunRecord* best) {
  InstanceRecord record = stored.record;
  standing.best_known = record.best_known;
  if (best != nullptr) {
    standing.contradiction = contradiction_of(record, *best);
    const bool is_better = !record.best_known || *best->objective < *record.best_known;
    if (is_better) standing.best_known = best->objective;
    standing.new_record = is_better && (!record.suite.empty() || record.best_known);
  }
  if (!standing.contradiction.empty()) record = {};
  const Objective plain = plain_bound(stored.instance);
  standing.lower_bound = std::max(record.lower_bound, plain);
  standing.evidence = record.evidence;
  if (record.status != Status::Infeasible && record.lower_bound <= plain)
    standing.evidence = plain_evidence(stored.instance.problem());
  standing.status = record.status;
  standing.certified = record.certified;
  if (!standing.best_known || record.status == Status::Infeasible) return;
  if (*standing.best_known == plain) {
    standing.status = Status::Optimal;
    standing.certified = record.certified || (best && best->objective == plain);
  } else if (*standing.best_known == standing.lower_bound) {
    standing.status = Status::Optimal;
  } else if (record.status != Status::Optimal) {
    standing.status = Status::Feasible;
    standing.certified = record.certified || best != nullptr;
  }
}

/// Returns the reason why the run's claim is false, or "" if nothing disproves it.
std::string disproof_of(const RunRecord& run, const Standing& standing, const RunRecord* best) {
  const auto evidence = [&] {
    if (best != nullptr && best->objective == standing.best_known) return schedule_of(*best);
    return "a schedule is on record" +
           (standing.best_known ? " with " + objective_in_words(run.problem, *standing.best_known)
                                : "");
  };
  const bool has_schedule = standing.best_known || standing.status == Status::Feasible ||
                            standing.status == Status::Optimal;
  if (run.outcome == RunOutcome::ClaimedInfeasible && has_schedule) {
    return "it claims that no schedule exists, but " + evidence();
  }
  if (run.valid() && run.claimed_status == Status::Optimal &&
      *run.objective > *standing.best_known) {
    return fmt::format("it claims that {} is optimal, but {}", *run.objective, evidence());
  }
  return "";
}

}  // namespace

std::vector<Standing> hold_claims(Results& results) {
  std::vector<Standing> standings(results.instances.size());
  const std::vector<const StoredRun*> best = harness::best_runs(results);
  for (std::size_t instance = 0; instance < standings.size(); ++instance) {
    if (best[instance] != nullptr)
      standings[instance].best_run = best[instance] - results.runs.data();
    fill_standing(standings[instance], results.instances[instance], best[instance]);
  }
  for (StoredRun& run : results.runs) {
    std::string disproof = disproof_of(run, standings[run.instance], best[run.instance]);
    if (disproof.empty()) continue;
    run.outcome = RunOutcome::FalseClaim;
    run.reason = std::move(disproof);
  }
  return standings;
}

}  // namespace trackbench
