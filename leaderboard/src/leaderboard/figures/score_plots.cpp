#include "leaderboard/figures/score_plots.hpp"

#include <algorithm>

#include "leaderboard/figures/axis.hpp"
#include "markup/escaping.hpp"

namespace trackbench::leaderboard {
namespace {

/// A chart with a horizontal axis at the top and one row for each name. Long names are written
/// above their rows, so that the axis keeps its width.
class RowChart {
 public:
  RowChart(const std::string& label, const std::vector<ScoreMark>& marks, Axis axis)
      : drawing{label}, axis_(std::move(axis)) {
    for (const ScoreMark& mark : marks)
      names_width_ = std::max(names_width_, label_width(mark.name));
    has_names_above = names_width_ > widest_name;
    if (has_names_above) names_width_ = 0;
    drawing.height = 22 + drawing.write(label_lines(label, right - left()),
                                        {{(left() + right) / 2, 16}, "", Drawing::Anchor::Middle});
    for (const auto& [share, text] : axis_.ticks(right - left())) {
      ticks_.push_back(left() + share * (right - left()));
      drawing.texts.push_back({{ticks_.back(), drawing.height - 4}, text, Drawing::Anchor::Middle});
    }
    top = drawing.height += 4;
  }

  Drawing drawing;
  double top = 0;
  bool has_names_above = false;

  double left() const { return names_width_ + 24; }
  double at(double value) const { return left() + axis_.share(value) * (right - left()); }

  /// Adds a row, and returns the y coordinate of its middle.
  double add_row(const std::string& name) {
    const double start = drawing.height;
    if (has_names_above) {
      drawing.height +=
          20 + drawing.write(label_lines(name, Drawing::width - 8), {{4, start + 17}});
      return drawing.height - 10;
    }
    drawing.height +=
        10 + drawing.write(label_lines(name, widest_name),
                           {{names_width_ + 6, start + 19}, "", Drawing::Anchor::End});
    return (start + drawing.height) / 2;
  }

  Drawing finished() {
    for (const double x : ticks_)
      drawing.lines.push_back({Drawing::faint, {{x, top}, {x, drawing.height}}});
    drawing.height += 4;
    return drawing;
  }

 private:
  static constexpr double widest_name = 170;
  static constexpr double right = Drawing::width - 24;

  Axis axis_;
  double names_width_ = 20;
  std::vector<double> ticks_;
};

}  // namespace

Drawing score_plot(const std::string& label, const std::vector<ScoreMark>& marks) {
  Interval range = marks.front().interval;
  for (const ScoreMark& mark : marks) {
    range = {std::min({range.low, mark.interval.low, mark.score}),
             std::max({range.high, mark.interval.high, mark.score})};
  }
  RowChart chart(label, marks, Axis::linear(range.low, range.high));
  for (const ScoreMark& mark : marks) {
    const double y = chart.add_row(mark.name);
    const double low = chart.at(mark.interval.low);
    const double high = chart.at(mark.interval.high);
    chart.drawing.lines.push_back(
        {Drawing::thin,
         {{low, y - 5}, {low, y + 5}, {low, y}, {high, y}, {high, y - 5}, {high, y + 5}}});
    chart.drawing.markers.push_back({mark.style, {{chart.at(mark.score), y}}});
  }
  return chart.finished();
}

Drawing critical_difference_plot(std::vector<ScoreMark> ranks, double critical_difference) {
  std::ranges::stable_sort(ranks, {}, &ScoreMark::score);
  RowChart chart("Friedman rank; critical difference " + markup::decimal(critical_difference, 2),
                 ranks, Axis::ranks(static_cast<int>(ranks.size())));
  // Draw a bar over each maximal group of solvers whose ranks lie within the critical difference.
  auto previous_end = ranks.begin();
  for (auto first = ranks.begin(); first != ranks.end(); ++first) {
    const auto end = std::find_if(first, ranks.end(), [&](const ScoreMark& other) {
      return other.score - first->score > critical_difference;
    });
    if (end - first > 1 && end > previous_end) {
      const double y = chart.drawing.height += 8;
      chart.drawing.lines.push_back(
          {Drawing::heavy, {{chart.at(first->score) - 3, y}, {chart.at(end[-1].score) + 3, y}}});
    }
    previous_end = end;
  }
  const double bars_end = chart.drawing.height += 8;
  for (const ScoreMark& mark : ranks) {
    const Point corner{chart.at(mark.score), chart.add_row(mark.name)};
    chart.drawing.lines.push_back(
        {Drawing::thin,
         {{corner.x, chart.top}, {corner.x, chart.has_names_above ? bars_end : corner.y}}});
    chart.drawing.lines.push_back({Drawing::thin, {corner, {chart.left() - 12, corner.y}}});
    chart.drawing.markers.push_back({mark.style, {corner}});
    // A line down to the row would cross the names, so the marker is repeated below the bars.
    if (chart.has_names_above) chart.drawing.markers.back().points.push_back({corner.x, bars_end});
  }
  return chart.finished();
}

}  // namespace trackbench::leaderboard
