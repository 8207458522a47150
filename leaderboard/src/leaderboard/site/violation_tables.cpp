// The tables of the schedules that violate hard rules. They do not affect the ranking.

#include <map>

#include "leaderboard/scoring/summary.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/tables.hpp"

namespace trackbench::leaderboard {
namespace {

std::vector<const ViolationSummary*> invalid_schedules_among(const Board& board,
                                                             const RunList& runs) {
  std::vector<const ViolationSummary*> found;
  for (const StoredRun* run : runs) {
    if (const auto findings = board.invalid_schedules.find(run);
        findings != board.invalid_schedules.end())
      found.push_back(&findings->second);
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
    for (const ViolationSummary* findings :
         invalid_schedules_among(board, board.solvers[solver].runs)) {
      for (const auto& [rule, count] : findings->counts) {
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
      const std::vector<const ViolationSummary*> invalid_schedules =
          invalid_schedules_among(board, instance.runs[solver]);
      if (invalid_schedules.empty()) continue;
      Mean objective;
      Mean violations;
      for (const ViolationSummary* findings : invalid_schedules) {
        objective.add(static_cast<double>(findings->objective));
        violations.add(static_cast<double>(findings->violations));
      }
      sheet.rows.push_back({instance_cell(instance, ""), solver_cell(board.solvers[solver], ""),
                            count_cell(std::ssize(invalid_schedules)),
                            number_cell(objective.value(), 1), number_cell(violations.value(), 1),
                            count_cell(instance.standing.best_known)});
      sheet.row_tags.push_back(filter_tags(instance.attributes));
    }
  }
  return sheet;
}

}  // namespace trackbench::leaderboard
