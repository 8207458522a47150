// The tables with a row for each run.
#include <algorithm>
#include <set>

#include "base/csv.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/evidence.hpp"
#include "leaderboard/site/tables.hpp"

namespace trackbench::leaderboard {
namespace {

markup::Cell leading_cell(const Board& board, const StoredRun& run, bool by_solver) {
  if (!by_solver) return instance_cell(board.instances[run.instance], "../");
  return solver_cell(*std::ranges::lower_bound(board.solvers, run.solver, {}, &SolverEntry::name),
                     "../");
}

markup::Cell seed_cell(const StoredRun& run) {
  return run.seed ? markup::Cell{std::to_string(*run.seed), static_cast<double>(*run.seed)}
                  : markup::Cell{"–"};
}

/// The cell links to the run's record, or to the instance's page if the run's claim was disproved.
markup::Cell outcome_cell(const Board& board, const StoredRun& run) {
  markup::Cell cell{.text = std::string(to_string(run.outcome)),
                    .link = "../" + board.site_path(run.file)};
  if (board.disproved.contains(&run)) {
    cell.link = instance_cell(board.instances[run.instance], "../").link + "#rejected";
  } else if (board.confirms_claim(run)) {
    cell.note = run.valid() ? "optimality confirmed" : "confirmed";
  } else if (run.outcome == RunOutcome::ClaimedInfeasible) {
    cell.note = "unconfirmed";
  } else if (run.valid() && run.claimed_status == Status::Optimal) {
    cell.note = "optimality unconfirmed";
  }
  if (!run.earlier_attempts.empty())
    cell.note +=
        fmt::format("{}attempt {}", cell.note.empty() ? "" : ", ", run.earlier_attempts.size() + 1);
  return cell;
}

bool has_unreadable_answer(const StoredRun& run) {
  std::error_code error;
  return exists(unreadable_answer_file(run.file), error);
}

markup::Cell answer_cell(const Board& board, const StoredRun& run) {
  if (has_unreadable_answer(run))
    return {.text = "Text", .link = "../" + board.site_path(unreadable_answer_file(run.file))};
  if (run.schedule_digest.empty()) return {"–"};
  return {.text = "JSON", .link = "../" + board.site_path(run.schedule_file())};
}

/// Returns why the run was rejected. A line number, as in "schedule.json:3: ...", is dropped unless
/// the site's copy of the output includes that line.
std::string reason_text(const StoredRun& run) {
  if (run.outcome != RunOutcome::Unreadable) return run.reason;
  const std::size_t end = run.reason.find(": ");
  if (end == std::string::npos) return run.reason;
  const std::vector<std::string_view> place =
      split(std::string_view(run.reason).substr(0, end), ':');
  const std::optional<std::int64_t> line =
      place.size() > 1 ? parse_integer(place[1]) : std::nullopt;
  if (!line || (has_unreadable_answer(run) &&
                std::ranges::count(read_file(unreadable_answer_file(run.file)), '\n') + 1 >= *line))
    return run.reason;
  return "its answer could not be read" + run.reason.substr(end);
}

markup::Cell reason_cell(const Board& board, const StoredRun& run, bool with_messages) {
  const auto found = board.invalid_schedules.find(&run);
  if (found == board.invalid_schedules.end()) return {reason_text(run)};
  const ViolationSummary& findings = found->second;
  std::vector<std::string> counts;
  for (const auto& [rule, count] : findings.counts)
    counts.push_back(fmt::format("{} × {}", count, to_string(rule)));
  markup::Cell cell{.text = listed(counts, counts.size()),
                    .note = fmt::format("objective {}", findings.objective)};
  if (run.outcome != RunOutcome::RuleBroken)
    cell.text = reason_text(run) + ". In all: " + cell.text;
  if (!with_messages) return cell;
  cell.details = findings.messages;
  if (findings.violations > std::ssize(findings.messages))
    cell.details.emplace_back("trackbench validate lists the others.");
  return cell;
}

std::vector<markup::Column> measure_columns() {
  return {numbers("Objective"), numbers("Gap (%)"), numbers("Found at (s)"),
          numbers("Wall (s)"),  numbers("CPU (s)"), numbers("Memory (MiB)")};
}

void add_measures(std::vector<markup::Cell>& row, const Board& board, const StoredRun& run) {
  markup::Cell objective = count_cell(run.valid() ? run.objective : std::nullopt);
  if (run.valid()) objective.link = "../" + board.site_path(run.schedule_file());
  objective.is_best = board.is_at_best(run);
  row.push_back(std::move(objective));
  row.push_back(number_cell(board.gap_of(run), 2));
  if (!run.timing || run.outcome == RunOutcome::Unsupported) {
    row.insert(row.end(), {{"–"}, {run.timing ? "–" : "untimed"}, {"–"}, {"–"}});
    return;
  }
  const Timing& timing = *run.timing;
  const double found = timing.trace.empty() ? timing.wall_seconds : timing.trace.back().seconds;
  row.insert(row.end(),
             {number_cell(run.valid() ? std::optional(found) : std::nullopt, 3),
              number_cell(timing.wall_seconds, 3), number_cell(timing.cpu_seconds, 3),
              number_cell(static_cast<double>(timing.peak_memory_bytes) / (1 << 20), 1)});
}

}  // namespace

std::string runs_csv(const Board& board, const markup::Origin& origin) {
  std::set<std::string> keys;
  for (const InstanceEntry& instance : board.instances) {
    for (const auto& entry : instance.attributes) keys.insert(entry.first);
  }
  std::vector<std::string> endings;
  for (const InstanceEntry& instance : board.instances) {
    std::vector<std::string> cells = {""};
    for (const std::string& key : keys)
      cells.push_back(instance.attributes.contains(key) ? instance.attributes.at(key) : "");
    endings.push_back(csv_line(cells));
  }

  std::vector<markup::Column> columns = measure_columns();
  columns.insert(columns.begin(), {{"Solver"},
                                   {"Instance"},
                                   numbers("Seed"),
                                   {"Outcome", markup::Column::Kind::Label, "note"}});
  columns.push_back({"Reason"});
  std::vector<std::string> headings = markup::csv_headings(columns);
  headings.insert(headings.end(), keys.begin(), keys.end());
  std::string text = csv_line(headings);
  for (const StoredRun& run : board.results.runs) {
    std::vector<markup::Cell> row = {{run.solver},
                                     {board.instances[run.instance].name},
                                     seed_cell(run),
                                     outcome_cell(board, run)};
    add_measures(row, board, run);
    row.push_back({run.valid() ? "" : reason_text(run)});
    text += csv_line(markup::csv_cells(columns, row, origin));
    text.pop_back();
    text += endings[run.instance];
  }
  return text;
}

std::string traces_csv(const Board& board, const markup::Origin& origin) {
  std::string text = csv_line(
      markup::csv_headings({{"Solver"}, {"Instance"}, {"Seed"}, {"Seconds"}, {"Objective"}}));
  const std::string ending = csv_line(markup::csv_cells({}, {}, origin));
  for (const StoredRun& run : board.results.runs) {
    if (!run.valid() || !run.timing) continue;
    std::string start = csv_line({run.solver, board.instances[run.instance].name,
                                  run.seed ? std::to_string(*run.seed) : ""});
    start.pop_back();
    for (const Improvement& step : run.timing->trace)
      text += fmt::format("{},{:.6f},{},{}", start, step.seconds, step.objective, ending);
  }
  return text;
}

markup::Sheet runs_sheet(const Board& board, const RunList& runs, bool by_solver) {
  markup::Sheet sheet{"runs", measure_columns()};
  sheet.columns.insert(sheet.columns.begin(),
                       {{by_solver ? "Solver" : "Instance"}, numbers("Seed"), {"Outcome"}});
  for (const StoredRun* run : runs) {
    std::vector<markup::Cell> row = {leading_cell(board, *run, by_solver), seed_cell(*run),
                                     outcome_cell(board, *run)};
    add_measures(row, board, *run);
    sheet.rows.push_back(std::move(row));
    if (!by_solver)
      sheet.row_tags.push_back(filter_tags(board.instances[run->instance].attributes));
  }
  return sheet;
}

markup::Sheet rejections_sheet(const Board& board, const RunList& runs, bool by_solver) {
  markup::Sheet sheet{"rejections",
                      {{by_solver ? "Solver" : "Instance"},
                       numbers("Seed"),
                       {"Outcome"},
                       {"Answer"},
                       {"Reason", markup::Column::Kind::Prose}}};
  for (const StoredRun* run : runs) {
    if (run->valid() || board.confirms_claim(*run)) continue;
    sheet.rows.push_back({leading_cell(board, *run, by_solver),
                          seed_cell(*run),
                          {.text = std::string(to_string(run->outcome)), .is_failure = true},
                          answer_cell(board, *run),
                          reason_cell(board, *run, by_solver)});
  }
  return sheet;
}

}  // namespace trackbench::leaderboard
