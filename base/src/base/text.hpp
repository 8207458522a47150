#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/text.hpp>

namespace trackbench::inline base {

/// Without blanks, tabs, line ends and no-break spaces at either end.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);

/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The non-empty pieces between any of the separators.
std::vector<std::string_view> split_words(std::string_view text,
                                          std::string_view separators = " \t");

/// Whether the one point or comma in a number such as "1.200" may be a thousands separator.
bool may_group_thousands(std::string_view text);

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

/// `Did you mean "x"?`, or else `Known: a, b and c.`
std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

/// Throws InputError with the message "source:line: cause". Line 0 is left out.
[[noreturn]] void fail_at(const std::string& source, int line, const std::string& cause);

}  // namespace trackbench::inline base
