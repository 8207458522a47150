#include "timetable/notes.hpp"
#include "base/text.hpp"

#include <set>

namespace trackbench::timetable::seats {

Notes notes_on(const Instance& instance, const Schedule& schedule, const Report& report) {
  Notes notes{.blocks = Table<BlockId, std::string>(instance.blocks().size()),
              .page_hint = "★ marks a best-paper nominee.",
              .terminal_legend = "* best-paper nominee   -N missing seats",
              .slot_times = Table<BlockId, std::vector<std::string>>(instance.blocks().size()),
              .objective_heading = "Missing seats"};
  const auto person = [&](std::optional<PersonId> id) {
    return id ? label_of(instance.persons()[*id]) : "(none)";
  };
  for (const Session& session : schedule.sessions) {
    const Seats missing = report.missing_seats_by_session[notes.sessions.size()];
    notes.sessions.push_back(
        {std::to_string(series_of(instance, session).attendance) + " attend",
         {{"Chair", person(session.chair)}, {"Organizer", person(session.organizer)}},
         missing > 0 ? counted(missing, "seat") + " short" : "",
         missing > 0 ? "-" + counted(missing, "seat") : "",
         session.listed
             ? heading_of("Session ", instance.listed_sessions()[*session.listed], report.problem)
             : ""});
  }
  for (const Talk& talk : instance.talks()) {
    std::string names = person(talk.presenter);
    std::set<PersonId> named = {talk.presenter};
    for (const PersonId other : talk.co_presenters) {
      if (named.insert(other).second) names += ", " + person(other);
    }
    notes.presenters.add(std::move(names));
  }
  for (const Room& room : instance.rooms()) notes.rooms.add(counted(room.capacity, "seat"));
  notes.figures.push_back(
      {{"heading", "Parallel best-paper pairs"}, {"value", report.parallel_best_paper_pairs}});
  return notes;
}

}  // namespace trackbench::timetable::seats
