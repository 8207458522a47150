// The tables of the front page.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "leaderboard/scoring/summary.hpp"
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

/// Shows the mean only if all runs are valid. A mean over the valid runs alone would not be
/// comparable.
markup::Cell mean_cell(const Board& board, std::size_t instance, int solver) {
  const Summary summary = summary_of(board.attempts_by_instance[instance], solver);
  if (summary.valid == 0) return failure_cell(board, board.instances[instance].runs[solver]);
  if (summary.mean) return {markup::decimal(*summary.mean, 1), summary.mean};
  return {.text = fmt::format("{}/{} valid", summary.valid, summary.runs), .is_failure = true};
}

std::vector<markup::Cell> statistics_cells(const Summary& summary) {
  return {count_cell(summary.runs),
          count_cell(summary.valid),
          count_cell(summary.best),
          number_cell(summary.mean, 1),
          number_cell(summary.deviation, 1),
          number_cell(summary.gap, 2),
          number_cell(summary.seconds_to_best, 3)};
}

void add_score_columns(markup::Sheet& sheet, const Board& board) {
  for (const Ranking& ranking : board.rankings) {
    sheet.columns.push_back(numbers(std::string(traits_of(ranking.rule).heading), "95% interval"));
    if (ranking.rule == ScoringRule::Solved) sheet.columns.push_back(numbers("Total seconds"));
  }
}

void add_scores(std::vector<markup::Cell>& row, const Board& board, int solver) {
  for (const Ranking& ranking : board.rankings) {
    row.push_back(score_cell(ranking, solver));
    if (ranking.rule == ScoringRule::Solved)
      row.push_back(number_cell(ranking.placings[solver].tie_seconds, 2));
  }
}

}  // namespace

markup::Cell failure_cell(const Board& board, const RunList& runs) {
  if (runs.empty()) return {.text = "not run", .is_failure = true};
  const auto counts = outcome_counts(runs);
  if (counts.size() > 1) return {.text = "no valid run", .is_failure = true};
  if (board.confirms_claim(*runs[0])) return {.text = "infeasible"};
  // On an infeasible instance, finding no schedule is not a failure.
  const bool is_infeasible =
      board.instances[runs[0]->instance].standing.status == Status::Infeasible;
  return {.text = std::string(to_string(runs[0]->outcome)), .is_failure = !is_infeasible};
}

markup::Sheet ranking_sheet(const Board& board) {
  markup::Sheet sheet{
      .name = "ranking",
      .columns = {numbers("Rank", "places"), {"Solver", markup::Column::Kind::Label, "note"}},
      .key_columns = 2,
      .caption = fmt::format("The solvers, ranked by {}. In brackets: the best and the worst rank "
                             "that the tests of pairs allow, and each score's 95% interval.",
                             traits_of(board.ranking().rule).heading),
      .is_list_on_phones = true,
      .may_scroll = false};
  add_score_columns(sheet, board);
  for (const char* heading : {"Gap (%)", "At best", "Valid", "Runs"})
    sheet.columns.push_back(numbers(heading));
  for (const int position : board.ranking().order) {
    const SolverEntry& solver = board.solvers[position];
    const int rank = board.ranking().placings[position].rank;
    std::vector<markup::Cell> row = {count_cell(rank), solver_cell(solver, "")};
    const Interval places{static_cast<double>(std::min(rank, solver.best_place)),
                          static_cast<double>(std::max(rank, solver.worst_place))};
    if (places.low < places.high && board.ranking().placings[position].score)
      row[0].note = range_text(places, 0);
    if (!solver.is_timed) row[1].note = "untimed";
    add_scores(row, board, position);
    row.insert(row.end(), {number_cell(solver.mean_gap, 2), count_cell(solver.best_runs),
                           count_cell(solver.valid_runs), count_cell(std::ssize(solver.runs))});
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

markup::Sheet results_sheet(const Board& board) {
  markup::Sheet sheet{
      "results",
      {{"Instance"}, {"Status"}, numbers("Bound", "evidence"), numbers("Best known", "note")}};
  sheet.caption = fmt::format(
      "Each solver's mean objective on each instance, in {}, if all its "
      "runs are valid. Bold marks the lowest.",
      board.objective_unit());
  const std::size_t first_solver = sheet.columns.size();
  add_solver_columns(sheet, board);
  for (std::size_t position = 0; position < board.instances.size(); ++position) {
    const Standing& standing = board.instances[position].standing;
    std::vector<markup::Cell> row = {
        instance_cell(board.instances[position], ""),
        {status_text(standing)},
        count_cell(standing.status == Status::Infeasible ? std::nullopt
                                                         : std::optional(standing.lower_bound)),
        count_cell(standing.best_known)};
    if (standing.evidence) row[2].note = to_string(*standing.evidence);
    if (standing.new_record) row[3].note = "new record";
    for (const int solver : board.ranking().order)
      row.push_back(mean_cell(board, position, solver));
    mark_least(row, first_solver);
    sheet.row_tags.push_back(filter_tags(board.instances[position].attributes));
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

markup::Sheet statistics_sheet(const Board& board, std::optional<std::size_t> instance) {
  markup::Sheet sheet{"statistics", {{"Solver"}}};
  if (!instance) sheet.columns.insert(sheet.columns.begin(), {"Instance"});
  sheet.key_columns = sheet.columns.size();
  sheet.is_list_on_phones = true;
  sheet.caption = fmt::format(
      "Each solver on each instance: the best and the mean objective and "
      "its standard deviation, in {}, the gap, and the time to best.",
      board.objective_unit());
  for (const char* heading : {"Runs", "Valid", "Best", "Mean", "SD", "Gap (%)", "Time to best (s)"})
    sheet.columns.push_back(numbers(heading));
  const std::size_t end = instance ? *instance + 1 : board.instances.size();
  for (std::size_t position = instance.value_or(0); position < end; ++position) {
    for (const int solver : board.ranking().order) {
      std::vector<markup::Cell> row =
          statistics_cells(summary_of(board.attempts_by_instance[position], solver));
      row.insert(row.begin(), solver_cell(board.solvers[solver], instance ? "../" : ""));
      if (!instance) {
        row.insert(row.begin(), instance_cell(board.instances[position], ""));
        sheet.row_tags.push_back(filter_tags(board.instances[position].attributes));
      }
      sheet.rows.push_back(std::move(row));
    }
  }
  return sheet;
}

markup::Sheet outcomes_sheet(const Board& board) {
  constexpr int outcomes = static_cast<int>(RunOutcome::Unsupported) + 1;
  markup::Sheet sheet{
      .name = "outcomes",
      .columns = {{"Solver"}},
      .caption = "How many runs ended in each way, and how many planned runs are missing."};
  for (int outcome = 0; outcome < outcomes; ++outcome)
    sheet.columns.push_back(numbers(std::string(to_string(static_cast<RunOutcome>(outcome)))));
  sheet.columns.push_back(numbers("missing"));
  for (const int solver : board.ranking().order) {
    auto counts = outcome_counts(board.solvers[solver].runs);
    std::vector<markup::Cell>& row =
        sheet.rows.emplace_back(1, solver_cell(board.solvers[solver], ""));
    for (int outcome = 0; outcome < outcomes; ++outcome)
      row.push_back(count_cell(counts[static_cast<RunOutcome>(outcome)]));
    row.push_back(count_cell(board.solvers[solver].missing_runs));
  }
  return sheet;
}

std::string status_text(const Standing& standing) {
  const bool is_claimed = !standing.certified && standing.status != Status::Unknown;
  return std::string(to_string(standing.status)) + (is_claimed ? " (claimed)" : "");
}

}  // namespace trackbench::leaderboard
