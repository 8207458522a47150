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

/// A figure that can be written as SVG or TikZ. Coordinates are pixels from the top left corner.
struct Drawing {
  // On a phone that shows the figure 352 pixels wide, these sizes give text that is 12 pixels high.
  static constexpr double width = 440;
  static constexpr double font_size = 15;
  static constexpr double line_height = 19;
  // A style from 0 upwards belongs to a solver, and selects a colour, a dash pattern and a marker.
  // These negative styles are plain lines.
  static constexpr int faint = -1;
  static constexpr int thin = -2;
  static constexpr int heavy = -3;

  enum class Anchor { Start, Middle, End };
  struct Text {
    Point at;  ///< A point on the text's baseline.
    std::string words;
    Anchor anchor = Anchor::Start;
    bool runs_upward = false;
    int style = thin;  ///< The style of the solver that the text names, if any.
  };
  struct Shape {
    int style = 0;
    std::vector<Point> points;
    std::string tip;   ///< The tooltip.
    double scale = 1;  ///< The relative size of a marker.
  };

  std::string title;
  double height = 0;
  std::vector<Shape> lines;
  std::vector<Shape> markers;
  std::vector<Text> texts;
  /// Solver names by style. A reader of the page can highlight these series.
  std::map<int, std::string> series;

  /// Adds lines of text below each other, or side by side if they run upwards. Returns the pixels
  /// that they take.
  double write(const std::vector<std::string>& rows, Text first);
};

/// Returns the estimated width in pixels.
double label_width(std::string_view text);
std::vector<std::string> label_lines(std::string_view text, double pixels);

/// Returns SVG that works both as a file and inside a page.
std::string svg_of(const Drawing& drawing, const std::string& description);
/// Returns a TikZ picture that is scaled to the line width.
std::string tikz_of(const Drawing& drawing, const std::string& description);

}  // namespace trackbench::leaderboard
