#include <array>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schema/preferences/data.hpp"
#include "timetable/notes.hpp"

namespace trackbench::timetable::preferences {

std::string_view wish_of_term(std::string_view term) {
  constexpr std::array<std::string_view, preference_term_count> wishes = {
      "Tracks keep out of the blocks that they asked to avoid",
      "Tracks keep out of the rooms that they asked to avoid",
      "Rooms stay free in certain blocks",
      "Similar tracks do not run in parallel",
      "A track stays in one room",
      "A track does not run in parallel with itself",
      "A track runs without a break",
      "Talks are at suitable hours in their time zone",
      "Talks come in the order that they asked for",
      "Talks keep out of the blocks that they asked to avoid",
      "Talks keep out of the rooms that they asked to avoid",
      "No presenter is wanted in two sessions of one block",
      "No attendee is wanted in two sessions of one block",
      "No chair is wanted in two sessions of one block",
      "No presenter is wanted in two sessions at once",
      "No attendee is wanted in two sessions at once"};
  for (int position = 0; position < preference_term_count; ++position) {
    if (to_string(static_cast<PreferenceTerm>(position)) == term) return wishes[position];
  }
  return "";
}

Notes notes_on(const Instance& instance, const Schedule& schedule, const Report& report) {
  Notes notes{
      .rooms = Table<RoomId, std::string>(instance.rooms().size()),
      .page_hint =
          "A session names the terms that it adds to. Each unmet wish is listed below the grid.",
      .terminal_legend = "+ terms that cost",
      .objective_heading = "Penalty points"};
  const auto names = [&](std::span<const PersonId> persons) {
    std::string text;
    for (const PersonId person : persons)
      text += (text.empty() ? "" : ", ") + label_of(instance.persons()[person]);
    return text;
  };
  std::vector<std::set<std::string_view>> terms(schedule.sessions.size());
  for (const Cause& cause : report.causes) {
    for (const int session : cause.sessions) terms[session].insert(cause.term);
  }
  for (const Session& session : schedule.sessions) {
    const std::string costs = fmt::format("{}", fmt::join(terms[notes.sessions.size()], ", "));
    SessionNotes& own =
        notes.sessions.emplace_back(SessionNotes{.cost = costs, .brief_cost = "+ " + costs});
    if (const auto chairs = instance.chairs_of(session.track); !chairs.empty())
      own.staff.emplace_back(chairs.size() == 1 ? "Chair" : "Chairs", names(chairs));
  }
  for (const TalkPreferences& talk : instance.preferences().talks) {
    notes.presenters.add(names(talk.presenters));
    if (const int local = instance.preferences().local_zone; talk.zone != local)
      notes.zone = schema::preferences::zone_text(local);
  }
  for (const BlockId block : instance.blocks().ids()) {
    using schema::preferences::minutes_per_day;
    using schema::preferences::time_text;
    const TimeSpan time = instance.preferences().blocks[block].time;
    notes.blocks.add(time == TimeSpan() ? "" : time_text(time.start) + "–" + time_text(time.end));
    // An instance gives no times for slots, so each block is divided equally among its slots.
    const int minutes = (time.end - time.start + minutes_per_day) % minutes_per_day;
    std::vector<std::string> starts;
    for (int slot = 0; minutes > 0 && slot < instance.slots(block); ++slot)
      starts.push_back(
          time_text((time.start + slot * minutes / instance.slots(block)) % minutes_per_day));
    notes.slot_times.add(std::move(starts));
  }
  return notes;
}

}  // namespace trackbench::timetable::preferences
