#include "timetable/grid.hpp"

#include <algorithm>

#include "schema/problems.hpp"
#include "validator/worded.hpp"

namespace trackbench::timetable {

Grid::Grid(const Instance& its_instance, const Schedule& its_schedule)
    : instance(its_instance),
      schedule(its_schedule),
      report(validator::validate_worded(its_instance, its_schedule, schema::Wording::By::Name)),
      notes(schema::for_problem(instance.problem(), &seats::notes_on, &preferences::notes_on)(
          instance, schedule, report)),
      violations_(its_schedule.sessions.size()) {
  constexpr int most_rooms_with_idle_ones = 24;
  Table<RoomId, bool> shown(instance.rooms().size(),
                            instance.rooms().size() <= most_rooms_with_idle_ones);
  for (int position = 0; position < std::ssize(schedule.sessions); ++position) {
    const Session& session = schedule.sessions[position];
    cells_[{session.room, session.block}].push_back(position);
    shown[session.room] = true;
  }
  for (const RoomId room : instance.rooms().ids()) {
    if (shown[room]) rooms_.push_back(room);
  }
  for (int position = 0; position < std::ssize(report.violations); ++position) {
    for (const int session : report.violations[position].sessions) {
      std::vector<int>& known = violations_[session];
      if (known.empty() || known.back() != position) known.push_back(position);
    }
  }
}

const std::vector<int>& Grid::sessions_in(RoomId room, BlockId block) const {
  static const std::vector<int> none;
  const auto found = cells_.find({room, block});
  return found == cells_.end() ? none : found->second;
}

std::string Grid::tracks_heading(const char* kind, const Session& session) const {
  std::string text;
  for (const TrackId track : series_of(instance, session).tracks)
    text +=
        (text.empty() ? "" : " + ") + heading_of(kind, instance.tracks()[track], report.problem);
  return text;
}

std::string Grid::when(BlockId block) const {
  std::string text = heading_of("Block ", instance.blocks()[block], report.problem);
  for (const std::string& part : {instance.blocks()[block].day, notes.blocks[block]}) {
    if (!part.empty()) text += ", " + part;
  }
  return text;
}

int Grid::slots_shown(const Session& session) const {
  int used = static_cast<int>(session.talks.size());
  while (used > 0 && !session.talks[used - 1]) --used;
  return std::max(used, instance.slots(session.block));
}

bool Grid::continues(const Session& session, int slot) const {
  return instance.data().preferences && slot > 0 && session.talks[slot] == session.talks[slot - 1];
}

std::vector<TermCauses> causes_by_term(const Report& report) {
  std::vector<TermCauses> terms;
  for (const TermCost& term : report.terms) {
    TermCauses own{term};
    for (const Cause& cause : report.causes) {
      if (cause.term == term.id) own.causes.push_back(&cause);
    }
    // A report lists only so many causes, and may sum up the others in a last one. That cause has
    // no session, and stays last.
    std::ranges::stable_sort(own.causes, std::greater(), [](const Cause* cause) {
      return std::pair(!cause->sessions.empty(), cause->cost);
    });
    if (!own.causes.empty()) terms.push_back(std::move(own));
  }
  std::ranges::stable_sort(terms, std::greater(), [](const auto& each) { return each.term.cost; });
  return terms;
}

int hue_of(TrackId track) {
  return static_cast<int>((205 + std::int64_t{index_of(track)} * 1375 / 10) % 360);
}

}  // namespace trackbench::timetable
