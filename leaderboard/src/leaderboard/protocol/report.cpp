// Collects the runs of a site's solvers and of a suite's baselines, and scores them alike.

#include "leaderboard/protocol/report.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "base/text.hpp"
#include "leaderboard/protocol/departures.hpp"
#include "leaderboard/scoring/significance.hpp"
#include "leaderboard/scoring/summary.hpp"
#include "leaderboard/site/board.hpp"

namespace trackbench::leaderboard {
namespace {

/// Adds the portfolio's solvers that have a run on every instance of the report.
void add_baselines(ProtocolReport& report) {
  std::map<std::string, ProtocolEntrant> by_name;
  for (const SuiteEntry* entry : report.entries) {
    std::set<std::string> seen;
    for (const PortfolioRun& run : report.benchmark->portfolio_of(*entry).runs) {
      ProtocolEntrant& entrant = by_name[run.solver];
      if (seen.insert(run.solver).second) entrant.objectives.emplace_back();
      entrant.objectives.back().push_back(run.objective);
    }
  }
  const std::size_t seeds = report.benchmark->protocol.seeds.size();
  for (auto& [name, entrant] : by_name) {
    if (entrant.objectives.size() < report.entries.size()) continue;
    entrant.name = name;
    std::size_t fewest = seeds;
    for (const auto& runs : entrant.objectives) fewest = std::min(fewest, runs.size());
    if (fewest < seeds) entrant.departures = {fmt::format("{} of {} seeds", fewest, seeds)};
    report.entrants.push_back(std::move(entrant));
  }
}

void add_speed(ProtocolEntrant& entrant, const RunRecord& run) {
  if (!run.timing || !run.timing->limits.reference_seconds ||
      run.outcome == RunOutcome::Unsupported)
    return;
  const double speed = run.timing->limits.speed();
  const auto [least, most] = entrant.speeds.value_or(std::pair(speed, speed));
  entrant.speeds = {std::min(least, speed), std::max(most, speed)};
}

/// `positions` has the position in the board of each instance of the report.
void add_site_solver(ProtocolReport& report, const Board& board, std::size_t solver,
                     const std::vector<std::size_t>& positions) {
  const Protocol& protocol = report.benchmark->protocol;
  ProtocolEntrant entrant{board.solvers[solver].name,
                          "solvers/" + board.solvers[solver].file_name + ".html"};
  std::map<std::string, int> departures;
  std::int64_t lacking = std::ssize(report.benchmark->entries) * std::ssize(protocol.seeds);
  bool has_run = false;
  for (const std::size_t position : positions) {
    auto& objectives = entrant.objectives.emplace_back();
    for (const Attempt& attempt : board.attempts_by_instance[position].by_solver[solver])
      objectives.push_back(attempt.objective);
    const InstanceEntry& instance = board.instances[position];
    for (const StoredRun* run : instance.runs[solver]) {
      has_run = true;
      add_speed(entrant, *run);
      if (run->seed) lacking -= std::ranges::count(protocol.seeds, *run->seed);
      for (const std::string& departure :
           departures_of(*run, instance.stored->instance.talks().size(), protocol))
        ++departures[departure];
    }
  }
  if (!has_run) return;
  for (const auto& [departure, runs] : departures)
    entrant.departures.push_back(fmt::format("in {}, {}", counted(runs, "run"), departure));
  if (lacking > 0) {
    entrant.departures.push_back(
        fmt::format("it lacks {} of the protocol's {} runs", lacking,
                    report.benchmark->entries.size() * protocol.seeds.size()));
  }
  report.entrants.push_back(std::move(entrant));
}

void measure_gaps(ProtocolEntrant& entrant, const std::vector<Objective>& references) {
  Mean overall;
  for (std::size_t instance = 0; instance < references.size(); ++instance) {
    Mean gap;
    for (const std::optional<Objective>& objective : entrant.objectives[instance]) {
      gap.add(gap_percent(objective, references[instance]));
      ++entrant.runs;
      entrant.valid_runs += objective ? 1 : 0;
    }
    entrant.gaps.push_back(rounded_score(gap.value().value_or(0)));
    overall.add(gap.value());
  }
  entrant.mean_gap = rounded_score(overall.value().value_or(0));
}

void compare_with_best_baseline(ProtocolReport& report) {
  const auto best = std::ranges::find_if(report.entrants, &ProtocolEntrant::is_baseline);
  if (best == report.entrants.end()) return;
  report.best_baseline = best->name;
  std::vector<ProtocolEntrant*> tested;
  std::vector<double> p_values;
  for (ProtocolEntrant& entrant : report.entrants) {
    if (entrant.is_baseline()) continue;
    std::vector<double> leads;
    for (std::size_t instance = 0; instance < entrant.gaps.size(); ++instance) {
      leads.push_back(rounded_score(best->gaps[instance] - entrant.gaps[instance]));
      entrant.wins += leads.back() > 0 ? 1 : 0;
      entrant.losses += leads.back() < 0 ? 1 : 0;
    }
    tested.push_back(&entrant);
    p_values.push_back(signed_rank_test(leads).p);
  }
  const std::vector<double> adjusted = holm_adjusted(p_values);
  for (std::size_t test = 0; test < tested.size(); ++test) tested[test]->p = adjusted[test];
}

void score_entrants(ProtocolReport& report) {
  add_baselines(report);
  for (ProtocolEntrant& entrant : report.entrants) measure_gaps(entrant, report.references);
  std::ranges::stable_sort(report.entrants, {}, &ProtocolEntrant::mean_gap);
  compare_with_best_baseline(report);
}

bool has_all_references(const Benchmark& benchmark) {
  return std::ranges::all_of(benchmark.entries, [&](const SuiteEntry& entry) {
    return benchmark.portfolio_of(entry).reference.has_value();
  });
}

}  // namespace

std::vector<ProtocolReport> protocol_reports(const Board& board) {
  std::map<std::string_view, std::size_t> position_of;
  for (const InstanceEntry& instance : board.instances)
    position_of.emplace(instance.stored->instance.digest(), position_of.size());
  std::vector<ProtocolReport> reports;
  for (const Benchmark& benchmark : board.results.benchmarks) {
    ProtocolReport report{.benchmark = &benchmark, .is_dated = has_all_references(benchmark)};
    std::vector<std::size_t> positions;
    for (const SuiteEntry& entry : benchmark.entries) {
      const auto found = position_of.find(entry.digest);
      if (found == position_of.end()) continue;
      const InstanceAttempts& attempts = board.attempts_by_instance[found->second];
      const auto reference =
          report.is_dated ? benchmark.portfolio_of(entry).reference : attempts.best_known;
      if (!reference || attempts.by_solver.empty()) continue;
      positions.push_back(found->second);
      report.entries.push_back(&entry);
      report.references.push_back(*reference);
    }
    for (std::size_t solver = 0; solver < board.solvers.size(); ++solver)
      add_site_solver(report, board, solver, positions);
    if (report.entrants.empty()) continue;
    score_entrants(report);
    reports.push_back(std::move(report));
  }
  std::ranges::stable_sort(reports, {},
                           [](const ProtocolReport& one) { return one.benchmark->name; });
  return reports;
}

ProtocolReport portfolio_report(const Benchmark& benchmark) {
  ProtocolReport report{&benchmark};
  if (!has_all_references(benchmark)) return report;
  for (const SuiteEntry& entry : benchmark.entries) {
    report.entries.push_back(&entry);
    report.references.push_back(benchmark.portfolio_of(entry).reference.value_or(0));
  }
  score_entrants(report);
  return report;
}

}  // namespace trackbench::leaderboard
