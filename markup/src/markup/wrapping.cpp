#include "markup/wrapping.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace trackbench::markup {
namespace {

/// Estimates a width in em. The first byte of a UTF-8 character carries the character's whole
/// width.
double byte_width(char c) {
  const auto byte = static_cast<unsigned char>(c);
  const auto is_among = [&](std::string_view group) { return group.find(c) != group.npos; };
  if (byte >= 0x80) return byte < 0xC0 ? 0 : byte < 0xE3 ? 0.85 : byte < 0xF0 ? 1.05 : 1.4;
  if (is_among("MW")) return 1.35;
  if (is_among("mw@%&#+=<>~")) return 1;
  if (is_among(" !'(),-.:;[]fijl|")) return 0.43;
  return c >= 'A' && c <= 'Z' ? 0.88 : 0.64;
}

}  // namespace

double text_width(std::string_view text) {
  double width = 0;
  for (const char c : text) width += byte_width(c);
  return width;
}

double word_width(std::string_view text) {
  double width = 0;
  for (const std::string_view word : split_words(text)) width = std::max(width, text_width(word));
  return width;
}

std::vector<std::string> wrapped(std::string_view text, double width) {
  std::vector<std::string> lines;
  do {
    std::size_t end = 0;
    for (double used = 0; end < text.size(); ++end) {
      used += byte_width(text[end]);
      if (used > width + 1e-9 && end > 0 && byte_width(text[end]) > 0) break;
    }
    if (end < text.size() && text[end] != ' ') {
      const std::size_t joint = text.substr(0, end).find_last_of(" -_/");
      if (joint != text.npos && joint > 0) end = joint + 1;
    }
    lines.emplace_back(trim(text.substr(0, end)));
    text = trim(text.substr(end));
  } while (!text.empty());
  return lines;
}

}  // namespace trackbench::markup
