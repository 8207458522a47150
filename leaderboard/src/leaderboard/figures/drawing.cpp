#include "leaderboard/figures/drawing.hpp"

#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "markup/escaping.hpp"
#include "markup/wrapping.hpp"

namespace trackbench::leaderboard {
namespace {

struct Pen {
  int colour = -1;  ///< As 0xRRGGBB, or -1 for the colour of the text.
  double width = 1;
  double opacity = 1;
  std::vector<int> dash;
  std::vector<Point> marker;
};

/// There are 7 colours, 5 dashes and 8 markers. These counts are coprime, so styles repeat only
/// after 280 solvers.
Pen pen_of(int style) {
  if (style < 0)
    return {.width = style == Drawing::heavy ? 4.0 : 1.0,
            .opacity = style == Drawing::faint ? 0.15 : 1};
  // After Okabe and Ito's palette for colour-blind readers, with a grey for its black and yellow.
  constexpr std::array colours = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                  0xe69f00, 0x56b4e9, 0x808080};
  static const std::vector<std::vector<int>> dashes = {{}, {7, 3}, {2, 3}, {9, 3, 2, 3}, {4, 5}};
  static const std::vector<std::vector<Point>> markers = {
      {{4, 0}, {3, 3}, {0, 4}, {-3, 3}, {-4, 0}, {-3, -3}, {0, -4}, {3, -3}},
      {{-3.5, -3.5}, {3.5, -3.5}, {3.5, 3.5}, {-3.5, 3.5}},
      {{0, -5}, {5, 3.5}, {-5, 3.5}},
      {{0, -5}, {5, 0}, {0, 5}, {-5, 0}},
      {{0, 5}, {5, -3.5}, {-5, -3.5}},
      {{0, -6}, {1.5, -1.5}, {6, 0}, {1.5, 1.5}, {0, 6}, {-1.5, 1.5}, {-6, 0}, {-1.5, -1.5}},
      {{5, 0}, {-3.5, 5}, {-3.5, -5}},
      {{-4, -4}, {4, -4}, {-4, 4}, {4, 4}}};
  return {colours[style % colours.size()], 2, 1, dashes[style % dashes.size()],
          markers[style % markers.size()]};
}

/// Rounds to a tenth of a pixel, so that rounding errors in logarithms do not change a site's files
/// between platforms.
std::string pixel(double position) {
  // Positions often lie exactly halfway between two tenths. The small offset makes them round up,
  // whatever the floating-point error in their last bit.
  return markup::decimal(position + 1e-7, 1);
}

std::string path_of(const std::vector<Point>& points, Point origin, std::string_view between) {
  std::string text;
  for (const Point& point : points)
    text.append(text.empty() ? "" : between) +=
        pixel(origin.x + point.x) + "," + pixel(origin.y + point.y);
  return text;
}

std::vector<Point> outline_of(const Drawing::Shape& marker) {
  std::vector<Point> outline = pen_of(marker.style).marker;
  for (Point& corner : outline) corner = {corner.x * marker.scale, corner.y * marker.scale};
  return outline;
}

std::string svg_colour(const Pen& pen) {
  return pen.colour < 0 ? "currentColor" : fmt::format("#{:06x}", pen.colour);
}

std::string tikz_colour(const Pen& pen) {
  if (pen.colour < 0) return fmt::format("color=black!{:.0f}", 100 * pen.opacity);
  return fmt::format("color={{rgb,255:red,{};green,{};blue,{}}}", pen.colour >> 16,
                     (pen.colour >> 8) & 255, pen.colour & 255);
}

}  // namespace

double Drawing::write(const std::vector<std::string>& rows, Text first) {
  for (const std::string& row : rows) {
    first.words = row;
    texts.push_back(first);
    (first.runs_upward ? first.at.x : first.at.y) += line_height;
  }
  return line_height * static_cast<double>(rows.size());
}

double label_width(std::string_view text) {
  return Drawing::font_size * markup::text_width(text);
}

std::vector<std::string> label_lines(std::string_view text, double pixels) {
  return markup::wrapped(text, pixels / Drawing::font_size);
}

std::string svg_of(const Drawing& drawing, const std::string& description) {
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0}" height="{1}" )"
      R"(viewBox="0 0 {0} {1}" font-family="Helvetica, Arial, sans-serif" font-size="{2}" )"
      "fill=\"currentColor\">\n<title>{3}</title>\n<desc>{4}</desc>\n",
      pixel(Drawing::width), pixel(drawing.height), pixel(Drawing::font_size),
      markup::markup_text(drawing.title), markup::markup_text(description));
  std::map<int, std::string> groups;
  const auto place_for = [&](int style) -> std::string& {
    return drawing.series.contains(style) ? groups[style] : svg;
  };
  for (const Drawing::Shape& line : drawing.lines) {
    if (line.points.size() < 2) continue;
    const Pen pen = pen_of(line.style);
    place_for(line.style) += fmt::format(
        R"(<path class="curve" fill="none" stroke="{}" stroke-width="{}" opacity="{}"{} d="M{}"/>)"
        "\n",
        svg_colour(pen), pen.width, pen.opacity,
        pen.dash.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", fmt::join(pen.dash, " ")),
        path_of(line.points, {}, " "));
  }
  for (const Drawing::Shape& marker : drawing.markers) {
    const std::vector<Point> outline = outline_of(marker);
    std::string path;
    for (const Point& point : marker.points) path += "M" + path_of(outline, point, " ") + "z";
    if (path.empty()) continue;
    place_for(marker.style) += fmt::format(
        "<path fill=\"{}\" d=\"{}\"{}\n", svg_colour(pen_of(marker.style)), path,
        marker.tip.empty() ? "/>"
                           : "><title>" + markup::markup_text(marker.tip) + "</title></path>");
  }
  for (const Drawing::Text& text : drawing.texts) {
    constexpr std::array anchors = {"start", "middle", "end"};
    place_for(text.style) += fmt::format(
        "<text transform=\"translate({} {}){}\" text-anchor=\"{}\">{}</text>\n", pixel(text.at.x),
        pixel(text.at.y), text.runs_upward ? " rotate(-90)" : "",
        anchors.at(static_cast<std::size_t>(text.anchor)), markup::markup_text(text.words));
  }
  for (const auto& [style, content] : groups) {
    svg += fmt::format("<g class=\"series\" data-series=\"{}\"><title>{}</title>\n{}</g>\n", style,
                       markup::markup_text(drawing.series.at(style)), content);
  }
  return svg + "</svg>\n";
}

std::string tikz_of(const Drawing& drawing, const std::string& description) {
  constexpr double points_per_pixel = 0.75;
  const bool is_tall = drawing.height > 2 * Drawing::width;
  std::string tex = fmt::format(
      "% {}\n% Needs "
      "\\usepackage{{tikz}}.\n\\noindent\\resizebox{}{{\\begin{{tikzpicture}}[x={}pt,y=-{}pt,"
      "inner sep=0,line join=round,font=\\fontsize{{11}}{{13}}\\sffamily]\n"
      "\\useasboundingbox (0,0) rectangle ({},{});\n",
      markup::latex_text(description), is_tall ? "{!}{1.9\\linewidth}" : "{0.999\\linewidth}{!}",
      points_per_pixel, points_per_pixel, pixel(Drawing::width), pixel(drawing.height));
  for (const Drawing::Shape& line : drawing.lines) {
    if (line.points.size() < 2) continue;
    const Pen pen = pen_of(line.style);
    std::string dash = pen.dash.empty() ? "solid" : "dash pattern=";
    for (std::size_t part = 0; part < pen.dash.size(); ++part)
      dash +=
          fmt::format("{} {}pt ", part % 2 == 0 ? "on" : "off", pen.dash[part] * points_per_pixel);
    tex += fmt::format("\\draw[{},line width={}pt,{}] ({});\n", tikz_colour(pen),
                       pen.width * points_per_pixel, dash, path_of(line.points, {}, ")--("));
  }
  for (const Drawing::Shape& marker : drawing.markers) {
    const std::vector<Point> outline = outline_of(marker);
    tex += "\\fill[" + tikz_colour(pen_of(marker.style)) + "]";
    for (const Point& point : marker.points)
      tex += "\n(" + path_of(outline, point, ")--(") + ")--cycle";
    tex += ";\n";
  }
  for (const Drawing::Text& text : drawing.texts) {
    constexpr std::array anchors = {"base west", "base", "base east"};
    tex += fmt::format("\\node[anchor={}{}] at ({},{}) {{{}}};\n",
                       anchors.at(static_cast<std::size_t>(text.anchor)),
                       text.runs_upward ? ",rotate=90" : "", pixel(text.at.x), pixel(text.at.y),
                       markup::latex_text(text.words));
  }
  return tex + "\\end{tikzpicture}}%\n";
}

}  // namespace trackbench::leaderboard
