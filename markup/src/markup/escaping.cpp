#include "markup/escaping.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace trackbench::markup {
namespace {

constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

using Replacement = std::pair<std::string_view, std::string_view>;

/// Turns the bytes into one line of valid UTF-8, and applies the listed replacements.
std::string with_replacements(std::string_view bytes,
                              std::initializer_list<Replacement> replacements) {
  const std::string valid = to_valid_utf8(bytes);
  std::string text;
  for (std::string_view rest = valid; !rest.empty();) {
    const char first = rest[0];
    const auto* special = std::find_if(
        replacements.begin(), replacements.end(),
        [&](const auto& pair) { return pair.first[0] == first && rest.starts_with(pair.first); });
    if (special != replacements.end()) {
      text += special->second;
    } else if (first == '\n' || first == '\r' || first == '\t') {
      text += ' ';
    } else if (static_cast<unsigned char>(first) < 0x20 || first == 0x7F) {
      text += replacement_character;
    } else {
      text += first;
    }
    rest.remove_prefix(special != replacements.end() ? special->first.size() : 1);
  }
  return text;
}

bool is_letter_or_digit(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

/// Replaces each non-ASCII character by its code point, since file systems and archives encode such
/// names differently.
std::string spelled_in_ascii(std::string_view name) {
  std::string text;
  for (const unsigned code : code_points(name))
    text += code < 0x80 ? std::string(1, static_cast<char>(code)) : fmt::format("u{:04x}", code);
  return text;
}

/// Whether Windows treats the name as a device, whatever its extension.
bool is_device_name(const std::string& lower) {
  const std::string stem = lower.substr(0, lower.find('.'));
  return stem == "con" || stem == "prn" || stem == "aux" || stem == "nul" ||
         (stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) &&
          stem[3] <= '9');
}

}  // namespace

std::string markup_text(std::string_view text) {
  return with_replacements(text, {{"&", "&amp;"},
                                  {"<", "&lt;"},
                                  {">", "&gt;"},
                                  {"\"", "&quot;"},
                                  {"'", "&#39;"},
                                  // XML forbids U+FFFE and U+FFFF.
                                  {"\xEF\xBF\xBE", replacement_character},
                                  {"\xEF\xBF\xBF", replacement_character}});
}

std::string markdown_text(std::string_view text) {
  return with_replacements(text, {{"&", "&amp;"},
                                  {"<", "&lt;"},
                                  {">", "&gt;"},
                                  {"\\", "\\\\"},
                                  {"|", "\\|"},
                                  {"`", "\\`"},
                                  {"*", "\\*"},
                                  {"_", "\\_"},
                                  {"~", "\\~"},
                                  {"[", "\\["},
                                  {"]", "\\]"},
                                  {"$", "\\$"}});
}

std::string latex_text(std::string_view text) {
  // "[" and "*" get braces: at the start of a table row, LaTeX would read them as options of the
  // line break that ends the previous row.
  return with_replacements(text, {{"\\", "\\textbackslash{}"},
                                  {"{", "\\{"},
                                  {"}", "\\}"},
                                  {"&", "\\&"},
                                  {"%", "\\%"},
                                  {"$", "\\$"},
                                  {"#", "\\#"},
                                  {"_", "\\_"},
                                  {"~", "\\textasciitilde{}"},
                                  {"^", "\\textasciicircum{}"},
                                  {"<", "\\textless{}"},
                                  {">", "\\textgreater{}"},
                                  {"|", "\\textbar{}"},
                                  {"[", "{[}"},
                                  {"]", "{]}"},
                                  {"*", "{*}"},
                                  {"---", "-{}-{}-{}"},
                                  {"--", "-{}-{}"},
                                  {"–", "--"}});
}

std::string FileNames::claim(std::string_view name) {
  constexpr std::size_t longest = 80;
  std::string stem;
  for (const char c : spelled_in_ascii(name).substr(0, longest)) {
    const bool follows_word = !stem.empty() && is_letter_or_digit(stem.back());
    if (is_letter_or_digit(c)) {
      stem += c;
    } else if (follows_word) {
      stem += c == '.' || c == '_' ? c : '-';
    }
  }
  if (!stem.empty() && !is_letter_or_digit(stem.back())) stem.pop_back();
  if (stem.empty()) stem = "unnamed";
  if (is_device_name(lower_case(stem))) stem.insert(0, "x-");
  std::string distinct = stem;
  for (std::size_t number = 2; !taken_.insert(lower_case(distinct)).second;
       number = std::max(number, taken_.size()) + 1) {
    distinct = fmt::format("{}-{}", stem, number);
  }
  return distinct;
}

int display_width(std::string_view text) {
  // fmt knows which characters are double-width, but reveals that only through its padding.
  const std::size_t field = 2 * text.size();
  return static_cast<int>(field + text.size() - fmt::format("{:<{}}", text, field).size());
}

std::string fitted(std::string_view text, int width) {
  std::string shown(text);
  if (display_width(shown) > width) {
    std::u32string kept = code_points(text);
    while (!kept.empty() && display_width(shown) >= width) {
      kept.pop_back();
      shown.clear();
      for (const char32_t code : kept) append_utf8(shown, code);
    }
    shown += "…";
  }
  return shown.append(std::max(0, width - display_width(shown)), ' ');
}

std::string decimal(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text == "-0" ? "0" : text;
}

}  // namespace trackbench::markup
