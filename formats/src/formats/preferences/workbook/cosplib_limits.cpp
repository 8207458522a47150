// Detects instances that CoSPLib's own programs would refuse or score wrongly, as of the release
// with Solver_Checker_v1.1.py. In the messages, "it" is CoSPLib.
#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "formats/preferences/workbook/layout.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::formats::preferences {
namespace {

using Complaint = std::optional<std::string>;
using Spellings = std::vector<std::string>;

template <typename Rows>
Spellings spellings_of(const Rows& rows) {
  Spellings names;
  for (const auto& row : rows) names.push_back(trim(row.name) == row.id ? row.name : row.id);
  return names;
}

/// CoSPLib reads with pandas, which converts a text column to numbers or booleans if all its cells
/// allow that.
Complaint retyped_column(std::string_view what, const Spellings& cells) {
  const auto is_number = [](const std::string& cell) {
    const std::string word = lower_case(trim(cell));
    return parse_number(word) || word == "inf" || word == "-inf" || word == "infinity";
  };
  const auto is_truth = [](const std::string& cell) {
    return lower_case(cell) == "true" || lower_case(cell) == "false";
  };
  if (cells.empty() ||
      !(std::ranges::all_of(cells, is_number) || std::ranges::all_of(cells, is_truth)))
    return std::nullopt;
  return fmt::format(
      "its reader crashes where the ids of all {} are numbers or truth values, such as {}. Put a "
      "letter before them",
      what, in_quotes(cells[0]));
}

Complaint unreadable_names(std::string_view what, const Spellings& names) {
  constexpr std::array<std::string_view, 12> missing_values = {
      "NA", "N/A", "n/a", "#N/A", "#NA", "<NA>", "NULL", "null", "NaN", "nan", "-NaN", "None"};
  Spellings missing;
  for (const std::string& name : names) {
    if (std::ranges::count(missing_values, name) > 0) missing.push_back(in_quotes(name));
    if (name == "Unnamed: 0") return "its reader reserves the id \"Unnamed: 0\"";
  }
  if (missing.size() > 1)
    return fmt::format("its reader takes the {} {} for empty cells", what, listed(missing));
  return retyped_column(what, names);
}

/// CoSPLib looks up a pair by concatenating its two names, so ("B1", "10") collides with ("B11",
/// "0").
Complaint colliding_keys(std::string_view first_kind, const Spellings& firsts,
                         std::string_view second_kind, const Spellings& seconds,
                         const std::function<bool(std::size_t, std::size_t)>& is_pair = {}) {
  const auto positions_of = [](const Spellings& names) {
    std::map<std::string, std::size_t, std::less<>> positions;
    for (const std::string& name : names) positions.emplace(name, positions.size());
    return positions;
  };
  const auto first_at = positions_of(firsts);
  const auto second_at = positions_of(seconds);
  for (const auto& [longer, longer_at] : first_at) {
    for (std::size_t length = 1; length < longer.size(); ++length) {
      const auto shorter = first_at.find(std::string_view(longer).substr(0, length));
      if (shorter == first_at.end()) continue;
      const std::string rest = longer.substr(length);
      for (auto its = second_at.upper_bound(rest);
           its != second_at.end() && its->first.starts_with(rest); ++its) {
        const auto other = second_at.find(its->first.substr(rest.size()));
        if (other == second_at.end() || (is_pair && !(is_pair(shorter->second, its->second) &&
                                                      is_pair(longer_at, other->second))))
          continue;
        return fmt::format(
            "it joins names into one key, and so confuses the {0} {2} and {1} {3} with the {0} {4} "
            "and {1} {5}. Rename one {0}",
            first_kind, second_kind, in_quotes(shorter->first), in_quotes(its->first),
            in_quotes(longer), in_quotes(other->first));
      }
    }
  }
  return std::nullopt;
}

Complaint wrong_keys(const Instance& instance, const Spellings& blocks, const Spellings& rooms,
                     const Spellings& tracks, const Spellings& talks) {
  using enum PreferenceTerm;
  const auto counts = [&](auto... terms) {
    return ((instance.preferences().weight(terms) > 0) || ...);
  };
  Spellings slots;
  for (int slot = 0; slot < instance.max_slots(); ++slot) slots.push_back(std::to_string(slot));
  const auto has_slot = [&](std::size_t block, std::size_t slot) {
    return std::cmp_less(slot, instance.slots(BlockId(block)));
  };
  Complaint found;
  const auto check = [&](bool matters, const auto&... arguments) {
    if (matters && !found) found = colliding_keys(arguments...);
  };
  check(counts(TalkOrder, PresenterSlot, AttendeeSlot), "block", blocks, "slot", slots, has_slot);
  check(counts(TalkBlock, TimeZone), "talk", talks, "block", blocks);
  check(counts(TalkRoom), "talk", talks, "room", rooms);
  check(counts(TrackBlock), "track", tracks, "block", blocks);
  check(counts(TrackRoom), "track", tracks, "room", rooms);
  check(counts(SimilarTracks), "track", tracks, "track", tracks, std::not_equal_to());
  check(counts(BlockRoom), "block", blocks, "room", rooms);
  return found;
}

Complaint numeric_persons(const Instance& instance) {
  std::map<std::string_view, Spellings> cells;
  const auto add = [&](std::string_view column, const std::vector<PersonId>& persons) {
    cells[column].push_back(persons.size() == 1 ? instance.persons()[persons[0]].id : "");
  };
  for (const Track& track : instance.tracks()) add("chairs", track.chairs);
  for (const TalkPreferences& talk : instance.preferences().talks) {
    add("presenters", talk.presenters);
    add("attendees", talk.attendees);
  }
  for (const auto& [column, texts] : cells) {
    if (Complaint complaint = retyped_column(column, texts)) return complaint;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> cosplib_incompatibility(const Instance& instance) {
  for (const TrackId track : instance.tracks().ids()) {
    if (instance.talks_of(track).empty())
      return "it refuses a track without talks, such as " + in_quotes(instance.tracks()[track].id);
  }
  std::set<int> zones{instance.preferences().local_zone};
  for (const TalkPreferences& talk : instance.preferences().talks) zones.insert(talk.zone);
  for (const int zone : zones) {
    if (zone % 60 != 0 || std::abs(zone) > schema::preferences::minutes_per_day / 2)
      return "it does not know the zone " + schema::preferences::zone_text(zone);
  }
  if (instance.has_hours_across_midnight())
    return "it misreads a window of hours that ends at or after midnight";

  const Spellings blocks = spellings_of(instance.blocks());
  const Spellings rooms = spellings_of(instance.rooms());
  const Spellings tracks = spellings_of(instance.tracks());
  const Spellings talks = spellings_of(instance.talks());
  std::set<std::string_view> headings(columns::talks.begin(), columns::talks.end());
  for (const Spellings* names : {&blocks, &rooms}) {
    for (const std::string& name : *names) {
      if (!headings.insert(name).second)
        return "it refuses a block or a room that is named like another column, as " +
               in_quotes(name) + " is";
    }
  }
  for (const Complaint& complaint :
       {unreadable_names("blocks", blocks), unreadable_names("rooms", rooms),
        unreadable_names("tracks", tracks), unreadable_names("talks", talks),
        numeric_persons(instance), wrong_keys(instance, blocks, rooms, tracks, talks)}) {
    if (complaint) return complaint;
  }
  return std::nullopt;
}

}  // namespace trackbench::formats::preferences
