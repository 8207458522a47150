#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace trackbench::generator {

/// A non-negative number with six decimal places. It is stored in fixed point, so no instance
/// depends on how a processor rounds.
struct Decimal {
  static constexpr std::int64_t one = 1'000'000;
  std::int64_t millionths = 0;

  /// This number times `whole`, rounded down.
  std::int64_t of(std::int64_t whole) const { return whole * millionths / one; }
  /// This number times `whole`, rounded to the nearest integer.
  std::int64_t rounded_of(std::int64_t whole) const { return (whole * millionths + one / 2) / one; }
};

/// For example, `percent(50)` is 0.5.
constexpr Decimal percent(std::int64_t share) {
  return {share * Decimal::one / 100};
}

/// Returns nothing if the text is not a number, is negative, or has more than six decimal places.
std::optional<Decimal> parse_decimal(std::string_view text);
std::string to_string(Decimal decimal);
/// The numbers separated by spaces, which is how a setting stores a list.
std::string list_text(const std::vector<int>& numbers);

/// Integer division, rounded up.
constexpr std::int64_t divide_up(std::int64_t amount, std::int64_t parts) {
  return (amount + parts - 1) / parts;
}

/// The definition of a setting: a key of a recipe that affects the content of the instance.
struct Setting {
  enum class Kind { Count, Decimal, Word, WordOrList };

  std::string_view key;
  Kind kind;
  /// The allowed range of a count, of each number in a list, or of a decimal in millionths.
  std::int64_t least;
  std::int64_t most;
  std::vector<std::string_view> words;  ///< The allowed words.
  std::string_view help;

  /// Checks a value and returns its standard spelling, such as "0.5" for "0.50". Throws InputError,
  /// to which the caller adds the key.
  std::string canonical(std::string_view text) const;
  /// The allowed values in words, such as "1 to 1000".
  std::string range() const;
};

/// The settings of all families.
const std::vector<Setting>& all_settings();
/// Returns null for an unknown key.
const Setting* find_setting(std::string_view key);

/// The values of the settings for one instance: those that the user gave, and the family's
/// defaults.
class SettingValues {
 public:
  using Map = std::map<std::string, std::string>;

  /// The values must be checked already, by `Setting::canonical`.
  explicit SettingValues(Map canonical) : given_(canonical), values_(std::move(canonical)) {}

  /// A copy with these defaults for the keys that have no value yet.
  SettingValues with_defaults(const Map& defaults) const;

  /// Whether the value comes from the user rather than from a default.
  bool is_given(const std::string& key) const { return given_.contains(key); }
  /// `count` and `decimal` return nothing if the key has no value.
  std::optional<int> count(const std::string& key) const;
  std::optional<Decimal> decimal(const std::string& key) const;
  /// The value if it is a word, "listed" if it is a list, and "" if the key has no value.
  std::string word(const std::string& key) const;
  /// The value if it is a list, and otherwise an empty list.
  std::vector<int> list(const std::string& key) const;

 private:
  Map given_;
  Map values_;
};

}  // namespace trackbench::generator
