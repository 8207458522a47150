#include "leaderboard/site/board.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "leaderboard/scoring/summary.hpp"
#include "leaderboard/site/evidence.hpp"
#include "leaderboard/site/instance_words.hpp"
#include "markup/escaping.hpp"

namespace trackbench::leaderboard {

Board::Board(const std::filesystem::path& evidence, SiteOptions its_options)
    : options(std::move(its_options)),
      results(load_results({evidence})),
      subsets(read_subsets(evidence)),
      evidence_(evidence) {
  if (results.runs.empty()) fail_at(evidence.string(), 0, "there are no runs to rank");
  if (options.rules.empty()) throw InputError("a leaderboard needs a scoring rule");
  enter_runs();
  add_attempts();
  score([&] { return compare_pairs(ranking(), attempts_by_instance); });
  add_invalid_schedules();
  protocols = protocol_reports(*this);
}

void Board::enter_runs() {
  for (const StoredRun& run : results.runs) {
    if (run.outcome != RunOutcome::FalseClaim) disproved.insert(&run);
  }
  const std::vector<Standing> standings = hold_claims(results);
  std::erase_if(disproved, [](const auto* run) { return run->outcome != RunOutcome::FalseClaim; });

  markup::FileNames solver_names;
  for (const std::string& name : solvers_in(results))
    solvers.push_back({name, solver_names.claim(name)});
  markup::FileNames instance_names;
  for (const StoredInstance& stored : results.instances) {
    instances.push_back({stored.name, instance_names.claim(stored.name), &stored,
                         standings[instances.size()], std::vector<RunList>(solvers.size()),
                         certificate_in(evidence_, stored.instance)});
  }
  for_each_in_parallel(instances.size(), usual_jobs(), [&](std::size_t position) {
    InstanceEntry& entry = instances[position];
    if (entry.certificate)
      entry.certificate_report = check_certificate(entry.stored->instance, *entry.certificate);
    entry.attributes = attributes_of(*entry.stored);
    add_features(entry.attributes, entry.stored->instance, entry.standing.lower_bound);
  });
  for (const StoredRun& run : results.runs) {
    const auto solver = std::ranges::lower_bound(solvers, run.solver, {}, &SolverEntry::name);
    solver->runs.push_back(&run);
    solver->is_timed = solver->is_timed && run.timing;
    solver->valid_runs += run.valid() ? 1 : 0;
    solver->best_runs += is_at_best(run) ? 1 : 0;
    instances[run.instance].runs[solver - solvers.begin()].push_back(&run);
  }
}

void Board::add_attempts() {
  std::map<std::pair<std::string_view, std::string_view>, std::set<std::uint64_t>> plan;
  for (const PlannedSeeds& row : results.plan) plan[{row.solver, row.instance_digest}] = row.seeds;
  for (const InstanceEntry& instance : instances) {
    InstanceAttempts& on_instance = attempts_by_instance.emplace_back(InstanceAttempts{
        instance.standing.best_known, instance.standing.status == Status::Optimal});
    for (SolverEntry& solver : solvers) {
      auto missing = std::move(plan[{solver.name, instance.stored->instance.digest()}]);
      SolverAttempts attempts;
      for (const StoredRun* run : instance.runs[on_instance.by_solver.size()]) {
        attempts.push_back(attempt_of(*run));
        on_instance.time_limit = std::max(on_instance.time_limit, attempts.back().time_limit);
        if (run->seed) missing.erase(*run->seed);
      }
      for (const std::uint64_t seed : missing) attempts.push_back({.seed = seed});
      solver.missing_runs += static_cast<int>(missing.size());
      std::ranges::sort(attempts, {}, &Attempt::seed);
      on_instance.by_solver.push_back(std::move(attempts));
    }
    if (std::ranges::all_of(on_instance.by_solver, &SolverAttempts::empty))
      on_instance.by_solver.clear();
    for (std::size_t solver = 0; solver < on_instance.by_solver.size(); ++solver) {
      SolverAttempts& attempts = on_instance.by_solver[solver];
      if (attempts.empty()) {
        // Count a failed run, or a solver could improve its score by choosing its instances.
        attempts.push_back({.was_given = false});
        ++solvers[solver].instances_not_given;
      }
      for (Attempt& attempt : attempts) attempt.timed = solvers[solver].is_timed;
    }
  }
}

Attempt Board::attempt_of(const StoredRun& run) const {
  Attempt attempt{.objective = run.valid() ? run.objective : std::nullopt,
                  .proves = confirms_claim(run),
                  .seed = run.seed};
  if (!run.timing) return attempt;
  // Under a scaled limit, times are those that the reference machine would have taken.
  const RunLimits& limits = run.timing->limits;
  attempt.seconds = run.timing->wall_seconds * limits.speed();
  attempt.time_limit = limits.nominal_seconds();
  if (!run.valid()) return attempt;
  attempt.trace = run.timing->trace;
  for (Improvement& step : attempt.trace) step.seconds *= limits.speed();
  if (attempt.trace.empty()) attempt.trace.push_back({attempt.seconds, *run.objective});
  return attempt;
}

void Board::score(const std::function<std::vector<Comparison>()>& compare) {
  const auto count = static_cast<int>(solvers.size());
  rankings.clear();
  for (const ScoringRule rule : options.rules)
    rankings.push_back(rank_solvers(rule, attempts_by_instance, count));
  comparisons = compare();
  friedman = friedman_test(ranking());
  for (int position = 0; position < count; ++position) {
    Mean gap;
    for (const InstanceAttempts& on_instance : attempts_by_instance)
      gap.add(summary_of(on_instance, position).gap);
    if (gap.value()) solvers[position].mean_gap = rounded_score(*gap.value());
    solvers[position].best_place = 1;
    solvers[position].worst_place = count;
  }
  for (const Comparison& pair : comparisons) {
    if (!pair.better) continue;
    --solvers[*pair.better].worst_place;
    ++solvers[pair.better == pair.first ? pair.second : pair.first].best_place;
  }
}

void Board::add_invalid_schedules() {
  constexpr std::size_t most_messages = 20;
  std::vector<std::pair<const StoredRun*, ViolationSummary*>> pending;
  for (const StoredRun& run : results.runs) {
    // The outcome does not identify invalid schedules: a solver that reports its own failure does
    // not get the outcome `rule-broken`, but may still leave a schedule.
    if (!run.objective && !run.schedule_digest.empty())
      pending.emplace_back(&run, &invalid_schedules[&run]);
  }
  for_each_in_parallel(pending.size(), usual_jobs(), [&](std::size_t position) {
    const auto [run, findings] = pending[position];
    const Schedule schedule = read_kept_schedule(results, *run);
    const Report report = validate(results.instances[run->instance].instance, schedule);
    // A run that claims infeasibility does not count as offering a schedule, even if it attaches
    // one.
    if (!report.holds_schedule || run->claimed_status == Status::Infeasible) return;
    findings->objective = report.objective;
    findings->violations = std::ssize(report.violations);
    for (const Violation& violation : report.violations) {
      ++findings->counts[violation.rule];
      if (findings->messages.size() < most_messages)
        findings->messages.push_back(
            fmt::format("{}: {}", to_string(violation.rule), violation.message));
    }
  });
  std::erase_if(invalid_schedules, [](const auto& entry) { return entry.second.violations == 0; });
}

std::optional<double> Board::gap_of(const StoredRun& run) const {
  const std::optional<Objective>& best_known = instances[run.instance].standing.best_known;
  if (!best_known) return std::nullopt;
  return rounded_score(gap_percent(run.valid() ? run.objective : std::nullopt, *best_known));
}

bool Board::is_at_best(const StoredRun& run) const {
  return run.valid() && run.objective == instances[run.instance].standing.best_known;
}

std::string Board::objective_unit() const {
  std::set<std::string> units;
  for (const StoredInstance& stored : results.instances)
    units.insert(unit_text(stored.instance.problem()));
  return fmt::format("{}", fmt::join(units, " or "));
}

bool Board::confirms_claim(const StoredRun& run) const {
  const Status status = instances[run.instance].standing.status;
  if (run.outcome == RunOutcome::ClaimedInfeasible) return status == Status::Infeasible;
  return run.claimed_status == Status::Optimal && status == Status::Optimal && is_at_best(run);
}

std::string Board::site_path(const std::filesystem::path& file) const {
  return "evidence" + file.native().substr(evidence_.native().size());
}

std::vector<std::string> certificate_objections(const Board& board) {
  std::vector<std::string> objections;
  for (const InstanceEntry& entry : board.instances) {
    if (!entry.certificate) continue;
    for (const std::string& objection : entry.certificate_report.objections)
      objections.push_back(
          fmt::format("the certificate of {}: {}", in_quotes(entry.name), objection));
  }
  return objections;
}

std::vector<std::string> recheck_all(const Results& results) {
  std::vector<std::optional<std::string>> findings(results.runs.size());
  for_each_in_parallel(findings.size(), usual_jobs(), [&](std::size_t run) {
    findings[run] = recheck(results, results.runs[run]);
  });
  std::vector<std::string> objections;
  for (auto& finding : findings) {
    if (finding) objections.push_back(std::move(*finding));
  }
  return objections;
}

}  // namespace trackbench::leaderboard
