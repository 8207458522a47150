#include "harness/bench/placeholders.hpp"

#include <algorithm>

namespace trackbench::harness {
namespace {

struct Piece {
  std::string_view spelling;
  std::string_view name;  ///< The placeholder's name, or empty for plain text.
  bool is_escaped = false;
};

std::vector<Piece> pieces_of(std::string_view text) {
  constexpr std::string_view name_characters =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
  std::vector<Piece> pieces;
  std::size_t plain_from = 0;
  for (std::size_t open = text.find('{'); open != text.npos; open = text.find('{', open + 1)) {
    const std::size_t close = text.find_first_not_of(name_characters, open + 1);
    const char before = open > 0 ? text[open - 1] : ' ';
    if (close == text.npos || text[close] != '}' || close == open + 1 || before == '$') continue;
    const bool is_escaped = before == '{' && text.substr(close).starts_with("}}");
    const std::size_t start = is_escaped ? open - 1 : open;
    const std::size_t end = close + (is_escaped ? 2 : 1);
    pieces.push_back({text.substr(plain_from, start - plain_from)});
    pieces.push_back(
        {text.substr(start, end - start), text.substr(open + 1, close - open - 1), is_escaped});
    plain_from = end;
  }
  pieces.push_back({text.substr(plain_from)});
  return pieces;
}

std::string filled(std::string_view text, const PlaceholderValues& values, bool is_last) {
  std::string result;
  for (const Piece& piece : pieces_of(text)) {
    const auto value = piece.name.empty() ? values.end() : values.find(piece.name);
    if (piece.is_escaped && is_last) {
      result += piece.spelling.substr(1, piece.spelling.size() - 2);
    } else if (!piece.is_escaped && value != values.end()) {
      result += value->second;
    } else {
      result += piece.spelling;
    }
  }
  return result;
}

}  // namespace

const std::vector<std::string_view>& known_placeholders() {
  static const std::vector<std::string_view> names = {"instance",     "instance_stem", "output",
                                                      "improvements", "seed",          "time_limit",
                                                      "bench_dir",    "trackbench"};
  return names;
}

std::vector<std::string> placeholders_in(std::string_view text) {
  std::vector<std::string> names;
  for (const Piece& piece : pieces_of(text)) {
    if (!piece.name.empty() && !piece.is_escaped) names.emplace_back(piece.name);
  }
  return names;
}

bool uses_placeholder(const std::vector<std::string>& texts, std::string_view name) {
  return std::any_of(texts.begin(), texts.end(), [&](const std::string& text) {
    return std::ranges::count(placeholders_in(text), name) > 0;
  });
}

std::string fill_some(std::string_view text, const PlaceholderValues& values) {
  return filled(text, values, false);
}

std::string fill_all(std::string_view text, const PlaceholderValues& values) {
  return filled(text, values, true);
}

}  // namespace trackbench::harness
