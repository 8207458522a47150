#include "formats/xlsx/calendar.hpp"

#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "base/text.hpp"

namespace trackbench::formats {
namespace {

constexpr std::chrono::sys_days day_zero(DateSystem system) {
  using std::chrono::year;
  return system == DateSystem::From1900 ? year(1899) / 12 / 30 : year(1904) / 1 / 1;
}

}  // namespace

std::optional<std::string> date_time_text(double days, DateSystem system) {
  constexpr std::int64_t seconds_per_day = 86'400;
  constexpr double end_of_9999 = 2'957'003;
  if (days < 0 || days >= end_of_9999) return std::nullopt;
  const std::int64_t all_seconds = std::llround(days * seconds_per_day);
  const std::int64_t seconds = all_seconds % seconds_per_day;
  std::string time = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  if (seconds % 60 != 0) time += fmt::format(":{:02}", seconds % 60);
  if (all_seconds < seconds_per_day) return time;
  const std::chrono::year_month_day day(day_zero(system) +
                                        std::chrono::days(all_seconds / seconds_per_day));
  return fmt::format("{:04}-{:02}-{:02}{}", static_cast<int>(day.year()),
                     static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()),
                     seconds == 0 ? "" : ' ' + time);
}

std::optional<int> day_number(std::string_view date) {
  if (date.size() != 10 || date < "1900-03") return std::nullopt;
  const auto part = [&](std::size_t start, std::size_t size) {
    return static_cast<int>(parse_integer(date.substr(start, size)).value_or(0));
  };
  const std::chrono::year_month_day day = std::chrono::year(part(0, 4)) / part(5, 2) / part(8, 2);
  if (!day.ok()) return std::nullopt;
  const auto number =
      static_cast<int>((std::chrono::sys_days(day) - day_zero(DateSystem::From1900)).count());
  return date_time_text(number, DateSystem::From1900) == date ? std::optional(number)
                                                              : std::nullopt;
}

bool is_date_time_format(int id, std::string_view code) {
  if (code.empty()) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
  }
  for (std::size_t place = 0; place < code.size(); ++place) {
    const char letter = code[place];
    if (std::string_view("dmyhsDMYHS").find(letter) != std::string_view::npos) return true;
    // Skip literal text, colours and locales, which may also contain these letters.
    if (letter == '\\' || letter == '_' || letter == '*') ++place;
    if (letter == '"' || letter == '[') place = code.find(letter == '"' ? '"' : ']', place + 1);
    if (place == std::string_view::npos) break;
  }
  return false;
}

}  // namespace trackbench::formats
