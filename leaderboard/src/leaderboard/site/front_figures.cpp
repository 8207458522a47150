#include "leaderboard/site/content.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "leaderboard/figures/plot.hpp"
#include "leaderboard/figures/score_plots.hpp"
#include "leaderboard/scoring/summary.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/tables.hpp"
#include "markup/escaping.hpp"

namespace trackbench::leaderboard {
namespace {

/// A plot with more curves than this is unreadable.
constexpr std::size_t most_plotted = 20;

template <typename PointsOf>
Plot plot_of_solvers(Plot plot, const Board& board, bool needs_times,
                     const PointsOf& points_of_solver) {
  for (const int solver : board.ranking().order) {
    if (plot.series.size() < most_plotted && (board.solvers[solver].is_timed || !needs_times))
      plot.series.push_back({board.solvers[solver].name, solver, points_of_solver(solver),
                             static_cast<int>(place_of(board, solver)) + 1});
  }
  return plot;
}

std::string note_on_omitted_solvers(const Board& board) {
  return board.solvers.size() > most_plotted
             ? fmt::format(" It shows the first {} solvers.", most_plotted)
             : "";
}

std::string timed_figures(const Board& board, const Publisher& publisher) {
  const auto plot_of = [&](Plot plot, Curve (*curve)(const std::vector<InstanceAttempts>&, int)) {
    return plot_of_solvers(std::move(plot), board, true, [&](int solver) {
      return points_of(curve(board.attempts_by_instance, solver));
    });
  };
  const Plot ecdf = plot_of({"Targets reached over time", "Seconds", "Share of targets reached"},
                            targets_reached);
  if (ecdf.series.empty()) return "";
  const Axis seconds = Axis::logarithmic(0.9 * ecdf.least(&Point::x), longest_limit(board));
  const Axis share = Axis::linear(0, 1);
  const std::string who = note_on_omitted_solvers(board);
  std::string figures =
      publisher.figure("ecdf", ecdf.drawn(seconds, share),
                       "ECDF of time to target. Each run has eight targets: any valid schedule, "
                       "and gaps of 30, 10, 3, 1, 0.3, 0.1 and 0 %. Higher is better." +
                           who);
  figures += publisher.figure(
      "convergence",
      plot_of({"Gap over time", "Seconds", "Gap (%)"}, mean_primal_gap)
          .drawn(seconds, Axis::linear(0, 100)),
      "Convergence: the mean gap, which is 100 % until a run has a schedule. Lower is better." +
          who);

  Plot cactus =
      plot_of({"Cactus plot", "Instances at the best known value", "Seconds", Plot::Kind::Lines},
              instances_reached);
  for (Series& series : cactus.series) {
    for (Point& point : series.points) std::swap(point.x, point.y);
  }
  figures +=
      publisher.figure("cactus", cactus.drawn(Axis::linear(0, cactus.most(&Point::x)), seconds),
                       "Cactus plot: how many instances reach the best known value within a time, "
                       "in the mean over the seeds. Further right is better." +
                           who);
  const Plot profile = plot_of(
      {"Performance profile of time", "Factor of the fastest solver's time", "Share of runs"},
      time_profile);
  return figures +
         publisher.figure(
             "time-profile",
             profile.drawn(Axis::logarithmic(1, std::max(2.0, std::ceil(profile.most(&Point::x)))),
                           share),
             "Performance profile (Dolan and Moré) of the time to the best known value. Higher is "
             "better." +
                 who);
}

std::optional<double> group_mean(const Board& board, const Group& group, int solver,
                                 std::optional<double> Summary::*measure) {
  Mean mean;
  for (const std::size_t instance : group.instances)
    mean.add(summary_of(board.attempts_by_instance[instance], solver).*measure);
  return mean.value() ? std::optional(rounded_score(*mean.value())) : std::nullopt;
}

markup::Sheet group_sheet(const Board& board, const Grouping& grouping, std::string name,
                          std::optional<double> Summary::*measure) {
  markup::Sheet sheet{std::move(name), {{grouping.key}, numbers("Instances")}};
  sheet.caption = measure == &Summary::gap
                      ? "The mean gap (%) by " + grouping.key + ", with 100 % for a failed run."
                      : "Seconds to the best known value by " + grouping.key +
                            ", with twice the limit for a miss.";
  add_solver_columns(sheet, board);
  for (markup::Column& column : sheet.columns) column.note_heading.clear();
  for (const Group& group : grouping.groups) {
    std::vector<markup::Cell> row = {{group.label}, count_cell(std::ssize(group.instances))};
    for (const int solver : board.ranking().order)
      row.push_back(
          number_cell(group_mean(board, group, solver, measure), measure == &Summary::gap ? 2 : 3));
    mark_least(row, 2);
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

/// Returns "" unless the groups are numeric.
std::string group_figure(const Board& board, const Grouping& grouping, const std::string& name,
                         std::optional<double> Summary::*measure, const Publisher& publisher) {
  const bool is_gap = measure == &Summary::gap;
  const std::string label = is_gap ? "Gap (%)" : "Seconds (PAR-2)";
  const Plot plot =
      plot_of_solvers({label + " by " + grouping.key, grouping.key, label, Plot::Kind::Lines},
                      board, !is_gap, [&](int solver) {
                        std::vector<Point> points;
                        for (const Group& group : grouping.groups) {
                          const auto mean = group_mean(board, group, solver, measure);
                          if (group.value && mean) points.push_back({*group.value, *mean});
                        }
                        return points;
                      });
  if (plot.series.empty() || plot.series[0].points.size() < 2) return "";
  const double least = plot.series[0].points.front().x;
  const double most = plot.series[0].points.back().x;
  return publisher.figure(
      name,
      plot.drawn(least >= 1 && most > 30 * least ? Axis::logarithmic(least, std::ceil(most))
                                                 : Axis::linear(least, most),
                 is_gap ? Axis::gap(plot.most(&Point::y))
                        : Axis::logarithmic(plot.least(&Point::y), 2 * longest_limit(board))),
      plot.title + ". Lower is better." + note_on_omitted_solvers(board));
}

}  // namespace

double longest_limit(const Board& board) {
  double limit = 0;
  for (const InstanceAttempts& on_instance : board.attempts_by_instance)
    limit = std::max(limit, on_instance.time_limit);
  return limit;
}

std::string ranking_figures(const Board& board, const Publisher& publisher) {
  std::vector<ScoreMark> marks;
  for (const int solver : board.ranking().order) {
    const Placing& placing = board.ranking().placings[solver];
    if (!placing.score) continue;
    marks.push_back({board.solvers[solver].name, solver, *placing.score,
                     placing.score_interval.value_or(Interval{*placing.score, *placing.score})});
  }
  if (marks.empty()) return "";
  const RuleTraits& rule = traits_of(board.ranking().rule);
  const std::string label =
      fmt::format("{} ({} is better)", rule.heading, rule.higher_is_better ? "higher" : "lower");
  std::string figures = publisher.figure("ranking", score_plot(label, marks),
                                         "Scores, with 95% intervals over resampled instances.");
  if (!board.friedman) return figures;

  const FriedmanTest& test = *board.friedman;
  for (std::size_t place = 0; place < marks.size(); ++place)
    marks[place].score = test.mean_ranks[place];
  const bool differ = test.p <= significance_level;
  return figures +
         publisher.figure(
             "critical-difference", critical_difference_plot(marks, test.critical_difference),
             fmt::format(
                 "For the Friedman rank, the solvers are ranked on each instance by their score "
                 "over all seeds, so its order can differ from the ranking's. Friedman's test {} "
                 "(chi-squared = {:.1f}, p = {}). A bar joins solvers that Nemenyi's test cannot "
                 "tell apart.",
                 differ ? "shows that the solvers differ"
                        : "shows no difference between the solvers",
                 test.statistic, p_text(test.p)));
}

std::string progress_figures(const Board& board, const Publisher& publisher) {
  const bool has_targets =
      std::ranges::any_of(board.attempts_by_instance, [](const InstanceAttempts& on_instance) {
        return on_instance.best_known && !on_instance.by_solver.empty();
      });
  if (!has_targets) return "";
  const Plot profile = plot_of_solvers(
      {"Performance profile of quality", "Gap to the best solver (%)", "Share of runs"}, board,
      false,
      [&](int solver) { return points_of(gap_profile(board.attempts_by_instance, solver)); });
  const std::string timed = timed_figures(board, publisher);
  return timed + publisher.figure(
                     "quality-profile",
                     profile.drawn(Axis::gap(profile.most(&Point::x)), Axis::linear(0, 1)),
                     "Performance profile of quality: the share of runs that end within a gap of "
                     "the best solver on that instance and seed. Higher is better." +
                         note_on_omitted_solvers(board));
}

markup::Views group_views(const Board& board, const std::vector<Grouping>& groupings,
                          const Publisher& publisher) {
  markup::FileNames names;
  markup::Views views;
  for (const Grouping& grouping : groupings) {
    const std::string stem = names.claim(grouping.key);
    std::string figures = group_figure(board, grouping, "gap-by-" + stem, &Summary::gap, publisher);
    figures +=
        group_figure(board, grouping, "time-by-" + stem, &Summary::penalised_seconds, publisher);
    views.push_back(
        {{"key", grouping.key},
         {"stem", stem},
         {"table", publisher.table(group_sheet(board, grouping, "gap-by-" + stem, &Summary::gap))},
         {"times", publisher.table(group_sheet(board, grouping, "time-by-" + stem,
                                               &Summary::penalised_seconds))},
         {"group_figures", figures}});
  }
  return views;
}

}  // namespace trackbench::leaderboard
