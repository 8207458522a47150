#pragma once

#include <optional>
#include <string>
#include <string_view>

/// A workbook keeps a moment as a number of days, with the time of day as its fraction.
namespace trackbench::formats {

/// The year that a workbook counts its days from.
enum class DateSystem { From1900, From1904 };

/// "2021-07-28", or "09:30" for less than a day, or "2021-07-28 09:30". Seconds appear if there
/// are any. Nothing for a number that is no day up to the year 9999.
std::optional<std::string> moment_text(double days, DateSystem system);

/// The number of a date such as "2021-07-28", counted from 1900. Nothing for any other text, and
/// before March 1900, where spreadsheets disagree.
std::optional<int> day_number(std::string_view date);

/// Whether a cell with this number format shows a date or a time. `code` is empty for a built-in.
bool is_moment_format(int id, std::string_view code);

}  // namespace trackbench::formats
