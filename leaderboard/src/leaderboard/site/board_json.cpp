// Writes leaderboard.json. Later releases verify a site against this file. So it holds numbers and
// no prose, and a key must keep its meaning within a version of the format.
#include <fmt/format.h>

#include "base/json.hpp"
#include "base/text.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/tables.hpp"

namespace trackbench::leaderboard {
namespace {

template <typename Number>
Json interval_json(const std::optional<Interval>& interval) {
  if (!interval) return nullptr;
  return Json::array({static_cast<Number>(interval->low), static_cast<Number>(interval->high)});
}

Json placing_json(const Ranking& ranking, int solver) {
  const Placing& placing = ranking.placings[solver];
  Json row = {{"rank", placing.rank},
              {"score", or_null(placing.score)},
              {"rank_interval", interval_json<int>(placing.rank_interval)},
              {"score_interval", interval_json<double>(placing.score_interval)}};
  if (ranking.rule == ScoringRule::Solved) row["total_seconds"] = placing.tie_seconds;
  return row;
}

Json solver_json(const Board& board, int position) {
  const SolverEntry& solver = board.solvers[position];
  const Placing& placing = board.ranking().placings[position];
  Json row = {{"solver", solver.name},
              {"rank", placing.rank},
              {"runs", solver.runs.size()},
              {"valid_runs", solver.valid_runs},
              {"best_runs", solver.best_runs},
              {"absent_runs", solver.absent_runs()},
              {"timed", solver.is_timed},
              {"score", or_null(placing.score)},
              {"gap_percent", or_null(solver.mean_gap)},
              {"places", {solver.best_place, solver.worst_place}}};
  for (const Ranking& ranking : board.rankings) {
    row["scores"][std::string(to_string(ranking.rule))] = placing_json(ranking, position);
  }
  return row;
}

Json comparison_json(const Board& board, const Comparison& pair) {
  return {{"solver", board.solvers[pair.first].name},
          {"against", board.solvers[pair.second].name},
          {"wins", pair.wins},
          {"ties", pair.ties},
          {"losses", pair.losses},
          {"p", four_digits(pair.p)},
          {"corrected_p", four_digits(pair.adjusted_p)},
          {"better", pair.better ? Json(board.solvers[*pair.better].name) : Json()}};
}

Json friedman_json(const Board& board) {
  if (!board.friedman) return nullptr;
  const FriedmanTest& test = *board.friedman;
  Json ranks = Json::array();
  for (std::size_t place = 0; place < test.solvers.size(); ++place)
    ranks.push_back({{"solver", board.solvers[test.solvers[place]].name},
                     {"mean_rank", test.mean_ranks[place]}});
  return {{"statistic", rounded_score(test.statistic)},
          {"p", four_digits(test.p)},
          {"critical_difference", four_digits(test.critical_difference)},
          {"mean_ranks", ranks}};
}

Json instance_json(const InstanceEntry& instance) {
  const Standing& standing = instance.standing;
  return {
      {"instance", instance.name},
      {"digest", instance.stored->instance.digest()},
      {"problem", to_string(instance.stored->instance.problem())},
      {"status", to_string(standing.status)},
      {"certified", standing.certified},
      {"lower_bound", standing.status == Status::Infeasible ? Json() : Json(standing.lower_bound)},
      {"evidence", standing.evidence ? Json(to_string(*standing.evidence)) : Json()},
      {"best_known", or_null(standing.best_known)},
      {"new_record", standing.new_record},
      {"record_disproved", !standing.contradiction.empty()}};
}

Json run_json(const Board& board, const StoredRun& run) {
  return {{"solver", run.solver},
          {"instance", board.instances[run.instance].name},
          {"seed", or_null(run.seed)},
          {"outcome", to_string(run.outcome)},
          {"objective", run.valid() ? Json(*run.objective) : Json()},
          {"gap_percent", or_null(board.gap_of(run))},
          {"seconds", run.timing ? Json(run.timing->wall_seconds) : Json()}};
}

}  // namespace

double four_digits(double p) {
  return p < 1e-300 ? 0 : parse_number(fmt::format("{:.3e}", p)).value_or(0);
}

std::string board_json(const Board& board, const markup::Origin& origin) {
  Json rules = Json::array();
  for (const ScoringRule rule : board.options.rules) rules.push_back(to_string(rule));
  JsonFileWriter writer;
  writer.value("format", "trackbench-leaderboard");
  writer.value("version", board_format_version);
  writer.value("trackbench", origin.release);
  writer.value("title", board.options.title);
  writer.value("rules", rules);
  writer.value("group_by", board.options.group_by);
  writer.value("friedman", friedman_json(board));
  const auto rows = [&](std::string_view key, const auto& items, const auto& row_of) {
    writer.begin_rows(key);
    for (const auto& item : items) writer.row(row_of(item));
    writer.end_rows();
  };
  if (!board.protocols.empty()) rows("protocols", board.protocols, protocol_json);
  rows("ranking", board.ranking().order, [&](int solver) { return solver_json(board, solver); });
  rows("comparisons", board.comparisons,
       [&](const Comparison& pair) { return comparison_json(board, pair); });
  rows("instances", board.instances, instance_json);
  rows("runs", board.results.runs, [&](const StoredRun& run) { return run_json(board, run); });
  rows("subsets", board.subsets, [](const Subset& subset) -> Json {
    return {{"kind", subset.kind},
            {"condition", subset.condition},
            {"kept", subset.kept},
            {"total", subset.total}};
  });
  writer.value("results", origin.results);
  return writer.finish();
}

}  // namespace trackbench::leaderboard
