// The page that compares two solvers. Like their significance test, it uses only their matched
// runs.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/text.hpp"
#include "leaderboard/figures/plot.hpp"
#include "leaderboard/scoring/summary.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/groups.hpp"
#include "leaderboard/site/tables.hpp"
#include "leaderboard/templates.hpp"

namespace trackbench::leaderboard {
namespace {

std::string pair_stem(const Board& board, const Comparison& pair) {
  // The separator is unambiguous, since no solver's file name contains two hyphens in a row.
  return board.solvers[pair.first].file_name + "--" + board.solvers[pair.second].file_name;
}

class PairPage {
 public:
  PairPage(const Board& board, const Comparison& pair, const Publisher& publisher)
      : board_(board), pair_(pair), publisher_(publisher) {
    for (const InstanceAttempts& on_instance : board.attempts_by_instance) {
      const InstanceAttempts& own =
          attempts_.emplace_back(head_to_head(on_instance, pair.first, pair.second));
      leads_.push_back(lead_of_first(board.ranking().rule, own));
      summaries_.push_back({summary_of(own, 0), summary_of(own, 1)});
    }
  }

  markup::View view() const {
    const Grouping families = grouping_by(board_, "family");
    const auto left_out = std::ranges::count_if(leads_, [](const auto& lead) { return !lead; });
    return {{"first", name_of(0)},
            {"second", name_of(1)},
            {"rule", traits_of(board_.ranking().rule).heading},
            {"is_timed_rule", traits_of(board_.ranking().rule).times_a_run},
            {"better", pair_.better ? board_.solvers[*pair_.better].name : ""},
            {"wins", pair_.wins},
            {"ties", pair_.ties},
            {"losses", pair_.losses},
            {"p", p_text(pair_.p)},
            {"corrected_p", p_text(pair_.adjusted_p)},
            {"pairs", counted(std::ssize(board_.comparisons), "pair")},
            {"left_out", left_out > 0 ? counted(left_out, "instance") : ""},
            {"figures", profile() + scatters()},
            {"families", markup::sheet_html(families_sheet(families))},
            {"instances", markup::sheet_html(instances_sheet(families))}};
  }

 private:
  int solver_of(int side) const { return side == 0 ? pair_.first : pair_.second; }
  const std::string& name_of(int side) const { return board_.solvers[solver_of(side)].name; }
  std::string figure_name(const char* kind) const {
    return fmt::format("pairs/{}-{}", pair_stem(board_, pair_), kind);
  }

  std::string profile() const {
    Plot plot{"Performance profile", "Gap to the better of the two (%)", "Share of runs"};
    for (const int side : {0, 1})
      plot.series.push_back(
          {name_of(side), solver_of(side), points_of(gap_profile(attempts_, side))});
    return publisher_.figure(figure_name("profile"),
                             plot.drawn(Axis::gap(plot.most(&Point::x)), Axis::linear(0, 1)),
                             "Performance profile: the share of a solver's runs that end within a "
                             "gap of the better of the two solvers. Higher is better.");
  }

  std::string scatters() const {
    return scatter(&Summary::gap, "gap", "Gap (%)", "The gap, with 100 % for a failed run.") +
           scatter(&Summary::penalised_seconds, "time", "Seconds",
                   "The time to the best known value, with twice the limit for a miss.");
  }

  std::string scatter(std::optional<double> Summary::*measure, const char* kind,
                      const std::string& unit, const std::string& caption) const {
    std::vector<NamedPoint> points;
    std::vector<const InstanceEntry*> instances;
    Plot range{.series = {Series()}};
    for (std::size_t instance = 0; instance < summaries_.size(); ++instance) {
      const auto x = summaries_[instance][0].*measure;
      const auto y = summaries_[instance][1].*measure;
      if (!x || !y) continue;
      instances.push_back(&board_.instances[instance]);
      points.push_back({{rounded_score(*x), rounded_score(*y)}, instances.back()->name});
      range.series[0].points.insert(range.series[0].points.end(), {{*x, 0}, {*y, 0}});
    }
    if (points.empty()) return "";
    const Scatter drawn = scatter_plot(
        {name_of(0) + " against " + name_of(1), unit + " of " + name_of(0),
         unit + " of " + name_of(1)},
        measure == &Summary::gap ? Axis::gap(range.most(&Point::x))
                                 : Axis::logarithmic(range.least(&Point::x), range.most(&Point::x)),
        points);
    markup::Views marks;
    for (const std::vector<std::size_t>& group : drawn.coinciding) {
      markup::Views members;
      for (const std::size_t point : group)
        members.push_back(
            {{"name", instances[point]->name}, {"file", instances[point]->file_name}});
      const Point& at = points[group[0]].at;
      marks.push_back({{"count", group.size()},
                       {"place", fmt::format("({:.3g}, {:.3g})", at.x, at.y)},
                       {"members", std::move(members)}});
    }
    return publisher_.figure(
        figure_name(kind), drawn.drawing,
        caption +
            " Each point is an instance, and a number counts points that coincide. Above the "
            "diagonal, the solver on the horizontal axis is better.",
        marks.empty() ? "" : markup::render(web_files(), "coinciding.html", {{"marks", marks}}));
  }

  markup::Sheet families_sheet(const Grouping& families) const {
    markup::Sheet sheet{.name = "families",
                        .columns = {{"Family"},
                                    numbers("Instances"),
                                    numbers("A wins"),
                                    numbers("Ties"),
                                    numbers("B wins"),
                                    numbers("Gap of A (%)"),
                                    numbers("Gap of B (%)")},
                        .is_list_on_phones = true};
    for (const Group& family : families.groups) {
      std::array<int, 3> counts{};
      std::array<Mean, 2> gaps;
      for (const std::size_t instance : family.instances) {
        if (!leads_[instance]) continue;
        ++counts[winner_on(instance)];
        for (const int side : {0, 1}) gaps[side].add(summaries_[instance][side].gap);
      }
      if (counts == std::array<int, 3>{}) continue;
      sheet.rows.push_back({{family.label},
                            count_cell(counts[0] + counts[1] + counts[tie]),
                            count_cell(counts[0]),
                            count_cell(counts[tie]),
                            count_cell(counts[1]),
                            number_cell(gaps[0].value(), 2),
                            number_cell(gaps[1].value(), 2)});
    }
    return sheet;
  }

  markup::Sheet instances_sheet(const Grouping& families) const {
    constexpr std::array winners = {"A", "B", "tie"};
    markup::Sheet sheet{
        "instances",
        {{"Instance"}, {"Winner"}, numbers("Gap of A (%)"), numbers("Gap of B (%)"), {"Family"}}};
    for (const Group& family : families.groups) {
      for (const std::size_t instance : family.instances) {
        if (!leads_[instance]) continue;
        sheet.rows.push_back({instance_cell(board_.instances[instance], "../"),
                              {winners[winner_on(instance)]},
                              number_cell(summaries_[instance][0].gap, 2),
                              number_cell(summaries_[instance][1].gap, 2),
                              {family.label}});
        sheet.row_tags.push_back(filter_tags(board_.instances[instance].attributes));
      }
    }
    return sheet;
  }

  static constexpr int tie = 2;
  int winner_on(std::size_t instance) const {
    return leads_[instance] > 0 ? 0 : leads_[instance] < 0 ? 1 : tie;
  }

  const Board& board_;
  const Comparison& pair_;
  const Publisher& publisher_;
  // These three have one entry for each instance.
  std::vector<InstanceAttempts> attempts_;
  std::vector<std::optional<double>> leads_;
  std::vector<std::array<Summary, 2>> summaries_;
};

}  // namespace

std::string pair_page(const Board& board, const Comparison& pair) {
  constexpr std::size_t most_solvers = 20;
  if (board.solvers.size() > most_solvers &&
      place_of(board, pair.second) != place_of(board, pair.first) + 1)
    return "";
  return "pairs/" + pair_stem(board, pair) + ".html";
}

void emit_pair_page(const Board& board, const Comparison& pair, const Publisher& publisher) {
  const std::string path = pair_page(board, pair);
  if (path.empty()) return;
  publisher.page(path,
                 board.solvers[pair.first].name + " against " + board.solvers[pair.second].name,
                 "pair.html", PairPage(board, pair, publisher).view());
}

}  // namespace trackbench::leaderboard
