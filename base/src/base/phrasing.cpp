// Helpers for putting users' text, counts and lists into messages.
#include <algorithm>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace trackbench::inline base {
namespace {

/// The fewest insertions, deletions, substitutions and swaps of adjacent characters that turn a
/// into b.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string suggestion(std::string_view word, const std::vector<std::string_view>& known) {
  if (const auto nearest = nearest_word(word, known)) {
    return fmt::format("Did you mean {}?", in_quotes(*nearest));
  }
  return fmt::format("Known: {}.", listed({known.begin(), known.end()}, 60));
}

void fail_at(const std::string& source, int line, const std::string& cause) {
  throw InputError(line > 0 ? fmt::format("{}:{}: {}", source, line, cause)
                            : fmt::format("{}: {}", source, cause));
}

}  // namespace trackbench::inline base

namespace trackbench {

std::string printable(std::string_view text) {
  constexpr std::size_t longest = 120;
  const std::string valid = to_valid_utf8(text.substr(0, longest));
  std::string shown;
  for (std::size_t position = 0; position < valid.size(); ++position) {
    const auto byte = static_cast<unsigned char>(valid[position]);
    if (byte < 0x20 || byte == 0x7F) {
      shown += fmt::format("\\x{:02x}", byte);
    } else if (byte == 0xC2 && static_cast<unsigned char>(valid[position + 1]) < 0xA0) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(valid[++position]));
    } else {
      shown += valid[position];
    }
  }
  return text.size() > longest ? shown + "…" : shown;
}

std::string in_quotes(std::string_view text) {
  return '"' + printable(text) + '"';
}

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& items, std::size_t most) {
  std::string text;
  for (std::size_t position = 0; position < items.size(); ++position) {
    if (position == most) return text + fmt::format(" and {} more", items.size() - most);
    if (position > 0) text += position + 1 == items.size() ? " and " : ", ";
    text += items[position];
  }
  return text;
}

std::optional<std::string_view> nearest_word(std::string_view word,
                                             const std::vector<std::string_view>& known) {
  const std::string lower = lower_case(word);
  std::optional<std::string_view> nearest;
  std::size_t least = SIZE_MAX;
  for (const std::string_view candidate : known) {
    const std::size_t most = (candidate.size() + 1) / 4;
    if (word.size() > candidate.size() + most || word.size() + most < candidate.size()) continue;
    const std::size_t distance = edit_distance(lower, lower_case(candidate));
    if (distance <= most && distance < least) {
      nearest = candidate;
      least = distance;
    }
  }
  return nearest;
}

}  // namespace trackbench
