#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Measures and wraps text for figures and LaTeX tables, where no browser does the layout.
namespace trackbench::markup {

/// Estimates the width in em. The estimate is too high for the usual fonts, including bold ones.
double text_width(std::string_view text);

/// The width of the widest word.
double word_width(std::string_view text);

/// Breaks text into at least one line of at most `width` em, after spaces and hyphens where
/// possible. It never shortens the text, so similar names stay distinct.
std::vector<std::string> wrapped(std::string_view text, double width);

}  // namespace trackbench::markup
