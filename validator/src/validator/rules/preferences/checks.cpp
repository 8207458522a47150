// The hard rules of `preferences`, the evaluation of its terms, and its part of the reports.
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "schema/preferences/data.hpp"
#include "validator/rules/common_rules.hpp"
#include "validator/rules/preferences/terms.hpp"

namespace trackbench::validator::preferences {
namespace {

/// How the talk violates `talk-once`, or an empty string. `places` is the talk's entry of
/// TalkPlaces.
std::string fault_of_talk(const Check& check, TalkId talk, std::span<const int> places) {
  const std::vector<int> sessions = distinct(places);
  if (sessions.empty()) return "is in no session";
  const std::string where = check.list(
      sessions, [&](const Session& session) { return "in " + check.say.place(session); });
  if (sessions.size() > 1) return fmt::format("is in {} sessions: {}", sessions.size(), where);
  const int required = check.instance.preferences().talks[talk].slots;
  if (std::ssize(places) != required)
    return fmt::format("fills {} {}, but needs exactly {}", counted(std::ssize(places), "slot"),
                       where, required);
  const auto& slots = check.sessions[sessions[0]].talks;
  const auto first = std::find(slots.begin(), slots.end(), talk);
  return std::count(first, first + required, talk) == required
             ? ""
             : "has a gap between its slots " + where;
}

void talk_once(const Check& check) {
  const TalkPlaces places(check);
  for (const TalkId talk : places.ids()) {
    if (places[talk].size() == 1 && check.instance.preferences().talks[talk].slots == 1) continue;
    const std::string fault = fault_of_talk(check, talk, places[talk]);
    if (fault.empty()) continue;
    const TrackId track = check.instance.talks()[talk].track;
    check.violations.push_back(
        {.rule = Rule::TalkOnce,
         .message = fmt::format("{} of {} {}", check.say(talk), check.say(track), fault),
         .talk = talk,
         .track = track,
         .sessions = distinct(places[talk])});
  }
}

}  // namespace

void check_sessions(const Check& check, Report& report) {
  for (const auto rule : {talk_once, session_size, room_clash, talk_track}) rule(check);
  // In the order of PreferenceTerm.
  constexpr std::array<void (*)(Tally&), preference_term_count> terms = {
      track_block,     track_room,     block_room,        similar_tracks,
      rooms_per_track, parallel_track, consecutive_track, time_zone,
      talk_order,      talk_block,     talk_room,         presenter_block,
      attendee_block,  chair_block,    presenter_slot,    attendee_slot};
  for (const PreferenceTerm term : IdRange<PreferenceTerm>(preference_term_count)) {
    Tally tally(check, term, report.causes);
    if (tally.preferences.weight(term) > 0) terms[index_of(term)](tally);
    report.terms.push_back(tally.finish());
  }
}

/// Shows the most expensive causes of each term. The JSON report has all of `report.causes`.
std::string costs_text(const Report& report, const Instance& instance,
                       const Schedule& /*schedule*/) {
  constexpr std::size_t max_shown = 20;
  std::string text;
  for (std::size_t position = 0; position < report.terms.size(); ++position) {
    const TermCost& term = report.terms[position];
    if (term.cost == 0) continue;
    text += fmt::format("{}: {} (weight {})\n", term.id, term.cost,
                        instance.preferences().weights[position]);
    std::vector<const Cause*> causes;
    for (const Cause& cause : report.causes) {
      if (cause.term == term.id && !cause.sessions.empty()) causes.push_back(&cause);
    }
    std::ranges::stable_sort(causes, std::greater(), &Cause::cost);
    causes.resize(std::min(causes.size(), max_shown));
    Objective rest = term.cost;
    for (const Cause* cause : causes) {
      text += fmt::format("{:>10}  {}\n", cause->cost, cause->message);
      rest -= cause->cost;
    }
    if (rest > 0) text += fmt::format("{:>10}  further causes; see --json\n", rest);
  }
  return text;
}

std::string verdict_ending(const Report& /*report*/) {
  return "";
}

void write_own_keys(JsonFileWriter& writer, const Report& report, const Instance& instance,
                    const Schedule& /*schedule*/) {
  writer.begin_rows("causes");
  for (const Cause& cause : report.causes) {
    Json row = {{"term", cause.term}, {"cost", cause.cost}, {"message", cause.message}};
    for (const TalkId talk : cause.talks) row["talks"].push_back(instance.talks()[talk].id);
    if (cause.person) row["person"] = instance.persons()[*cause.person].id;
    if (cause.block) row["block"] = instance.blocks()[*cause.block].id;
    row["sessions"] = cause.sessions;
    writer.row(row);
  }
  writer.end_rows();
}

Objective objective_ceiling(const Instance& instance) {
  return std::llround(std::ceil(schema::preferences::objective_ceiling(instance.data())));
}

}  // namespace trackbench::validator::preferences
