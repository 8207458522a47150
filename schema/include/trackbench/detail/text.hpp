#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace trackbench::detail {

/// Without blanks, tabs, line ends and no-break spaces at either end.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);

/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The non-empty pieces between any of the separators.
std::vector<std::string_view> split_words(std::string_view text,
                                          std::string_view separators = " \t");

/// Yields the lines of a text one by one, so that a file of blank lines costs no memory.
class LineReader {
 public:
  explicit LineReader(std::string_view text) : rest_(text) {}
  std::optional<std::string_view> next();
  /// Of the line last returned, counted from 1.
  int number() const { return number_; }

 private:
  std::string_view rest_;
  int number_ = 0;
};

/// Reads "3", "+3", "3.0" and "3e2" exactly. Nothing for a fraction, an overflow or trailing junk.
std::optional<std::int64_t> parse_integer(std::string_view text);
std::optional<std::uint64_t> parse_unsigned(std::string_view text);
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
/// `Did you mean "x"?`, or else `Known: a, b and c.`
std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

/// Throws InputError with the message "source:line: cause". Line 0 is left out.
[[noreturn]] void fail_at(const std::string& source, int line, const std::string& cause);

}  // namespace trackbench::detail
