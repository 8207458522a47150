#pragma once

#include <string>
#include <vector>

#include "leaderboard/figures/axis.hpp"
#include "leaderboard/figures/drawing.hpp"
#include "leaderboard/scoring/curves.hpp"

namespace trackbench::leaderboard {

struct Series {
  std::string name;  ///< For the legend, if it has one.
  int style = 0;     ///< A solver keeps its own in every figure.
  std::vector<Point> points;
  int number = 0;  ///< Its place in the ranking, which labels its curve where there are many.
};

/// Values against values. Solvers differ in dash and marker as well as in colour.
struct Plot {
  enum class Kind {
    Steps,  ///< A value holds until the next, and the last to the right edge.
    Lines,  ///< Points are joined.
  };

  std::string title;
  std::string x_label;
  std::string y_label;
  Kind kind = Kind::Steps;
  std::vector<Series> series;

  /// Of the positive coordinates; 1 if there are none.
  double least(double Point::*coordinate) const;
  double most(double Point::*coordinate) const;
  Drawing drawn(const Axis& x, const Axis& y) const;
};

struct NamedPoint {
  Point at;
  std::string name;
};

/// Points with one scale on both axes, and the diagonal.
struct Scatter {
  Drawing drawing;
  /// Positions of the points that share a mark, which shows their count. The largest comes first.
  std::vector<std::vector<std::size_t>> coinciding;
};

/// `labels` gives the title and the labels of the axes.
Scatter scatter_plot(const Plot& labels, const Axis& axis, const std::vector<NamedPoint>& points);

std::vector<Point> points_of(const Curve& curve);

}  // namespace trackbench::leaderboard
