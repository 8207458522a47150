#include <algorithm>
#include <mutex>

#include "base/parallel.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/licence.hpp"
#include "leaderboard/site/tables.hpp"
#include "markup/escaping.hpp"

namespace trackbench::leaderboard {
namespace {

markup::Views rule_views(const Board& board) {
  markup::Views rules;
  for (const Ranking& ranking : board.rankings) {
    const RuleTraits& traits = traits_of(ranking.rule);
    rules.push_back({{"heading", traits.heading},
                     {"explanation", traits.explanation},
                     {"direction", traits.higher_is_better ? "Higher" : "Lower"}});
  }
  return rules;
}

std::string limits_text(const Board& board) {
  const double longest = longest_limit(board);
  double shortest = longest;
  for (const StoredRun& run : board.results.runs) {
    if (run.timing) shortest = std::min(shortest, run.timing->limits.nominal_seconds());
  }
  if (longest == 0) return "untimed";
  return (shortest < longest ? markup::decimal(shortest, 3) + "–" : "") +
         markup::decimal(longest, 3) + " s";
}

markup::Views protocol_views(const Board& board, const Publisher& publisher) {
  markup::Views views;
  markup::FileNames stems;
  for (const ProtocolReport& report : board.protocols) {
    const Benchmark& benchmark = *report.benchmark;
    const std::string stem = stems.claim(benchmark.name);
    views.push_back(
        {{"suite", benchmark.name},
         {"stem", stem},
         {"terms", protocol_text(benchmark.protocol)},
         {"training", benchmark.protocol.training},
         {"suite_digest", suite_digest(benchmark.entries)},
         {"date", report.is_dated ? benchmark.portfolio.date : ""},
         {"baseline", report.best_baseline},
         {"headline", publisher.table(headline_sheet(report, stem))},
         {"by_attribute", publisher.table(attribute_sheet(report, stem))},
         {"by_instance", publisher.table_on_own_page(instance_gap_sheet(report, stem))}});
  }
  return views;
}

void emit_front_page(const Board& board, const Publisher& publisher) {
  const std::vector<std::string> notices = notices_of(board);
  const auto records = std::count_if(board.instances.begin(), board.instances.end(),
                                     [](const auto& each) { return each.standing.new_record; });
  const markup::View view = {{"title", board.options.title},
                             {"lead", lead_sentence(board)},
                             {"solvers", board.solvers.size()},
                             {"instances", board.instances.size()},
                             {"runs", board.results.runs.size()},
                             {"limit", limits_text(board)},
                             {"records", records > 0 ? std::to_string(records) : ""},
                             {"has_notices", !notices.empty()},
                             {"notices", notices},
                             {"unit", board.objective_unit()},
                             {"rules", rule_views(board)},
                             {"rule", traits_of(board.ranking().rule).heading},
                             {"protocols", protocol_views(board, publisher)},
                             {"ranking", publisher.table(ranking_sheet(board))},
                             {"ranking_figures", ranking_figures(board, publisher)},
                             {"progress_figures", progress_figures(board, publisher)},
                             {"pairs", publisher.table(pairs_sheet(board))},
                             {"comparisons", publisher.table_on_own_page(comparisons_sheet(board))},
                             {"groups", group_views(board, groupings_of(board), publisher)},
                             {"results", publisher.table(results_sheet(board))},
                             {"statistics", publisher.table_on_own_page(statistics_sheet(board))},
                             {"outcomes", publisher.table(outcomes_sheet(board))},
                             {"violations", publisher.table(violations_sheet(board))},
                             {"broken_results", publisher.table(broken_results_sheet(board))}};
  publisher.page("index.html", board.options.title, "index.html", view);
}

}  // namespace

SiteInfo site_info(const Board& board, std::string release, std::string results) {
  return {board.options.title,
          {std::move(release), std::move(results), subset_sentence(board.subsets)},
          std::ranges::any_of(board.results.instances, is_from_cosplib, &StoredInstance::instance)};
}

void emit_content(const Board& board, const SiteInfo& info, const FileSink& emit) {
  std::mutex mutex;
  const FileSink emit_locked = [&](const std::string& path, std::string_view content) {
    const std::lock_guard lock(mutex);
    emit(path, content);
  };
  const Publisher publisher{info, emit_locked};
  emit_front_page(board, publisher);
  publisher.assets();
  emit("leaderboard.json", board_json(board, info.origin));
  emit("tables/runs.csv", runs_csv(board, info.origin));
  emit("tables/traces.csv", traces_csv(board, info.origin));

  const Publisher below = publisher.below();
  for_each_in_parallel(board.instances.size(), usual_jobs(),
                       [&](std::size_t instance) { emit_instance_pages(board, instance, below); });
  for_each_in_parallel(board.comparisons.size(), usual_jobs(), [&](std::size_t pair) {
    emit_pair_page(board, board.comparisons[pair], below);
  });
  for_each_in_parallel(board.solvers.size(), usual_jobs(), [&](std::size_t solver) {
    emit_solver_page(board, static_cast<int>(solver), below);
  });
}

}  // namespace trackbench::leaderboard
