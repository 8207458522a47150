// Defines every setting of every family, with its range and its help text, and parses their values.

#include "generator/settings.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/errors.hpp>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::generator {
namespace {

Setting count_setting(std::string_view key, std::int64_t least, std::int64_t most,
                      std::string_view help) {
  return {key, Setting::Kind::Count, least, most, {}, help};
}

Setting decimal_setting(std::string_view key, Decimal least, Decimal most, std::string_view help) {
  return {key, Setting::Kind::Decimal, least.millionths, most.millionths, {}, help};
}

Setting share_setting(std::string_view key, std::string_view help) {
  return decimal_setting(key, percent(0), percent(100), help);
}

Setting word_or_list_setting(std::string_view key, std::vector<std::string_view> words,
                             std::int64_t least, std::int64_t most, std::string_view help) {
  return {key, Setting::Kind::WordOrList, least, most, std::move(words), help};
}

Setting word_setting(std::string_view key, std::vector<std::string_view> words,
                     std::string_view help) {
  return {key, Setting::Kind::Word, 0, 0, std::move(words), help};
}

bool is_word(std::string_view text) {
  return !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0;
}

std::string canonical_count(std::string_view text, std::int64_t least, std::int64_t most) {
  const auto value = parse_typed_integer(text);
  if (value && *value >= least && *value <= most) return std::to_string(*value);
  throw InputError(integer_complaint(text, least, most));
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view text) {
  // Adding 6 to the exponent gives the millionths exactly, without floating point.
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  const auto exponent = parse_integer(mark < text.size() ? text.substr(mark + 1) : "0");
  if (!exponent || *exponent < -100 || *exponent > 100) return std::nullopt;
  const auto value = parse_integer(fmt::format("{}e{}", text.substr(0, mark), *exponent + 6));
  return value && *value >= 0 ? std::optional(Decimal{*value}) : std::nullopt;
}

std::string to_string(Decimal decimal) {
  std::string text =
      fmt::format("{}.{:06}", decimal.millionths / Decimal::one, decimal.millionths % Decimal::one);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string list_text(const std::vector<int>& numbers) {
  return fmt::to_string(fmt::join(numbers, " "));
}

std::string Setting::canonical(std::string_view text) const {
  text = trim(text);
  if (kind == Kind::Count) return canonical_count(text, least, most);
  if (kind == Kind::Decimal) {
    const auto value = parse_decimal(text);
    if (value && value->millionths >= least && value->millionths <= most) return to_string(*value);
    throw InputError(fmt::format("{} is not a number from {} with at most six decimal places",
                                 in_quotes(text), range()));
  }
  if (kind == Kind::Word || is_word(text) || text.empty()) {
    if (std::find(words.begin(), words.end(), text) != words.end()) return std::string(text);
    throw InputError(fmt::format("{} is unknown. {}", in_quotes(text), suggestion(text, words)));
  }
  std::string list;
  for (const std::string_view item : split_words(text)) {
    list += (list.empty() ? "" : " ") + canonical_count(item, least, most);
  }
  return list;
}

std::string Setting::range() const {
  if (kind == Kind::Count) return fmt::format("{} to {}", least, most);
  if (kind == Kind::Decimal) return to_string({least}) + " to " + to_string({most});
  return fmt::format("{}{}", fmt::join(words, ", "), kind == Kind::Word ? "" : ", or a list");
}

const std::vector<Setting>& all_settings() {
  static const std::vector<Setting> settings = {
      count_setting("talks", 1, limits::talks, "Number of talks"),
      count_setting("tracks", 1, limits::tracks, "Number of tracks"),
      count_setting("persons", 1, limits::persons, "Number of persons, staff included"),
      count_setting("rooms", 1, limits::rooms, "Number of rooms"),
      count_setting("blocks", 1, limits::blocks, "Number of blocks"),
      count_setting("slots", 1, limits::slots,
                    "Number of slots in a session (in the longest, if blocks differ)"),
      share_setting("unavailability", "Probability that a person is absent in a block"),
      count_setting("most_spare_cells", 0, limits::room_blocks,
                    "Refuse the settings if more cells than this would stay empty"),

      count_setting("least_slots", 1, limits::slots, "Number of slots in the shortest block"),
      word_or_list_setting(
          "block_slots", {"dealt"}, 1, limits::slots,
          "Number of slots in each block; dealt uses all lengths from least_slots to slots"),
      word_setting(
          "scale", {"fixed", "with-talks"},
          "with-talks scales a list of track_sizes, and the rooms and persons, to the talks"),
      count_setting("blocks_per_day", 1, limits::blocks, "Number of blocks in a day"),
      decimal_setting("fill", percent(1), percent(100),
                      "Largest share of the cells (rooms × blocks) that hold a session"),
      word_or_list_setting("track_sizes", {"equal", "skewed"}, 1, limits::talks,
                           "Number of talks in each track"),
      share_setting(
          "slack", "With skewed track_sizes, a track leaves about slack × (slots - 1) slots empty"),

      word_or_list_setting("attendance", {"uniform", "skewed", "by-size"}, 0, limits::seats,
                           "Attendance of each track"),
      count_setting("least_attendance", 0, limits::seats, "Smallest attendance that is drawn"),
      count_setting("most_attendance", 0, limits::seats, "Largest attendance that is drawn"),
      word_or_list_setting("capacity", {"uniform", "skewed", "matched"}, 0, limits::seats,
                           "Capacity of each room"),
      count_setting("least_capacity", 0, limits::seats, "Smallest capacity that is drawn"),
      count_setting("most_capacity", 0, limits::seats, "Largest capacity that is drawn"),

      decimal_setting("talks_per_presenter", percent(100), percent(100'000),
                      "Mean number of talks that a presenter gives"),
      share_setting(
          "loyal_presenters",
          "Probability that a presenter's further talk is in a track where they present already"),
      count_setting("staff", 1, limits::persons,
                    "Size of the staff, who chair and organize the sessions"),
      decimal_setting("staff_per_room", percent(100), percent(10'000),
                      "Size of the staff, per room"),
      decimal_setting(
          "pool_size", percent(100), percent(10'000),
          "Mean number of possible chairs, and of possible organizers, drawn for a track"),
      share_setting("staff_sharing",
                    "Share of a pool drawn from the whole staff; the rest serve only that track"),
      share_setting("staff_presenting", "Share of the staff who also give talks"),

      word_setting("absences", {"uniform", "days", "travel", "track", "mixed"},
                   "Pattern of a person's absences"),
      share_setting("restricted", "Share of the persons who can have absences"),
      share_setting("staff_unavailability",
                    "Probability that a member of staff is absent in a block"),

      share_setting("nominee_tracks", "Share of the tracks that have best-paper nominees"),
      count_setting("nominees", 1, limits::slots, "Largest number of nominees in one track"),
      count_setting("best_paper_cap", 0, limits::sessions,
                    "Largest number of sessions with nominees in one block"),
      share_setting("room_lists", "Share of the tracks that may use only the rooms on a list"),
      count_setting("listed_rooms", 1, 1000,
                    "Number of rooms on a room list, unless the hidden schedule needs more"),

      share_setting("own_sessions",
                    "Share of the sessions that are listed individually, with their own data"),
      share_setting("joint_sessions",
                    "Share of the tracks that share a session with another track"),
      decimal_setting("closed_rooms", percent(0), percent(50),
                      "Closed cells / (closed cells + cells that hold a session)"),
      decimal_setting("co_presenters", percent(0), percent(500),
                      "Mean number of presenters of a talk beyond the first"),
      decimal_setting(
          "peak", percent(1), percent(99),
          "Share of the blocks that form the peak, to which popular tracks are restricted"),
      decimal_setting("crowding", percent(1), percent(100),
                      "Largest share of the peak's cells that the restricted tracks take"),
      share_setting("disorder",
                    "Share of the tracks that the hidden schedule places regardless of attendance"),
      count_setting("conflict_tracks", 1, 1000,
                    "Number of tracks in the conflict that makes the instance infeasible"),

      share_setting("long_talks", "Share of the talks that take several slots"),
      word_or_list_setting("talk_lengths", {"drawn"}, 1, limits::slots,
                           "Lengths of the talks in slots; a list gives their proportions"),
      decimal_setting("presenters_per_talk", percent(0), percent(2000),
                      "Mean number of presenters of a talk"),
      decimal_setting("attendees_per_talk", percent(0), percent(2000),
                      "Mean number of persons who wish to attend a talk"),
      decimal_setting("talks_per_attendee", percent(100), percent(10'000),
                      "Mean number of talks that an attendee wishes to attend"),
      share_setting("presenting_attendees", "Share of the attendees who also present or chair"),
      share_setting("popularity_skew",
                    "How unevenly the attendees are spread: at 0, all talks are equally popular"),
      share_setting("loyal_attendees",
                    "Probability that an attendee's further talk is in a track of an earlier one"),
      share_setting("attendee_focus",
                    "Otherwise, the probability that it is in the interest of an earlier one"),
      count_setting("tracks_per_interest", 1, limits::tracks,
                    "Number of tracks in an interest, which is a group of related tracks"),
      decimal_setting("chairs_per_track", percent(0), percent(2000),
                      "Mean number of chairs of a track"),
      share_setting("remote_talks", "Share of the talks that are given from another time zone"),
      share_setting("ordered_tracks", "Share of the tracks whose talks have a preferred order"),
      decimal_setting("similar_tracks", percent(0), percent(2000),
                      "Mean number of tracks to which a track is similar"),
      share_setting("track_block_wishes", "Share of the tracks that avoid some blocks"),
      share_setting("track_room_wishes", "Share of the tracks that avoid some rooms"),
      share_setting("talk_block_wishes", "Share of the talks that avoid some blocks"),
      share_setting("talk_room_wishes", "Share of the talks that avoid some rooms"),
      share_setting("block_room_wishes",
                    "Share of the cells (rooms × blocks) whose use has a penalty"),
      share_setting("wish_breadth",
                    "Mean share of the blocks or rooms that a wish of a track or talk avoids"),
      share_setting("firm_wishes",
                    "Share of the wishes (soft constraints) that have a very high penalty"),
      share_setting("free_wishes",
                    "Share of the wishes, other than firm ones, that ignore the hidden schedule"),
      word_or_list_setting("weights", {"typical", "random"}, 0, limits::penalty,
                           "Weight of each of the 16 terms of the objective"),
      count_setting("weight_spread", 0, 6, "Drawn weights lie between 1 and 10 to this power"),
      word_setting("optimum", {"open", "planted"},
                   "planted makes the hidden schedule provably optimal"),
  };
  return settings;
}

const Setting* find_setting(std::string_view key) {
  for (const Setting& setting : all_settings()) {
    if (setting.key == key) return &setting;
  }
  return nullptr;
}

SettingValues SettingValues::with_defaults(const Map& defaults) const {
  SettingValues both = *this;
  both.values_.insert(defaults.begin(), defaults.end());
  return both;
}

std::optional<int> SettingValues::count(const std::string& key) const {
  return values_.contains(key) ? std::optional(std::stoi(values_.at(key))) : std::nullopt;
}

std::optional<Decimal> SettingValues::decimal(const std::string& key) const {
  return values_.contains(key) ? parse_decimal(values_.at(key)) : std::nullopt;
}

std::string SettingValues::word(const std::string& key) const {
  if (!values_.contains(key)) return "";
  return is_word(values_.at(key)) ? values_.at(key) : "listed";
}

std::vector<int> SettingValues::list(const std::string& key) const {
  std::vector<int> numbers;
  if (word(key) != "listed") return numbers;
  for (const std::string_view item : split_words(values_.at(key))) {
    numbers.push_back(std::stoi(std::string(item)));
  }
  return numbers;
}

}  // namespace trackbench::generator
