#pragma once

#include <string>
#include <vector>

#include "leaderboard/figures/axis.hpp"
#include "leaderboard/figures/drawing.hpp"
#include "leaderboard/scoring/curves.hpp"

namespace trackbench::leaderboard {

struct Series {
  std::string name;  ///< The label in the legend.
  int style = 0;     ///< A solver has the same style in every figure.
  std::vector<Point> points;
  /// The solver's position in the ranking. It labels the curve if there are many curves.
  int number = 0;
};

/// An x-y plot with one curve for each solver. Curves differ in dash and marker as well as in
/// colour.
struct Plot {
  enum class Kind {
    Steps,  ///< Each value holds until the next point, and the last until the right edge.
    Lines,  ///< Points are joined.
  };

  std::string title;
  std::string x_label;
  std::string y_label;
  Kind kind = Kind::Steps;
  std::vector<Series> series;

  /// The smallest and the largest positive coordinate, or 1 if there is none.
  double least(double Point::*coordinate) const;
  double most(double Point::*coordinate) const;
  Drawing drawn(const Axis& x, const Axis& y) const;
};

struct NamedPoint {
  Point at;
  std::string name;
};

/// A scatter plot with the same scale on both axes, and a diagonal.
struct Scatter {
  Drawing drawing;
  /// For each mark that stands for several points, the positions of those points. The largest group
  /// comes first.
  std::vector<std::vector<std::size_t>> coinciding;
};

/// `labels` gives the title and the labels of the axes.
Scatter scatter_plot(const Plot& labels, const Axis& axis, const std::vector<NamedPoint>& points);

std::vector<Point> points_of(const Curve& curve);

}  // namespace trackbench::leaderboard
