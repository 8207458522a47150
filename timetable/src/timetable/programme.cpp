// The programme for attendees, as a page and as text.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include <trackbench/timetable.hpp>

#include "base/text.hpp"
#include "timetable/grid.hpp"

namespace trackbench::timetable {
namespace {

struct Programme {
  struct Item {
    TalkId talk;
    std::string time;  ///< The talk's start, or else its slot number.
    std::string title;
    std::string speakers;
    bool is_nominee = false;
  };
  struct Meeting {
    int hue = 0;
    std::string track, title, room, chairs;
    std::vector<Item> items;
  };
  struct Period {
    std::string when;
    std::vector<Meeting> meetings;
  };
  struct Speaker {
    std::string name;
    std::vector<std::pair<TalkId, std::string>> talks;  ///< Each with its time and room.
  };

  std::string title;
  std::string zone;
  std::vector<Period> periods;
  std::vector<Speaker> speakers;
};

Programme::Meeting meeting_of(const Grid& grid, int position) {
  const Instance& instance = grid.instance;
  const Session& session = grid.schedule.sessions[position];
  const SessionNotes& notes = grid.notes.sessions[position];
  Programme::Meeting meeting{
      hue_of(series_of(instance, session).tracks[0]), grid.tracks_heading("Track ", session),
      notes.title, heading_of("Room ", instance.rooms()[session.room], grid.report.problem)};
  for (const auto& [role, person] : notes.staff) {
    if (role.starts_with("Chair") && (session.chair || instance.data().preferences))
      meeting.chairs = fmt::format("{}: {}", role, person);
  }
  const std::vector<std::string>& times = grid.notes.slot_times[session.block];
  for (int slot = 0; slot < std::ssize(session.talks); ++slot) {
    if (!session.talks[slot] || grid.continues(session, slot)) continue;
    const TalkId id = *session.talks[slot];
    const Talk& talk = instance.talks()[id];
    meeting.items.push_back(
        {id, slot < std::ssize(times) ? times[slot] : fmt::format("Slot {}", slot + 1),
         heading_of("Talk ", talk, grid.report.problem), grid.notes.presenters[id],
         talk.best_paper});
  }
  return meeting;
}

/// The sort key for the index of speakers. It ignores case, and puts "P2" before "P10".
std::string index_key(const std::string& name) {
  constexpr std::size_t digits = 20;
  const std::string lower = lower_case(name);
  const std::size_t number = lower.find_last_not_of("0123456789") + 1;
  const std::size_t length = lower.size() - number;
  return lower.substr(0, number) +
         std::string(length > 0 && length < digits ? digits - length : 0, '0') +
         lower.substr(number);
}

Programme programme_of(const Instance& instance, const Schedule& schedule) {
  const Grid grid(instance, schedule);
  if (!grid.report.holds_schedule)
    throw InputError("the file holds no schedule, so there is no programme");
  Programme programme{instance.name().empty() ? "Programme" : "Programme of " + instance.name(),
                      grid.notes.zone};
  std::map<std::pair<std::string, PersonId>, Programme::Speaker> speakers;
  for (const BlockId block : instance.blocks().ids()) {
    Programme::Period period{grid.when(block)};
    const Block& own = instance.blocks()[block];
    const std::string day =
        heading_of("Block ", own, grid.report.problem) + (own.day.empty() ? "" : ", " + own.day);
    for (const RoomId room : grid.rooms()) {
      for (const int position : grid.sessions_in(room, block)) {
        Programme::Meeting meeting = meeting_of(grid, position);
        for (const Programme::Item& item : meeting.items) {
          for (const PersonId person : instance.presenters_of(item.talk)) {
            const std::string& name = label_of(instance.persons()[person]);
            Programme::Speaker& speaker = speakers[{index_key(name), person}];
            speaker.name = name;
            speaker.talks.emplace_back(item.talk,
                                       fmt::format("{}, {}, {}", day, item.time, meeting.room));
          }
        }
        if (!meeting.items.empty()) period.meetings.push_back(std::move(meeting));
      }
    }
    if (!period.meetings.empty()) programme.periods.push_back(std::move(period));
  }
  for (auto& entry : speakers) programme.speakers.push_back(std::move(entry.second));
  return programme;
}

/// Makes text safe for a terminal, like `printable`, but never shortens it.
std::string one_line(std::string_view text) {
  constexpr std::size_t piece = 32;
  std::string line;
  while (!text.empty()) {
    std::size_t end = std::min(piece, text.size());
    while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) ++end;
    line += printable(text.substr(0, end));
    text.remove_prefix(end);
  }
  return line;
}

markup::View meeting_view(const Programme::Meeting& meeting) {
  markup::Views items;
  for (const Programme::Item& item : meeting.items) {
    items.push_back({{"number", index_of(item.talk)},
                     {"time", item.time},
                     {"talk", item.title},
                     {"presenters", item.speakers},
                     {"is_nominee", item.is_nominee}});
  }
  return {{"hue", meeting.hue},   {"track", meeting.track},   {"listed", meeting.title},
          {"room", meeting.room}, {"chairs", meeting.chairs}, {"items", std::move(items)}};
}

}  // namespace
}  // namespace trackbench::timetable

namespace trackbench {

std::string programme_page(const Instance& instance, const Schedule& schedule) {
  const timetable::Programme programme = timetable::programme_of(instance, schedule);
  markup::Views periods;
  for (const auto& period : programme.periods) {
    markup::Views meetings;
    for (const auto& meeting : period.meetings)
      meetings.push_back(timetable::meeting_view(meeting));
    periods.push_back(
        {{"period", periods.size() + 1}, {"when", period.when}, {"meetings", std::move(meetings)}});
  }
  markup::Views speakers;
  for (const auto& speaker : programme.speakers) {
    markup::Views talks;
    for (const auto& [talk, place] : speaker.talks)
      talks.push_back({{"number", index_of(talk)}, {"place", place}});
    speakers.push_back({{"name", speaker.name}, {"talks", std::move(talks)}});
  }
  return markup::framed({.title = programme.title, .stands_alone = true},
                        markup::render(timetable::web_files(), "programme.html",
                                       {{"title", programme.title},
                                        {"zone", programme.zone},
                                        {"periods", periods},
                                        {"has_speakers", !speakers.empty()},
                                        {"speakers", speakers}}));
}

std::string programme_text(const Instance& instance, const Schedule& schedule) {
  const timetable::Programme programme = timetable::programme_of(instance, schedule);
  std::string text = timetable::one_line(programme.title) + "\n";
  const auto add = [&](int indent, const std::string& line) {
    if (!line.empty()) text += std::string(indent, ' ') + timetable::one_line(line) + "\n";
  };
  if (!programme.zone.empty()) add(0, "Times are in " + programme.zone + ".");
  for (const auto& period : programme.periods) {
    text += "\n";
    add(0, period.when);
    for (const auto& meeting : period.meetings) {
      text += "\n";
      add(2, meeting.room + ": " + meeting.track);
      add(4, meeting.title);
      add(4, meeting.chairs);
      for (const auto& item : meeting.items) {
        add(4, item.time + "  " + item.title + (item.is_nominee ? " (best-paper nominee)" : ""));
        add(6 + static_cast<int>(item.time.size()), item.speakers);
      }
    }
  }
  if (!programme.speakers.empty()) text += "\nSpeakers\n\n";
  for (const auto& speaker : programme.speakers) {
    add(2, speaker.name);
    for (const auto& talk : speaker.talks) add(4, talk.second);
  }
  return text;
}

}  // namespace trackbench
