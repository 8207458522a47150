// The front page's tables and summary sentence on pairs of solvers.

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/tables.hpp"

namespace trackbench::leaderboard {
namespace {

markup::Cell head_to_head_cell(const Board& board, const Comparison& pair, int solver) {
  const bool is_first = solver == pair.first;
  const int wins = is_first ? pair.wins : pair.losses;
  const int losses = is_first ? pair.losses : pair.wins;
  const bool loses = pair.better && pair.better != solver;
  return {.text = fmt::format("{}:{}", wins, losses),
          .value = wins - losses,
          .note = !pair.better ? ""
                  : loses      ? "worse"
                               : "better",
          .link = pair_page(board, pair),
          .is_best = pair.better == solver,
          .is_failure = loses};
}

/// For a site with one solver, compares it with the best baseline of each suite that has one.
std::string against_baselines(const Board& board, const std::string& name) {
  std::string text;
  for (const ProtocolReport& report : board.protocols) {
    if (report.best_baseline.empty()) continue;
    const auto gap_of = [&](bool is_baseline) {
      return std::ranges::find(report.entrants, is_baseline, &ProtocolEntrant::is_baseline)
          ->mean_gap;
    };
    text += fmt::format(
        "{}On {}, {} has a mean gap of {:.2f}%, and the best baseline, {}, has {:.2f}%.",
        text.empty() ? "" : " ", report.benchmark->name, name, gap_of(false),
        printable(report.best_baseline), gap_of(true));
  }
  return text;
}

}  // namespace

std::string p_text(double p) {
  return p < 0.001 ? fmt::format("{:.1e}", p) : fmt::format("{:.3f}", p);
}

markup::Sheet comparisons_sheet(const Board& board) {
  markup::Sheet sheet{
      "comparisons",
      {{"Solver"},
       {"Against"},
       {"Verdict"},
       numbers("Wins"),
       numbers("Ties"),
       numbers("Losses"),
       numbers("p"),
       numbers("Corrected p")},
      {},
      2,
      fmt::format("Each pair of solvers head to head by {}: instances won, tied and lost, "
                  "and Wilcoxon's p before and after Holm's correction.",
                  traits_of(board.ranking().rule).heading)};
  sheet.is_list_on_phones = true;
  for (const Comparison& pair : board.comparisons) {
    const char* verdict = !pair.better                ? "not significant"
                          : pair.better == pair.first ? "better"
                                                      : "worse";
    sheet.rows.push_back(
        {{.text = board.solvers[pair.first].name},
         {.text = board.solvers[pair.second].name},
         {.text = verdict, .link = pair_page(board, pair), .is_best = pair.better.has_value()},
         count_cell(pair.wins),
         count_cell(pair.ties),
         count_cell(pair.losses),
         {p_text(pair.p), pair.p},
         {p_text(pair.adjusted_p), pair.adjusted_p}});
  }
  return sheet;
}

markup::Sheet pairs_sheet(const Board& board) {
  markup::Sheet sheet{.name = "pairs",
                      .columns = {numbers("No."), {"Solver"}},
                      .key_columns = 2,
                      .may_scroll = false};
  sheet.caption = fmt::format(
      "The instances that a row's solver wins and loses head to head against "
      "a column's, by {}, and the verdict where it is significant.",
      traits_of(board.ranking().rule).heading);
  if (board.comparisons.empty()) return sheet;
  for (const int solver : board.ranking().order) {
    const auto number = std::ssize(sheet.rows) + 1;
    sheet.columns.push_back(numbers(std::to_string(number), "verdict"));
    sheet.rows.push_back({count_cell(number), solver_cell(board.solvers[solver], "")});
    sheet.rows.back().resize(2 + board.solvers.size(), {"–"});
  }
  for (const Comparison& pair : board.comparisons) {
    const std::size_t first = place_of(board, pair.first);
    const std::size_t second = place_of(board, pair.second);
    sheet.rows[first][2 + second] = head_to_head_cell(board, pair, pair.first);
    sheet.rows[second][2 + first] = head_to_head_cell(board, pair, pair.second);
  }
  return sheet;
}

std::string lead_sentence(const Board& board) {
  const Ranking& ranking = board.ranking();
  const auto name_of = [&](int solver) {
    const std::string& name = board.solvers[solver].name;
    return name.find(',') == std::string::npos ? printable(name) : in_quotes(name);
  };
  const int leader = ranking.order[0];
  if (board.solvers.size() == 1) {
    const std::string baselines = against_baselines(board, name_of(leader));
    return baselines.empty() ? name_of(leader) + " is the only entrant." : baselines;
  }
  if (!ranking.placings[leader].score)
    return fmt::format("{} ranks nobody here.", traits_of(ranking.rule).heading);
  if (board.comparisons.empty()) return name_of(leader) + " is the only entrant with a score.";

  std::vector<std::string> equals = {name_of(leader)};
  std::vector<std::string> betters;
  std::vector<std::string> undecided;
  double greatest_p = 0;
  for (const Comparison& pair : board.comparisons) {
    if (pair.first != leader) continue;
    if (ranking.placings[pair.second].rank == 1) equals.push_back(name_of(pair.second));
    if (pair.better != leader) (pair.better ? betters : undecided).push_back(name_of(pair.second));
    greatest_p = std::max(greatest_p, pair.adjusted_p);
  }
  if (equals.size() > 1) return listed(equals, 5) + " share first place.";
  if (!betters.empty()) {
    return fmt::format(
        "{} has the best score, but instance by instance it loses to {}, so the data names no "
        "winner.",
        name_of(leader), listed(betters, 3));
  }
  if (!undecided.empty()) {
    return fmt::format("{} has the best score, but its lead over {} is not significant.",
                       name_of(leader), listed(undecided, 3));
  }
  return fmt::format(
      "{} is first, and significantly better than every other {}solver (corrected p at most {}).",
      name_of(leader), ranking.placings[ranking.order.back()].score ? "" : "timed ",
      p_text(greatest_p));
}

}  // namespace trackbench::leaderboard
