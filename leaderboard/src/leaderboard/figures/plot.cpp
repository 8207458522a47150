#include "leaderboard/figures/plot.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "base/text.hpp"

namespace trackbench::leaderboard {
namespace {

constexpr double plot_top = 22;
constexpr double least_plot_height = 250;
/// With more curves than this, colours and dashes are hard to tell apart, so the curves also get
/// numbers.
constexpr std::size_t most_without_numbers = 4;

struct Frame {
  double left = 0;
  double right = 0;
  double height = 0;

  Point at(double x_share, double y_share) const {
    return {left + x_share * (right - left), plot_top + (1 - y_share) * height};
  }
};

Frame draw_frame(Drawing& drawing, const Plot& plot, const Axis& x, const Axis& y) {
  using Anchor = Drawing::Anchor;
  const double plot_height =
      std::max(least_plot_height, Drawing::line_height * static_cast<double>(plot.series.size()));
  const double margin = std::max(plot.series.size() > most_without_numbers ? 44.0 : 22.0,
                                 6 + label_width(x.ticks(Drawing::width).back().label) / 2);
  const std::vector<Axis::Tick> y_ticks = y.ticks(plot_height, true);
  double widest = 0;
  for (const Axis::Tick& tick : y_ticks) widest = std::max(widest, label_width(tick.label));
  const double of_title =
      drawing.write(label_lines(plot.y_label, plot_height),
                    {{16, plot_top + plot_height / 2}, "", Anchor::Middle, true});
  const Frame frame{of_title + widest + 16, Drawing::width - margin, plot_height};
  for (const auto& [share, label] : y_ticks) {
    drawing.lines.push_back({Drawing::faint, {frame.at(0, share), frame.at(1, share)}});
    drawing.texts.push_back({{frame.left - 8, frame.at(0, share).y + 4}, label, Anchor::End});
  }
  drawing.height = plot_top + plot_height + 26;
  for (const auto& [share, label] : x.ticks(frame.right - frame.left)) {
    drawing.lines.push_back({Drawing::faint, {frame.at(share, 0), frame.at(share, 1)}});
    drawing.texts.push_back({{frame.at(share, 0).x, drawing.height}, label, Anchor::Middle});
  }
  const double of_label =
      drawing.write(label_lines(plot.x_label, frame.right - frame.left),
                    {{frame.at(0.5, 0).x, drawing.height + 22}, "", Anchor::Middle});
  drawing.height += of_label + 14;
  return frame;
}

void draw_legend(Drawing& drawing, const std::vector<Series>& all) {
  constexpr double margin = 8;
  constexpr double sample = 40;
  const double of_number = all.size() > most_without_numbers ? 24 : 0;
  double widest = 0;
  for (const Series& series : all) widest = std::max(widest, of_number + label_width(series.name));
  const double room = Drawing::width - 2 * margin;
  const int columns = std::clamp(static_cast<int>(room / (widest + sample + margin)), 1, 3);
  int column = 0;
  double top = 0;
  for (const Series& series : all) {
    if (column == 0) top = drawing.height;
    const Point start{margin + column * room / columns + of_number, top + 11};
    if (of_number > 0) {
      drawing.texts.push_back({{start.x - 6, start.y + 5},
                               std::to_string(series.number),
                               Drawing::Anchor::End,
                               false,
                               series.style});
    }
    drawing.lines.push_back({series.style, {start, {start.x + 34, start.y}}});
    drawing.markers.push_back({series.style, {{start.x + 17, start.y}}});
    drawing.height = top + 2 +
                     drawing.write(label_lines(series.name, room - sample - of_number),
                                   {.at = {start.x + sample, start.y + 5}, .style = series.style});
    column = (column + 1) % columns;
  }
  drawing.height += 4;
}

/// Keeps only the last point in each strip two pixels wide, so that a long curve gives a small
/// file.
std::vector<Point> thinned(const std::vector<Point>& points) {
  const auto column = [](const Point& point) { return std::floor(point.x / 2 + 1e-7); };
  std::vector<Point> kept;
  for (const Point& point : points) {
    if (!kept.empty() && column(kept.back()) == column(point)) kept.pop_back();
    kept.push_back(point);
  }
  return kept;
}

struct CurveEnd {
  Point at;
  const Series* series = nullptr;
};

/// Writes each curve's number in the right margin, as close to the curve's end as the other numbers
/// allow.
void draw_numbers(Drawing& drawing, const Frame& frame, std::vector<CurveEnd> ends) {
  std::ranges::stable_sort(ends, {},
                           [](const CurveEnd& end) { return std::lround(end.at.y + 1e-7); });
  double least = plot_top;
  double most = plot_top + frame.height - Drawing::line_height * static_cast<double>(ends.size());
  for (const CurveEnd& end : ends) {
    most += Drawing::line_height;
    const double y = std::min(std::max(end.at.y, least), most);
    least = y + Drawing::line_height;
    const int style = end.series->style;
    drawing.lines.push_back(
        {Drawing::faint, {end.at, {frame.right, end.at.y}, {frame.right + 14, y}}});
    drawing.markers.push_back({style, {{frame.right + 16, y}}});
    drawing.texts.push_back({.at = {frame.right + 24, y + 5},
                             .words = std::to_string(end.series->number),
                             .style = style});
  }
}

/// Writes the number of coinciding points beside their mark, on a side where it covers nothing. If
/// no side is free, the number is left out.
void draw_count(Drawing& drawing, const Frame& frame, const Drawing::Shape& mark, std::size_t count,
                std::vector<Point>& taken) {
  const std::string words = std::to_string(count);
  const double reach = 4 * mark.scale + 2 + label_width(words) / 2;
  for (const Point side : {Point{1, -1}, Point{-1, -1}, Point{1, 1}, Point{-1, 1}}) {
    const Point at{mark.points[0].x + side.x * reach, mark.points[0].y + side.y * 9 + 5};
    const double half = label_width(words) / 2;
    const auto is_near = [&](const Point& other) {
      return std::abs(other.x - at.x) < half + 16 &&
             std::abs(other.y - at.y) < Drawing::line_height;
    };
    const auto is_covered = [&](const Drawing::Shape& other) {
      return &other != &mark && std::abs(other.points[0].x - at.x) < half + 3 &&
             std::abs(other.points[0].y - (at.y - 5)) < 9;
    };
    if (std::ranges::any_of(drawing.markers, is_covered) || at.x - half < frame.left ||
        at.x + half > Drawing::width || at.y > plot_top + frame.height ||
        std::ranges::any_of(taken, is_near))
      continue;
    taken.push_back(at);
    drawing.texts.push_back({at, words, Drawing::Anchor::Middle});
    return;
  }
}

/// Draws a step curve. `phase` shifts its markers, so that the markers of different series do not
/// hide each other.
void draw_steps(Drawing& drawing, const Frame& frame, const Drawing::Shape& steps, double phase) {
  constexpr int count = 4;
  const std::vector<Point>& points = steps.points;
  std::vector<Point> path;
  for (const Point& point : points) {
    if (!path.empty()) path.push_back({point.x, path.back().y});
    path.push_back(point);
  }
  path.push_back({frame.right, path.back().y});
  std::vector<Point> marks;
  if (points[0].x > frame.left) marks.push_back(points[0]);
  for (int number = 0; number < count; ++number) {
    const double at = frame.at((number + phase) / count, 0).x;
    const auto after = std::partition_point(
        points.begin(), points.end(), [&](const Point& point) { return point.x <= at + 1e-7; });
    if (after != points.begin()) marks.push_back({at, after[-1].y});
  }
  drawing.lines.push_back({steps.style, std::move(path)});
  drawing.markers.push_back({steps.style, std::move(marks)});
}

void draw_joined(Drawing& drawing, const Drawing::Shape& line) {
  constexpr std::size_t most_marked = 12;
  drawing.lines.push_back(line);
  drawing.markers.push_back(
      line.points.size() <= most_marked
          ? line
          : Drawing::Shape{line.style, {line.points[line.points.size() / 2], line.points.back()}});
}

}  // namespace

double Plot::least(double Point::*coordinate) const {
  double found = HUGE_VAL;
  for (const Series& each : series) {
    for (const Point& point : each.points)
      found = std::min(found, point.*coordinate > 0 ? point.*coordinate : HUGE_VAL);
  }
  return found < HUGE_VAL ? found : 1;
}

double Plot::most(double Point::*coordinate) const {
  double found = 0;
  for (const Series& each : series) {
    for (const Point& point : each.points) found = std::max(found, point.*coordinate);
  }
  return found > 0 ? found : 1;
}

Drawing Plot::drawn(const Axis& x, const Axis& y) const {
  Drawing drawing{title};
  const Frame frame = draw_frame(drawing, *this, x, y);
  std::vector<CurveEnd> ends;
  double position = 0;
  for (const Series& each : series) {
    const double phase = (position++ + 0.5) / static_cast<double>(series.size());
    drawing.series[each.style] = each.name;
    std::vector<Point> pixels;
    pixels.reserve(each.points.size());
    for (const Point& point : each.points)
      pixels.push_back(frame.at(x.share(point.x), y.share(point.y)));
    if (pixels.empty()) continue;
    if (kind == Kind::Steps) draw_steps(drawing, frame, {each.style, thinned(pixels)}, phase);
    if (kind == Kind::Lines) draw_joined(drawing, {each.style, thinned(pixels)});
    ends.push_back({{kind == Kind::Steps ? frame.right : pixels.back().x, pixels.back().y}, &each});
  }
  if (series.size() > most_without_numbers) draw_numbers(drawing, frame, ends);
  draw_legend(drawing, series);
  return drawing;
}

Scatter scatter_plot(const Plot& labels, const Axis& axis, const std::vector<NamedPoint>& points) {
  constexpr double mark_radius = 4;
  Scatter scatter{{labels.title}};
  Drawing& drawing = scatter.drawing;
  const Frame frame = draw_frame(drawing, labels, axis, axis);
  drawing.lines.push_back({Drawing::thin, {frame.at(0, 0), frame.at(1, 1)}});
  const auto pixel_of = [&](std::size_t point) {
    return frame.at(axis.share(points[point].at.x), axis.share(points[point].at.y));
  };
  // Never merge points from different sides of the diagonal, since the side shows which solver is
  // better.
  std::map<std::tuple<long, long, int>, std::vector<std::size_t>> by_place;
  for (std::size_t point = 0; point < points.size(); ++point) {
    const Point& value = points[point].at;
    const Point pixel = pixel_of(point);
    by_place[{std::lround(pixel.x / mark_radius + 1e-7), std::lround(pixel.y / mark_radius + 1e-7),
              (value.x < value.y ? 1 : 0) - (value.x > value.y ? 1 : 0)}]
        .push_back(point);
  }
  std::vector<std::vector<std::size_t>>& groups = scatter.coinciding;
  for (auto& entry : by_place) groups.push_back(std::move(entry.second));
  std::ranges::stable_sort(groups, std::greater(), [](const auto& group) { return group.size(); });
  for (const std::vector<std::size_t>& group : groups) {
    std::vector<std::string> names;
    names.reserve(group.size());
    for (const std::size_t point : group) names.push_back(points[point].name);
    drawing.markers.push_back(
        {0,
         {pixel_of(group[0])},
         listed(names),
         std::min(2.0, 0.6 + 0.2 * std::sqrt(static_cast<double>(group.size())))});
  }
  std::erase_if(groups, [](const auto& group) { return group.size() < 2; });
  std::vector<Point> counts;
  for (std::size_t mark = 0; mark < groups.size(); ++mark)
    draw_count(drawing, frame, drawing.markers[mark], groups[mark].size(), counts);
  return scatter;
}

std::vector<Point> points_of(const Curve& curve) {
  std::vector<Point> points;
  points.reserve(curve.size());
  for (const Step& step : curve) points.push_back({step.seconds, step.value});
  return points;
}

}  // namespace trackbench::leaderboard
