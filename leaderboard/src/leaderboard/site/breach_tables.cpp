// The tables of the schedules that break rules. Nothing in them counts in the ranking.

#include <map>

#include "leaderboard/scoring/summary.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/tables.hpp"

namespace trackbench::leaderboard {
namespace {

std::vector<const Breach*> breaches_among(const Board& board, const RunList& runs) {
  std::vector<const Breach*> found;
  for (const StoredRun* run : runs) {
    if (const auto breach = board.breaches.find(run); breach != board.breaches.end())
      found.push_back(&breach->second);
  }
  return found;
}

}  // namespace

markup::Sheet violations_sheet(const Board& board) {
  markup::Sheet sheet{
      .name = "violations",
      .columns = {{"Solver"}, {"Rule"}, numbers("Schedules"), numbers("Mean violations")},
      .caption =
          "How many of a solver's schedules break each rule, and how often such a schedule "
          "breaks it on average."};
  for (const int solver : board.ranking().order) {
    std::map<Rule, std::pair<int, Mean>> by_rule;
    for (const Breach* breach : breaches_among(board, board.solvers[solver].runs)) {
      for (const auto& [rule, count] : breach->counts) {
        ++by_rule[rule].first;
        by_rule[rule].second.add(count);
      }
    }
    for (const auto& [rule, tally] : by_rule) {
      sheet.rows.push_back({solver_cell(board.solvers[solver], ""),
                            {std::string(to_string(rule))},
                            count_cell(tally.first),
                            number_cell(tally.second.value(), 2)});
    }
  }
  return sheet;
}

markup::Sheet broken_results_sheet(const Board& board) {
  markup::Sheet sheet{
      .name = "broken-results",
      .columns = {{"Instance"},
                  {"Solver"},
                  numbers("Schedules"),
                  numbers("Mean objective"),
                  numbers("Mean violations"),
                  numbers("Best known")},
      .key_columns = 2,
      .caption = "The schedules that break rules, by instance, with objectives in " +
                 board.objective_unit() + ".",
      .is_list_on_phones = true};
  for (const InstanceEntry& instance : board.instances) {
    for (const int solver : board.ranking().order) {
      const std::vector<const Breach*> breaches = breaches_among(board, instance.runs[solver]);
      if (breaches.empty()) continue;
      Mean objective;
      Mean violations;
      for (const Breach* breach : breaches) {
        objective.add(static_cast<double>(breach->objective));
        violations.add(static_cast<double>(breach->violations));
      }
      sheet.rows.push_back({instance_cell(instance, ""), solver_cell(board.solvers[solver], ""),
                            count_cell(std::ssize(breaches)), number_cell(objective.value(), 1),
                            number_cell(violations.value(), 1),
                            count_cell(instance.standing.best_known)});
      sheet.row_tags.push_back(filter_tags(instance.attributes));
    }
  }
  return sheet;
}

}  // namespace trackbench::leaderboard
