// The caveats that a leaderboard shows with its ranking.
#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "leaderboard/site/board.hpp"
#include "suites/collection.hpp"

namespace trackbench::leaderboard {
namespace {

void add_solver_notices(std::vector<std::string>& notices, const SolverEntry& solver) {
  const std::string name = in_quotes(solver.name);
  const auto unsupported =
      std::ranges::count(solver.runs, RunOutcome::Unsupported, &StoredRun::outcome);
  if (unsupported > 0) {
    notices.push_back(fmt::format(
        "{} was not started in {}, which count as unsolved; the first because {}", name,
        counted(unsupported, "run"),
        (*std::ranges::find(solver.runs, RunOutcome::Unsupported, &StoredRun::outcome))->reason));
  }
  const auto retried = std::ranges::count_if(
      solver.runs, [](const StoredRun* run) { return !run->earlier_attempts.empty(); });
  if (retried > 0) {
    notices.push_back(fmt::format("{} had further attempts at {}; the last one counts", name,
                                  counted(retried, "run")));
  }
  if (solver.missing_runs > 0) {
    notices.push_back(fmt::format("{} lacks {} of its plan; a missing run counts as failed", name,
                                  counted(solver.missing_runs, "run")));
  }
  if (solver.instances_not_given > 0) {
    notices.push_back(fmt::format(
        "{} lacks all runs on {}, which it was not given. Such an instance counts as failed in its "
        "scores, and is left out of its tests against other solvers",
        name, counted(solver.instances_not_given, "instance")));
  }
}

bool has_unequal_seeds(const InstanceAttempts& on_instance) {
  const SolverAttempts* first = nullptr;
  for (const SolverAttempts& attempts : on_instance.by_solver) {
    if (!attempts.back().seed) continue;
    if (first == nullptr) first = &attempts;
    if (!std::ranges::equal(*first, attempts, {}, &Attempt::seed, &Attempt::seed)) return true;
  }
  return false;
}

}  // namespace

std::vector<std::string> notices_of(const Board& board) {
  std::vector<std::string> notices;
  for (const InstanceEntry& instance : board.instances) {
    if (instance.standing.contradiction.empty()) continue;
    notices.push_back(
        fmt::format("on {}, {}", in_quotes(instance.name), instance.standing.contradiction));
  }
  for (const ProtocolReport& report : board.protocols)
    std::ranges::move(departure_sentences(report), std::back_inserter(notices));
  if (const auto withheld = std::ranges::count_if(board.results.instances, [](const auto& stored) {
        return suites::is_withheld(stored.instance.digest());
      })) {
    notices.push_back(fmt::format(
        "the files and timetables of {} are left out, because their source gives no licence. "
        "Verifying this site needs a copy of that source; see the command suite locate",
        counted(withheld, "instance")));
  }
  for (const SolverEntry& solver : board.solvers) add_solver_notices(notices, solver);
  if (const auto count = std::ranges::count_if(board.attempts_by_instance, has_unequal_seeds)) {
    notices.push_back(fmt::format(
        "the solvers have different seeds on {}. Two solvers are compared on the seeds that both "
        "have, and on all their runs if they share none{}",
        counted(count, "instance"),
        board.results.plan.empty()
            ? ". These results record no plan, so a run that was lost does not count as failed"
            : ""));
  }
  for (const Ranking& each : board.rankings) {
    if (!each.by_instance.empty()) continue;
    notices.push_back(fmt::format("{} judges no instance here: it needs a known schedule to aim at",
                                  traits_of(each.rule).heading));
  }
  notices.insert(notices.end(), board.results.remarks.begin(), board.results.remarks.end());
  return notices;
}

}  // namespace trackbench::leaderboard
