// Puts a conflict into words for the user. `part` is always the instance cut down to the conflict.
#include <fmt/format.h>

#include "proofs/seats/infeasibility.hpp"
#include "schema/wording.hpp"

namespace trackbench::proofs::seats {
namespace {

/// A longer list is cut short, and ends with a count. The certificate has the whole list.
constexpr std::size_t max_lines = 40;

/// "chaired by …, and organized by …", and on a further line its rooms.
std::string staff_and_rooms(const Instance& part, const Series& series) {
  const schema::Wording say(part);
  const auto pool = [&](const std::vector<PersonId>& persons) {
    if (persons.empty()) return std::string("nobody (the pool is empty)");
    return (persons.size() > 1 ? "one of " : "") + say.list(persons);
  };
  return fmt::format(
      "chaired by {}, and organized by {}.\n{}", pool(series.chairs), pool(series.organizers),
      series.rooms.empty() ? "" : "    It may only use " + say.list(series.rooms) + ".\n");
}

/// Names all of the session's tracks, including those that are not in the conflict.
std::string session_facts(const Instance& instance, const Instance& part, SessionId id) {
  const ListedSession& session = part.listed_sessions()[id];
  const Series& whole =
      instance.series()[instance.series_id({}, instance.find_session(session.id))];
  const schema::Wording say(part);
  return fmt::format(
      "  - {} is a {}session of {}, {}{}", say(id), whole.tracks.size() > 1 ? "joint " : "",
      schema::Wording(instance).list(whole.tracks),
      staff_and_rooms(part, part.series()[part.series_id({}, id)]),
      session.talks.empty() ? "" : "    It must hold " + say.list(session.talks) + ".\n");
}

std::string track_facts(const Instance& part, TrackId track) {
  const schema::Wording say(part);
  const Series& plain = part.series()[part.series_id(track)];
  const bool is_mixed = part.series_of(track).size() > 1;
  std::string text =
      is_mixed && plain.sessions == 0
          ? fmt::format("  - {} has only listed sessions.\n", say(track))
          : fmt::format("  - {} needs {}{}, each {}", say(track),
                        counted(plain.sessions, "session"),
                        is_mixed ? " beside its listed ones" : "", staff_and_rooms(part, plain));
  std::vector<std::string> nominees;
  std::vector<std::string> others;
  for (const TalkId id : part.talks_of(track)) {
    const Talk& talk = part.talks()[id];
    (talk.best_paper ? nominees : others)
        .push_back(say(id) + " by " + say.list(part.presenters_of(id)));
  }
  if (nominees.size() == 1) text += fmt::format("    It has the nominee {}.\n", nominees[0]);
  if (nominees.size() > 1) {
    text +=
        fmt::format("    Its nominees must share a session: {}.\n", listed(nominees, max_lines));
  }
  if (!others.empty()) text += fmt::format("    It has {}.\n", listed(others, max_lines));
  return text;
}

std::string first_lines(const std::vector<std::string>& lines, std::string_view noun) {
  std::string text;
  for (std::size_t line = 0; line < std::min(lines.size(), max_lines); ++line) text += lines[line];
  if (lines.size() > max_lines) {
    text += fmt::format("  - … and {} more {}.\n", lines.size() - max_lines, noun);
  }
  return text;
}

std::string conference_facts(const Instance& part) {
  int fewest_slots = part.max_slots();
  for (const BlockId block : part.blocks().ids()) {
    fewest_slots = std::min(fewest_slots, part.slots(block));
  }
  return fmt::format("  - The conference has {} and {} of {}{}{}.\n",
                     counted(part.rooms().size(), "room"), counted(part.blocks().size(), "block"),
                     fewest_slots < part.max_slots() ? fmt::format("{} to ", fewest_slots) : "",
                     counted(part.max_slots(), "slot"),
                     part.best_paper_cap()
                         ? fmt::format(", with at most {} with nominees in a block",
                                       counted(*part.best_paper_cap(), "session"))
                         : "");
}

}  // namespace

std::string explain(const Instance& instance, const ShrunkConflict& shrunk) {
  const Instance part = conflict_instance(instance, shrunk.conflict);
  const schema::Wording say(part);
  // The headline must be true of the whole instance, so it is derived from the conflict's tracks
  // with all their talks and absences.
  const ReducedProblem problem(
      conflict_instance(instance, whole_tracks(instance, shrunk.conflict.tracks)));
  Bounds bounds(problem);
  bounds.add_flow_bound({});
  const std::string headline =
      bounds.infeasibility() ? bounds.infeasibility()->reason
                             : fmt::format("{} cannot be scheduled{}",
                                           schema::Wording(instance).list(shrunk.conflict.tracks),
                                           part.tracks().size() > 1 ? " together" : "");

  std::vector<std::string> tracks;
  for (const TrackId track : part.tracks().ids()) tracks.push_back(track_facts(part, track));
  std::vector<std::string> sessions;
  for (const SessionId session : part.listed_sessions().ids())
    sessions.push_back(session_facts(instance, part, session));
  std::vector<std::string> closures;
  for (const RoomId room : part.rooms().ids()) {
    const std::vector<BlockId>& blocks = part.rooms()[room].unavailable;
    if (!blocks.empty())
      closures.push_back(fmt::format("  - {} is closed in {}.\n", say(room), say.list(blocks)));
  }
  std::vector<std::string> absences;
  for (const PersonId person : part.persons().ids()) {
    const std::vector<BlockId>& blocks = part.persons()[person].unavailable;
    if (blocks.empty()) continue;
    absences.push_back(
        fmt::format("  - {} is unavailable in {}.\n", say(person), say.list(blocks)));
  }
  return fmt::format(
      "{}.\nThese facts alone rule out a schedule:\n{}{}{}{}", headline,
      first_lines(tracks, "tracks") + first_lines(sessions, "sessions"),
      first_lines(absences, "persons") + first_lines(closures, "rooms"), conference_facts(part),
      shrunk.is_minimal
          ? fmt::format(
                "Without any one of these tracks, talks{}, the rest of them can be scheduled.",
                closures.empty() ? " or absences" : ", absences or closures")
          : "Time ran out, so some of them may not be needed for that.");
}

}  // namespace trackbench::proofs::seats
