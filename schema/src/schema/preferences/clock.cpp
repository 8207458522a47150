#include <array>
#include <cstdlib>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::schema::preferences {
namespace {

/// Converts "9", "9:30" or "9:30:00" to minutes. Seconds other than 0 are refused.
std::optional<int> minutes_in(std::string_view text) {
  const std::vector<std::string_view> parts = split(trim(text), ':');
  std::array<int, 3> numbers{};
  if (parts.size() > numbers.size()) return std::nullopt;
  for (std::size_t place = 0; place < parts.size(); ++place) {
    const std::string_view part = parts[place];
    const bool has_its_digits = part.size() == 2 || (place == 0 && part.size() == 1);
    if (!has_its_digits || part.find_first_not_of("0123456789") != part.npos) return std::nullopt;
    numbers[place] = std::stoi(std::string(part));
  }
  if (numbers[1] > 59 || numbers[2] != 0) return std::nullopt;
  return numbers[0] * 60 + numbers[1];
}

}  // namespace

std::optional<int> parse_time(std::string_view text) {
  constexpr int noon = minutes_per_day / 2;
  const std::string lower = case_folded(text);
  if (lower.ends_with("am") || lower.ends_with("pm")) {
    const auto minutes = minutes_in(std::string_view(lower).substr(0, lower.size() - 2));
    if (!minutes || *minutes < 60 || *minutes >= noon + 60) return std::nullopt;
    return *minutes % noon + (lower.ends_with("pm") ? noon : 0);
  }
  const auto minutes = lower.find(':') == std::string::npos ? std::nullopt : minutes_in(lower);
  if (!minutes || *minutes > minutes_per_day) return std::nullopt;
  return *minutes % minutes_per_day;
}

std::string time_text(int minutes) {
  return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
}

std::optional<int> parse_zone(std::string_view text) {
  const std::string lower = case_folded(text);
  if (!lower.starts_with("gmt") && !lower.starts_with("utc")) return std::nullopt;
  const std::string_view offset = trim(std::string_view(lower).substr(3));
  if (offset.empty()) return 0;
  const auto minutes = minutes_in(offset.substr(1));
  if (!minutes || *minutes >= minutes_per_day || (offset[0] != '+' && offset[0] != '-'))
    return std::nullopt;
  return offset[0] == '+' ? *minutes : -*minutes;
}

std::string zone_text(int minutes) {
  const int size = std::abs(minutes);
  return fmt::format("GMT{}{}{}", minutes < 0 ? '-' : '+', size / 60,
                     size % 60 == 0 ? "" : fmt::format(":{:02}", size % 60));
}

}  // namespace trackbench::schema::preferences
