#pragma once

#include <optional>
#include <string>
#include <string_view>

/// A workbook stores a date and time as a number of days, with the time of day as the fraction.
namespace trackbench::formats {

/// The year that a workbook counts its days from.
enum class DateSystem { From1900, From1904 };

/// Formats a number of days as "2021-07-28", "2021-07-28 09:30" or, below one day, "09:30". Seconds
/// appear unless they are 0. Returns nothing for a negative number or a date after the year 9999.
std::optional<std::string> date_time_text(double days, DateSystem system);

/// The day number of a date such as "2021-07-28", counted from 1900. Returns nothing for other
/// text, and for dates before March 1900, on which spreadsheet programs disagree.
std::optional<int> day_number(std::string_view date);

/// Whether a cell with this number format shows a date or a time. `code` is empty for a built-in
/// format.
bool is_date_time_format(int id, std::string_view code);

}  // namespace trackbench::formats
