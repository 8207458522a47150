#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The library's functions for parsing numbers and formatting messages, for use in your own
/// program.
namespace trackbench {

/// These two functions parse a whole number exactly, in forms such as "3", "+3", "3.0" and "3e2".
/// They return nothing for a fraction, an overflow or trailing characters.
std::optional<std::int64_t> parse_integer(std::string_view text);
std::optional<std::uint64_t> parse_unsigned(std::string_view text);
/// Parses a whole number that a person has typed. It also accepts "1 200", "1,200,000" and "12,0".
/// It refuses "1.000" and "1,000", which mean 1 in some countries and 1000 in others.
std::optional<std::int64_t> parse_typed_integer(std::string_view text);
/// Parses a finite number, or returns nothing.
std::optional<double> parse_number(std::string_view text);
/// Explains why the text is not a whole number in the range, as in "3.5 is not a whole number".
std::string integer_complaint(std::string_view text, std::int64_t least, std::int64_t most);

/// Makes a user's text safe to print on one line: escapes control characters and shortens long
/// text.
std::string printable(std::string_view text);
/// Like `printable`, but in double quotes.
std::string in_quotes(std::string_view text);
/// A count with its noun: "1 talk", "2 talks".
std::string counted(std::int64_t count, std::string_view noun);
/// Joins items as "a", "a and b" or "a, b and c". After `most` items it ends with, say, "and 7
/// more".
std::string listed(const std::vector<std::string>& items, std::size_t most = 12);

/// The known word of which `word` is probably a misspelling, if there is one.
std::optional<std::string_view> nearest_word(std::string_view word,
                                             const std::vector<std::string_view>& known);

}  // namespace trackbench
