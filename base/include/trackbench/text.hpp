#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Reading numbers and wording messages as the library does, for a program around it.
namespace trackbench {

/// Reads "3", "+3", "3.0" and "3e2" exactly. Nothing for a fraction, an overflow or trailing junk.
std::optional<std::int64_t> parse_integer(std::string_view text);
std::optional<std::uint64_t> parse_unsigned(std::string_view text);
/// A whole number that a person has typed. It also reads "1 200", "1,200,000" and "12,0", and
/// refuses "1.000" and "1,000", which mean 1 in some countries and 1000 in others.
std::optional<std::int64_t> parse_typed_integer(std::string_view text);
/// A finite number, or nothing.
std::optional<double> parse_number(std::string_view text);
/// Why the text is no whole number within the range, as in "3.5 is not a whole number".
std::string integer_complaint(std::string_view text, std::int64_t least, std::int64_t most);

/// Users' text for one line of a terminal: control characters escaped, very long text shortened.
std::string printable(std::string_view text);
/// The same, in double quotes.
std::string in_quotes(std::string_view text);
/// "1 talk", "2 talks".
std::string counted(std::int64_t count, std::string_view noun);
/// "a", "a and b", "a, b and c". Items past `most` become "and 7 more".
std::string listed(const std::vector<std::string>& items, std::size_t most = 12);

/// The known word that this one is probably a misspelling of.
std::optional<std::string_view> nearest_word(std::string_view word,
                                             const std::vector<std::string_view>& known);

}  // namespace trackbench
