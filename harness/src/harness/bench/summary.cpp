#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include <trackbench/bench.hpp>
#include <trackbench/results.hpp>

#include "base/json.hpp"
#include "base/text.hpp"

namespace trackbench {
namespace {

std::map<std::string, std::map<RunOutcome, int>> outcomes_by_solver(const Results& results) {
  std::map<std::string, std::map<RunOutcome, int>> counts;
  for (const StoredRun& run : results.runs) ++counts[run.solver][run.outcome];
  return counts;
}

std::string outcome_lines(const Results& results) {
  const auto counts = outcomes_by_solver(results);
  std::set<std::string> untimed;
  for (const StoredRun& run : results.runs) {
    if (!run.timing) untimed.insert(run.solver);
  }
  std::size_t width = 0;
  for (const auto& [solver, outcomes] : counts) width = std::max(width, printable(solver).size());
  std::string text;
  for (const auto& [solver, outcomes] : counts) {
    text += fmt::format("{:<{}}", printable(solver), width);
    std::string_view separator = "  ";
    for (const auto& [outcome, count] : outcomes) {
      text += fmt::format("{}{} {}", std::exchange(separator, ", "), count, to_string(outcome));
    }
    text += untimed.contains(solver) ? " (untimed)\n" : "\n";
  }
  return text;
}

/// Lists only the first rejected run for each solver and outcome, to keep the report short.
std::string rejection_lines(const Results& results) {
  std::set<std::pair<std::string, RunOutcome>> shown;
  std::string text;
  for (const StoredRun& run : results.runs) {
    if (run.valid() || run.outcome == RunOutcome::ClaimedInfeasible) continue;
    if (!shown.emplace(run.solver, run.outcome).second) continue;
    text +=
        fmt::format("  {} on {}{}: {}: ", printable(run.solver),
                    printable(results.instances[run.instance].name),
                    run.seed ? fmt::format(", seed {}", *run.seed) : "", to_string(run.outcome));
    std::string reason = run.reason;
    std::replace_if(
        reason.begin(), reason.end(), [](unsigned char byte) { return byte < ' ' || byte == 127; },
        ' ');
    text += reason + "\n";
  }
  return text.empty() ? text : "\nThe first rejected run of each kind:\n" + text;
}

std::vector<std::string> findings(const Results& results, const std::vector<Standing>& standings) {
  std::vector<std::string> lines;
  for (std::size_t instance = 0; instance < standings.size(); ++instance) {
    const Standing& standing = standings[instance];
    const std::string name = printable(results.instances[instance].name);
    if (standing.new_record) {
      lines.push_back(fmt::format(
          "New record on {}: {}, by {}", name,
          objective_in_words(results.instances[instance].instance.problem(), *standing.best_known),
          printable(results.runs[*standing.best_run].solver)));
    }
    if (!standing.contradiction.empty()) {
      lines.push_back(fmt::format("Wrong record on {}: {}", name, standing.contradiction));
    }
  }
  return lines;
}

Json run_row(const StoredRun& run, const Results& results) {
  return {{"solver", run.solver},
          {"instance", results.instances[run.instance].name},
          {"seed", or_null(run.seed)},
          {"outcome", to_string(run.outcome)},
          {"reason", run.reason},
          {"objective", run.valid() ? Json(*run.objective) : Json()},
          {"wall_seconds", run.timing ? Json(run.timing->wall_seconds) : Json()},
          {"earlier_attempts", run.earlier_attempts.size()},
          {"record", run.file.string()}};
}

std::string results_json(Results results, const Json& counts) {
  const std::vector<Standing> standings = hold_claims(results);
  JsonFileWriter writer;
  writer.values(counts);
  writer.value("remarks", results.remarks);
  writer.value("findings", findings(results, standings));
  writer.begin_rows("solvers");
  for (const auto& [solver, outcomes] : outcomes_by_solver(results)) {
    Json row = {{"solver", solver}};
    for (const auto& [outcome, count] : outcomes) row[std::string(to_string(outcome))] = count;
    writer.row(row);
  }
  writer.end_rows();
  writer.begin_rows("runs");
  for (const StoredRun& run : results.runs) writer.row(run_row(run, results));
  writer.end_rows();
  return writer.finish();
}

}  // namespace

std::string report_text(Results results) {
  const std::vector<Standing> standings = hold_claims(results);
  std::string text = outcome_lines(results) + rejection_lines(results);
  const std::vector<std::string> lines = findings(results, standings);
  if (!lines.empty()) text += "\n";
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

std::string report_text(const BenchOutlook& outlook) {
  std::string text;
  for (const DueRun& run : outlook.due)
    text += fmt::format("{} on {}, seed {}: {}\n", printable(run.solver), printable(run.instance),
                        run.seed, run.cause);
  const auto seconds = static_cast<std::int64_t>(std::ceil(outlook.longest_seconds));
  return text +
         fmt::format("{} of {} due. The solvers can take {}:{:02}:{:02} (h:min:s) at most.\n",
                     outlook.due.size(), counted(static_cast<std::int64_t>(outlook.total), "run"),
                     seconds / 3600, seconds / 60 % 60, seconds % 60);
}

std::string report_json(const BenchOutlook& outlook) {
  Json due = Json::array();
  for (const DueRun& run : outlook.due)
    due.push_back({{"solver", run.solver},
                   {"instance", run.instance},
                   {"seed", run.seed},
                   {"cause", run.cause}});
  return json_file(
      {{"total", outlook.total}, {"longest_seconds", outlook.longest_seconds}, {"due", due}});
}

std::string report_json(Results results) {
  return results_json(std::move(results), Json::object());
}

std::string report_json(BenchSummary summary) {
  return results_json(
      std::move(summary.results),
      {{"total", summary.total}, {"resumed", summary.resumed}, {"executed", summary.executed}});
}

}  // namespace trackbench
