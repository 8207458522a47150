// Each function starts from this release's table or figure, and changes it wherever releases 1.0
// and 1.1 computed it differently.
#include "leaderboard/verify/release_1.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "base/csv.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "leaderboard/scoring/summary.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/tables.hpp"
#include "markup/escaping.hpp"
#include "schema/problems.hpp"

namespace trackbench::leaderboard::release_1 {
namespace {

/// Release 1 gave a run's gap as an absolute difference of objectives.
std::optional<Objective> excess_of(const Board& board, const StoredRun& run) {
  if (!run.valid()) return std::nullopt;
  return *run.objective - *board.instances[run.instance].standing.best_known;
}

bool is_all(const Board& board, ProblemKind problem) {
  return std::ranges::all_of(board.results.instances, [&](const StoredInstance& stored) {
    return stored.instance.problem() == problem;
  });
}

/// Means over the valid runs only.
struct ValidMeans {
  Mean objective, excess, primal;

  ValidMeans(const Board& board, const RunList& runs) {
    for (const StoredRun* run : runs) {
      if (!run->valid()) continue;
      objective.add(static_cast<double>(*run->objective));
      excess.add(static_cast<double>(*excess_of(board, *run)));
      primal.add(primal_gap(*run->objective, *run->objective - *excess_of(board, *run)));
    }
  }
};

std::optional<double> rounded_mean(const Mean& mean) {
  return mean.value() ? std::optional(rounded_score(*mean.value())) : std::nullopt;
}

markup::Sheet ranking_table(const Board& board) {
  markup::Sheet sheet = ranking_sheet(board);
  const bool is_seats = is_all(board, ProblemKind::Seats);
  const auto gap = std::ranges::find(sheet.columns, "Gap (%)", &markup::Column::heading);
  gap->heading = is_seats ? "Mean gap" : "Mean primal gap (%)";
  sheet.columns[0].note_heading = "95% interval";
  auto row = sheet.rows.begin();
  for (const int solver : board.ranking().order) {
    const auto& ranks = board.ranking().placings[solver].rank_interval;
    row->front().note = ranks ? fmt::format("{:.0f}–{:.0f}", ranks->low, ranks->high) : "";
    const ValidMeans means(board, board.solvers[solver].runs);
    std::optional<double> mean = rounded_mean(is_seats ? means.excess : means.primal);
    if (mean && !is_seats) *mean *= 100;
    (*row++)[gap - sheet.columns.begin()] = number_cell(mean, 1);
  }
  return sheet;
}

markup::Sheet results_table(const Board& board) {
  markup::Sheet sheet = results_sheet(board);
  for (std::size_t instance = 0; instance < board.instances.size(); ++instance) {
    auto cell = sheet.rows[instance].end() - std::ssize(board.solvers);
    for (const int solver : board.ranking().order) {
      const RunList& runs = board.instances[instance].runs[solver];
      const ValidMeans means(board, runs);
      markup::Cell& own = *cell++;
      if (!means.objective.value()) continue;
      own = {markup::decimal(*means.objective.value(), 1), means.objective.value()};
      const double excess = *means.excess.value();
      if (excess > 0) own.note = "gap " + markup::decimal(std::max(excess, 0.1), 1);
      const Summary summary = summary_of(board.attempts_by_instance[instance], solver);
      const auto valid = std::ranges::count_if(runs, &StoredRun::valid);
      const std::int64_t due = runs[0]->seed ? summary.runs : std::ssize(runs);
      if (valid < due) own.note += fmt::format("{}{}/{} valid", excess > 0 ? ", " : "", valid, due);
    }
  }
  return sheet;
}

/// The reason for a disproved claim names the solver of the best run. Among equally good runs,
/// release 1 named the first solver in alphabetical order, and not the solver that ran first.
std::string reason_for_rejection(const Board& board, const StoredRun& run) {
  const auto& position = board.instances[run.instance].standing.best_run;
  if (!board.disproved.contains(&run) || !position) return run.reason;
  const StoredRun& best = board.results.runs[*position];
  const auto first = std::ranges::find_if(board.results.runs, [&](const StoredRun& other) {
    return other.instance == run.instance && other.objective == best.objective &&
           other.valid() == best.valid();
  });
  std::string reason = run.reason;
  const std::string name = in_quotes(best.solver);
  const std::size_t at = reason.find(name);
  return at == std::string::npos ? reason
                                 : reason.replace(at, name.size(), in_quotes(first->solver));
}

std::string runs_table(const Board& board) {
  constexpr std::size_t objective = 5, gap = 6, reason = 11;
  std::string text;
  auto run = board.results.runs.begin();
  read_csv(runs_csv(board, {}), ',', "runs.csv", [&](const CsvRow& row) {
    std::vector<std::string> cells;
    for (const std::string& cell : row.cells) cells.emplace_back(without_formula_guard(cell));
    if (text.empty()) {
      const ProblemKind problem = board.results.instances[0].instance.problem();
      if (is_all(board, problem)) cells[objective] = schema::objective_heading(problem);
      cells[gap] = "Gap";
    } else {
      cells[gap] = run->valid() ? std::to_string(*excess_of(board, *run)) : "";
      cells[reason] = run->valid() ? "" : reason_for_rejection(board, *run);
      ++run;
    }
    text += csv_line(cells);
  });
  return text;
}

/// Validates the stored schedules, and returns the reports that have violations. Release 1 included
/// schedules that came with a claim of infeasibility.
std::vector<Report> reports_on(const Board& board, const RunList& runs) {
  std::vector<Report> reports;
  for (const StoredRun* run : runs) {
    if (run->objective || run->schedule_digest.empty()) continue;
    Report report = validate(board.results.instances[run->instance].instance,
                             read_kept_schedule(board.results, *run));
    if (!report.violations.empty()) reports.push_back(std::move(report));
  }
  return reports;
}

void emit_violation_tables(const Board& board, const FileSink& emit) {
  markup::Sheet by_rule{"", {{"Solver"}, numbers("Schedules")}};
  markup::Sheet by_instance{"", {{"Instance"}, numbers("Best known")}};
  for (const InstanceEntry& instance : board.instances)
    by_instance.rows.push_back({{instance.name}, count_cell(instance.standing.best_known)});
  std::set<Rule> rules;
  std::vector<std::map<Rule, double>> counts;
  for (const int solver : board.ranking().order) {
    std::map<Rule, double> own;
    std::vector<markup::Cell> cells;
    std::int64_t schedules = 0;
    for (const InstanceEntry& instance : board.instances) {
      Mean objective, violations;
      for (const Report& report : reports_on(board, instance.runs[solver])) {
        ++schedules;
        objective.add(static_cast<double>(report.objective));
        violations.add(static_cast<double>(report.violations.size()));
        for (const Violation& violation : report.violations)
          ++own[*rules.insert(violation.rule).first];
      }
      cells.push_back(!objective.value()
                          ? markup::Cell{"–"}
                          : markup::Cell{markup::decimal(*objective.value(), 1), objective.value(),
                                         markup::decimal(*violations.value(), 1) + " broken"});
    }
    if (schedules == 0) continue;
    counts.push_back(std::move(own));
    by_rule.rows.push_back({{board.solvers[solver].name}, count_cell(schedules)});
    by_instance.columns.push_back(numbers(board.solvers[solver].name, "note"));
    for (std::size_t row = 0; row < cells.size(); ++row)
      by_instance.rows[row].push_back(cells[row]);
  }
  for (const Rule rule : rules) {
    by_rule.columns.push_back(numbers(std::string(to_string(rule))));
    for (std::size_t row = 0; row < counts.size(); ++row)
      by_rule.rows[row].push_back(number_cell(counts[row][rule] / *by_rule.rows[row][1].value, 2));
  }
  std::erase_if(by_instance.rows, [](const std::vector<markup::Cell>& row) {
    return std::none_of(row.begin() + 2, row.end(), [](const auto& cell) { return cell.value; });
  });
  emit("tables/violations.csv", sheet_csv(by_rule, {}));
  emit("tables/broken-results.csv", sheet_csv(by_instance, {}));
}

/// Release 1 expected a run from every solver for each seed that any solver had. A submitted
/// schedule counted for every seed.
void require_all_seeds(Board& board, std::size_t instance) {
  const std::vector<RunList>& all = board.instances[instance].runs;
  std::set<std::optional<std::uint64_t>> seeds;
  for (const RunList& runs : all) {
    for (const StoredRun* run : runs) seeds.insert(run->seed);
  }
  if (seeds.size() > 1) seeds.erase(std::nullopt);
  std::vector<SolverAttempts>& by_solver = board.attempts_by_instance[instance].by_solver;
  by_solver.assign(seeds.empty() ? 0 : all.size(), {});
  for (std::size_t solver = 0; solver < by_solver.size(); ++solver) {
    const RunList& runs = all[solver];
    for (const auto& seed : seeds) {
      auto run = std::ranges::lower_bound(runs, seed, {}, &StoredRun::seed);
      if (run == runs.end() || (*run)->seed != seed)
        run = !runs.empty() && !runs[0]->seed ? runs.begin() : runs.end();
      board.solvers[solver].missing_runs += run == runs.end() ? 1 : 0;
      Attempt& attempt =
          by_solver[solver].emplace_back(run == runs.end() ? Attempt() : board.attempt_of(**run));
      attempt.seed = seed;
      attempt.timed = board.solvers[solver].is_timed;
    }
  }
}

}  // namespace

void rescore(Board& board) {
  for (SolverEntry& solver : board.solvers) solver.missing_runs = solver.instances_not_given = 0;
  for (std::size_t instance = 0; instance < board.instances.size(); ++instance)
    require_all_seeds(board, instance);
  // Release 1 compared two solvers by their scores among all solvers, and not head to head.
  board.score([&] {
    const Ranking& ranking = board.ranking();
    const double direction = traits_of(ranking.rule).higher_is_better ? 1 : -1;
    return compare_leads(ranking, [&](int first, int second) {
      std::vector<double> leads;
      leads.reserve(ranking.by_instance.size());
      for (const Scores& scores : ranking.by_instance)
        leads.push_back(rounded_score(direction * (scores[first] - scores[second])));
      return leads;
    });
  });
}

std::string figures_json(const Board& board) {
  Json figures = Json::parse(board_json(board, {}));
  figures["version"] = 1;
  auto row = figures["ranking"].begin();
  for (const int solver : board.ranking().order) {
    const ValidMeans means(board, board.solvers[solver].runs);
    (*row)["mean_gap"] =
        is_all(board, ProblemKind::Seats) ? or_null(rounded_mean(means.excess)) : Json();
    (*row++)["mean_primal_gap"] = or_null(rounded_mean(means.primal));
  }
  row = figures["runs"].begin();
  for (const StoredRun& run : board.results.runs) {
    (*row)["gap"] = or_null(excess_of(board, run));
    (*row)["missing_seats"] = run.problem == ProblemKind::Seats ? row->at("objective") : Json();
    ++row;
  }
  return json_file(figures);
}

void emit_tables(const Board& board, const FileSink& emit) {
  std::map<std::string, std::string> tables;
  const FileSink keep = [&](const std::string& path, std::string_view content) {
    if (path.ends_with(".csv")) tables[path] = content;
  };
  emit_content(board, {}, keep);
  keep("tables/standings.csv", tables["tables/ranking.csv"]);
  keep("tables/ranking.csv", sheet_csv(ranking_table(board), {}));
  keep("tables/results.csv", sheet_csv(results_table(board), {}));
  keep("tables/runs.csv", runs_table(board));
  emit_violation_tables(board, keep);
  for (const auto& [path, content] : tables) emit(path, content);
}

void emit_tables(const RecordSite& content, const FileSink& emit) {
  for (const RecordSite::Section& section : content.sections) {
    markup::Sheet sheet = records_sheet(section);
    const auto gap = std::ranges::find(sheet.columns, bound_gap_heading, &markup::Column::heading);
    gap->heading = "Gap (%)";
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
      const SuiteEntry& entry = section.records[row].entry;
      if (!entry.best_known || !entry.lower_bound) continue;
      sheet.rows[row][gap - sheet.columns.begin()] =
          number_cell(100 * static_cast<double>(*entry.best_known - *entry.lower_bound) /
                          static_cast<double>(std::max<Objective>(1, *entry.best_known)),
                      2);
    }
    emit("tables/" + sheet.name + ".csv", sheet_csv(sheet, {}));
  }
}

}  // namespace trackbench::leaderboard::release_1
