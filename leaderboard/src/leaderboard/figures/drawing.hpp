#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace trackbench::leaderboard {

struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

/// A figure in pixels from its top left corner, which is written as SVG and as TikZ alike.
struct Drawing {
  // The type is 12 pixels high where a phone shows the figure 352 pixels wide.
  static constexpr double width = 440;
  static constexpr double font_size = 15;
  static constexpr double line_height = 19;
  // A solver's style is a number from 0, and gives it a colour, a dash and a marker.
  static constexpr int faint = -1;
  static constexpr int thin = -2;
  static constexpr int heavy = -3;

  enum class Anchor { Start, Middle, End };
  struct Text {
    Point at;  ///< On its base line.
    std::string words;
    Anchor anchor = Anchor::Start;
    bool runs_upward = false;
    int style = thin;  ///< Of the solver that it names, if any.
  };
  struct Shape {
    int style = 0;
    std::vector<Point> points;
    std::string tip;   ///< What a pointer that rests on it shows.
    double scale = 1;  ///< Of a marker.
  };

  std::string title;
  double height = 0;
  std::vector<Shape> lines;
  std::vector<Shape> markers;
  std::vector<Text> texts;
  std::map<int, std::string> series;  ///< By style: the solvers that a reader can pick out.

  /// Writes the lines below each other, or upward ones side by side. Returns the room they take.
  double write(const std::vector<std::string>& rows, Text first);
};

/// In pixels.
double label_width(std::string_view text);
std::vector<std::string> label_lines(std::string_view text, double pixels);

/// It serves both as a file and inside a page.
std::string svg_of(const Drawing& drawing, const std::string& description);
/// As wide as the line that it stands in.
std::string tikz_of(const Drawing& drawing, const std::string& description);

}  // namespace trackbench::leaderboard
