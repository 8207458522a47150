#pragma once

#include <set>
#include <string>
#include <string_view>

/// Escapes users' text for HTML, Markdown and LaTeX. Line breaks and tabs become spaces, and other
/// control characters become U+FFFD.
namespace trackbench::markup {

/// Escapes text for HTML and SVG, for use between tags or in a quoted attribute.
std::string markup_text(std::string_view text);
/// Escapes text for one cell of a Markdown table.
std::string markdown_text(std::string_view text);
std::string latex_text(std::string_view text);

/// Hands out file names that are safe in a path and a URL, and distinct even where case is ignored.
class FileNames {
 public:
  std::string claim(std::string_view name);

 private:
  std::set<std::string> taken_;
};

/// Returns the number of columns that the text takes in a terminal.
int display_width(std::string_view text);
/// Pads or shortens printable text to exactly `width` columns.
std::string fitted(std::string_view text, int width);

/// Formats a number with at most this many decimals, without trailing zeros.
std::string decimal(double value, int decimals);

}  // namespace trackbench::markup
