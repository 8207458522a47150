// Splits text into lines and words, and parses numbers.
#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace trackbench::inline base {
namespace {

bool all_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

template <typename Number>
std::optional<Number> parse_whole_text(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

/// Parses an integer that may be written with a decimal point or an exponent. It works on the
/// digits, because a double would round 3.0000000000000000001 to 3.
template <typename Integer>
std::optional<Integer> parse_exactly(std::string_view text) {
  if (const auto plain = parse_whole_text<Integer>(text)) return plain;
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  std::int64_t exponent = 0;
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    const auto written = parse_whole_text<int>(text.substr(mark + 1));
    if (!written) return std::nullopt;
    exponent = *written;
    text = text.substr(0, mark);
  }
  const std::size_t point = text.find('.');
  std::string digits(text.substr(0, point));
  if (point != std::string_view::npos) {
    digits += text.substr(point + 1);
    exponent -= static_cast<std::int64_t>(text.size() - point - 1);
  }
  if (digits.empty() || !all_digits(digits)) return std::nullopt;
  for (; digits.ends_with('0'); ++exponent) digits.pop_back();
  if (digits.empty()) return 0;
  if (exponent < 0 || exponent > 20) return std::nullopt;
  return parse_whole_text<Integer>((negative ? "-" : "") + digits.append(exponent, '0'));
}

/// Turns "1,200,000" into "1200000". Returns nothing unless the separator divides the digits into
/// thousands.
std::optional<std::string> ungrouped(std::string_view text, char separator) {
  const std::vector<std::string_view> groups = split(text, separator);
  if (groups[0].empty() || groups[0].size() > 3 || groups[0][0] == '0') return std::nullopt;
  std::string digits;
  for (const std::string_view group : groups) {
    if (!all_digits(group) || (!digits.empty() && group.size() != 3)) return std::nullopt;
    digits += group;
  }
  return digits;
}

}  // namespace

bool may_group_thousands(std::string_view text) {
  if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
  const std::size_t mark = text.find_first_of(".,");
  return mark != std::string_view::npos && mark + 4 == text.size() && ungrouped(text, text[mark]);
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view no_break_space = "\u00A0";
  const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
  while (!text.empty()) {
    if (is_blank(text.front())) {
      text.remove_prefix(1);
    } else if (is_blank(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      break;
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (true) {
    const std::size_t end = text.find(separator);
    pieces.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::vector<std::string_view> split_words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  std::size_t start = text.find_first_not_of(separators);
  while (start != std::string_view::npos) {
    const std::size_t end = text.find_first_of(separators, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return words;
}

std::optional<std::string_view> LineReader::next() {
  if (rest_.empty()) return std::nullopt;
  const std::string_view line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  ++number_;
  return line;
}

}  // namespace trackbench::inline base

namespace trackbench {

std::optional<std::int64_t> parse_integer(std::string_view text) {
  return parse_exactly<std::int64_t>(text);
}

std::optional<std::int64_t> parse_typed_integer(std::string_view text) {
  if (may_group_thousands(text)) return std::nullopt;
  if (const auto plain = parse_integer(text)) return plain;
  const std::string seen = normalised_text(text);
  std::string_view whole = seen;
  const std::size_t mark = whole.find_last_of(".,");
  if (may_group_thousands(whole)) return std::nullopt;
  // The last point or comma is a decimal mark if it occurs only once and only zeros follow it.
  if (mark != whole.npos && whole.find(whole[mark]) == mark && mark + 1 < whole.size() &&
      whole.find_first_not_of('0', mark + 1) == whole.npos)
    whole = whole.substr(0, mark);
  for (const char separator : {' ', '\'', ',', '.'}) {
    if (const auto digits = ungrouped(whole, separator)) return parse_integer(*digits);
  }
  return all_digits(whole) ? parse_integer(whole) : std::nullopt;
}

std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
  return parse_exactly<std::uint64_t>(text);
}

std::optional<double> parse_number(std::string_view text) {
  const auto value = parse_whole_text<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::string integer_complaint(std::string_view text, std::int64_t least, std::int64_t most) {
  if (may_group_thousands(text)) {
    std::string digits(text);
    digits.erase(digits.size() - 4, 1);
    return fmt::format(
        "in {}, the mark may be a decimal point or a thousands separator; write the whole number "
        "without it, as in {}",
        text, digits);
  }
  const auto number = parse_number(text);
  if (!number && !parse_typed_integer(text))
    return fmt::format("{} is not a number", in_quotes(text));
  if (number && !parse_integer(text) && std::abs(*number) < 1e18) {
    return fmt::format("{} is not a whole number", printable(text));
  }
  return fmt::format("{} is outside the range from {} to {}", printable(text), least, most);
}

}  // namespace trackbench
