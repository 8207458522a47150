// The tables of the front page.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "base/text.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/tables.hpp"
#include "markup/escaping.hpp"

namespace trackbench::leaderboard {
namespace {

std::string range_text(const std::optional<Interval>& interval, int decimals) {
  if (!interval) return "";
  return fmt::format("{0:.{2}f}–{1:.{2}f}", interval->low, interval->high, decimals);
}

markup::Cell score_cell(const Ranking& ranking, int solver) {
  const Placing& placing = ranking.placings[solver];
  if (!placing.score) return {.text = ranking.by_instance.empty() ? "–" : "untimed"};
  const int decimals = traits_of(ranking.rule).decimals;
  markup::Cell cell = number_cell(placing.score, decimals);
  cell.note = range_text(placing.score_interval, decimals);
  cell.is_best = placing.rank == 1;
  return cell;
}

std::map<RunOutcome, int> outcome_counts(const RunList& runs) {
  std::map<RunOutcome, int> counts;
  for (const StoredRun* run : runs) ++counts[run->outcome];
  return counts;
}

markup::Cell failure_cell(const Board& board, const RunList& runs) {
  if (runs.empty()) return {.text = "not run", .is_failure = true};
  const auto counts = outcome_counts(runs);
  if (counts.size() > 1) return {.text = "no valid run", .is_failure = true};
  if (board.confirms_claim(*runs[0])) return {.text = "infeasible"};
  // Where no schedule exists, having none is no fault.
  const bool is_infeasible =
      board.instances[runs[0]->instance].standing.status == Status::Infeasible;
  return {.text = std::string(to_string(runs[0]->outcome)), .is_failure = !is_infeasible};
}

markup::Cell result_cell(const Board& board, const RunList& runs, std::size_t seeds) {
  double objectives = 0;
  double gaps = 0;
  std::size_t valid = 0;
  for (const StoredRun* run : runs) {
    if (!run->valid()) continue;
    ++valid;
    objectives += static_cast<double>(*run->objective);
    gaps += static_cast<double>(*board.gap_of(*run));
  }
  if (valid == 0) return failure_cell(board, runs);
  const auto mean = [&](double sum) { return sum / static_cast<double>(valid); };
  markup::Cell cell{markup::decimal(mean(objectives), 1), mean(objectives)};
  if (gaps > 0) cell.note = "gap " + markup::decimal(std::max(mean(gaps), 0.1), 1);
  const std::size_t due = runs[0]->seed ? seeds : runs.size();
  if (valid < due) cell.note += fmt::format("{}{}/{} valid", gaps > 0 ? ", " : "", valid, due);
  return cell;
}

std::vector<markup::Cell> results_row(const Board& board, std::size_t position) {
  const InstanceEntry& instance = board.instances[position];
  const InstanceAttempts& on_instance = board.attempts_by_instance[position];
  const bool has_bound = instance.standing.status != Status::Infeasible;
  std::vector<markup::Cell> row = {
      instance_cell(instance, ""),
      {.text = status_text(instance.standing)},
      has_bound ? count_cell(instance.standing.lower_bound) : count_cell(std::nullopt),
      count_cell(instance.standing.best_known)};
  if (const auto evidence = instance.standing.evidence) row[2].note = to_string(*evidence);
  if (instance.standing.new_record) row.back().note = "new record";
  const auto ranks = instance_scores(ScoringRule::MeanRank, on_instance);
  for (const int solver : board.ranking().order) {
    markup::Cell cell = result_cell(board, instance.runs[solver], on_instance.by_seed.size());
    cell.is_best =
        cell.value && (*ranks)[solver] == *std::min_element(ranks->begin(), ranks->end());
    row.push_back(std::move(cell));
  }
  return row;
}

}  // namespace

markup::Sheet ranking_sheet(const Board& board) {
  markup::Sheet sheet{"ranking", {numbers("Rank", "95% interval"), {"Solver"}}};
  for (const Ranking& ranking : board.rankings) {
    sheet.columns.push_back(numbers(std::string(traits_of(ranking.rule).heading), "95% interval"));
    if (ranking.rule == ScoringRule::Solved) sheet.columns.push_back(numbers("Total seconds"));
  }
  sheet.columns.push_back(numbers(board.shown_gap_heading()));
  for (const char* heading : {"At best", "Valid", "Runs"}) {
    sheet.columns.push_back(numbers(heading));
  }
  sheet.columns[1].note_heading = "note";
  for (const int position : board.ranking().order) {
    const SolverEntry& solver = board.solvers[position];
    const Placing& placing = board.ranking().placings[position];
    std::vector<markup::Cell> row = {count_cell(placing.rank), solver_cell(solver, "")};
    row[0].note = range_text(placing.rank_interval, 0);
    if (!solver.is_timed) row[1].note = "untimed";
    for (const Ranking& ranking : board.rankings) {
      row.push_back(score_cell(ranking, position));
      if (ranking.rule != ScoringRule::Solved) continue;
      row.push_back(number_cell(ranking.placings[position].tie_seconds, 2));
    }
    row.insert(row.end(), {number_cell(board.shown_gap(solver), 1), count_cell(solver.best_runs),
                           count_cell(solver.valid_runs), count_cell(std::ssize(solver.runs))});
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

markup::Sheet comparisons_sheet(const Board& board) {
  markup::Sheet sheet{"comparisons",
                      {{"Solver"},
                       {"Against"},
                       {"Verdict"},
                       numbers("Wins"),
                       numbers("Ties"),
                       numbers("Losses"),
                       numbers("p"),
                       numbers("Corrected p")}};
  for (const Comparison& pair : board.comparisons) {
    const char* verdict = !pair.better                ? "not significant"
                          : pair.better == pair.first ? "better"
                                                      : "worse";
    sheet.rows.push_back({{.text = board.solvers[pair.first].name},
                          {.text = board.solvers[pair.second].name},
                          {.text = verdict, .is_best = pair.better.has_value()},
                          count_cell(pair.wins),
                          count_cell(pair.ties),
                          count_cell(pair.losses),
                          {p_text(pair.p), pair.p},
                          {p_text(pair.adjusted_p), pair.adjusted_p}});
  }
  return sheet;
}

markup::Sheet results_sheet(const Board& board) {
  markup::Sheet sheet{"results",
                      {{"Instance"}, {"Status"}, numbers("Bound"), numbers("Best known", "note")}};
  for (const int solver : board.ranking().order) {
    sheet.columns.push_back(numbers(board.solvers[solver].name, "note"));
  }
  for (std::size_t instance = 0; instance < board.instances.size(); ++instance) {
    sheet.rows.push_back(results_row(board, instance));
  }
  return sheet;
}

markup::Sheet outcomes_sheet(const Board& board) {
  std::map<RunOutcome, int> seen;
  for (const StoredRun& run : board.results.runs) ++seen[run.outcome];
  markup::Sheet sheet{"outcomes", {{"Solver"}}};
  for (const auto& entry : seen)
    sheet.columns.push_back(numbers(std::string(to_string(entry.first))));
  for (const int solver : board.ranking().order) {
    auto counts = outcome_counts(board.solvers[solver].runs);
    std::vector<markup::Cell>& row =
        sheet.rows.emplace_back(1, solver_cell(board.solvers[solver], ""));
    for (const auto& entry : seen) row.push_back(count_cell(counts[entry.first]));
  }
  return sheet;
}

std::string status_text(const Standing& standing) {
  const bool is_claimed = !standing.certified && standing.status != Status::Unknown;
  return std::string(to_string(standing.status)) + (is_claimed ? " (claimed)" : "");
}

std::string p_text(double p) {
  return p < 0.001 ? fmt::format("{:.1e}", p) : fmt::format("{:.3f}", p);
}

std::string lead_sentence(const Board& board) {
  const Ranking& ranking = board.ranking();
  const std::string_view rule = traits_of(ranking.rule).heading;
  std::vector<std::string> leaders;
  for (const int solver : ranking.order) {
    if (ranking.placings[solver].rank > 1) break;
    leaders.push_back(printable(board.solvers[solver].name));
  }
  if (board.solvers.size() == 1) return leaders[0] + " is the only entrant.";
  if (!ranking.placings[ranking.order[0]].score) return fmt::format("{} ranks nobody here.", rule);
  if (leaders.size() > 1) return listed(leaders, 5) + " share first place.";
  if (board.comparisons.empty()) return leaders[0] + " is the only entrant with a score.";
  const Comparison& top = board.comparisons.front();
  return fmt::format("{} is first. Its lead over {} is {} (corrected p = {}).", leaders[0],
                     printable(board.solvers[top.second].name),
                     top.better == top.first ? "significant" : "not significant",
                     p_text(top.adjusted_p));
}

}  // namespace trackbench::leaderboard
