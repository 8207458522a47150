#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/text.hpp>

namespace trackbench::inline base {

/// Removes blanks, tabs, line ends and no-break spaces from both ends.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);

/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The non-empty pieces between any of the separators.
std::vector<std::string_view> split_words(std::string_view text,
                                          std::string_view separators = " \t");

/// Whether the number has a single point or comma that could be a thousands separator, as in
/// "1.200".
bool may_group_thousands(std::string_view text);

/// Returns the lines of a text one at a time, without building a list of them.
class LineReader {
 public:
  explicit LineReader(std::string_view text) : rest_(text) {}
  std::optional<std::string_view> next();
  /// The number of the line that was last returned, counted from 1.
  int number() const { return number_; }

 private:
  std::string_view rest_;
  int number_ = 0;
};

/// The end of a message about an unknown word: `Did you mean "x"?` if a known word is close to it,
/// and otherwise `Known: a, b and c.`
std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

/// Throws InputError with the message "source:line: cause", or "source: cause" if the line is 0.
[[noreturn]] void fail_at(const std::string& source, int line, const std::string& cause);

}  // namespace trackbench::inline base
