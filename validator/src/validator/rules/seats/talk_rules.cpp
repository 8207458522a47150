// The hard rules of `seats` on which session holds a talk, including those on best-paper nominees.
#include <algorithm>

#include <fmt/format.h>

#include "validator/rules/seats/rules.hpp"

namespace trackbench::validator::seats {
namespace {

void talk_once(const Check& check) {
  const TalkPlaces places(check);
  for (const TalkId talk : places.ids()) {
    if (places[talk].size() == 1) continue;
    const TrackId track = check.instance.talks()[talk].track;
    const std::vector<int> sessions = distinct(places[talk]);
    const auto in_place = [&](const Session& session) { return "in " + check.say.place(session); };
    const std::string fault = sessions.empty()
                                  ? "is in no session"
                                  : fmt::format("appears {} times: {}", places[talk].size(),
                                                check.list(sessions, in_place));
    check.violations.push_back(
        {.rule = Rule::TalkOnce,
         .message = fmt::format("{} of {} {}", check.say(talk), check.say(track), fault),
         .talk = talk,
         .track = track,
         .sessions = sessions});
  }
}

void talk_session(const Check& check) {
  if (check.instance.listed_sessions().empty()) return;
  const TalkPlaces places(check);
  for (const TalkId talk : places.ids()) {
    const std::optional<SessionId> wanted = check.instance.session_naming(talk);
    std::vector<int> others = distinct(places[talk]);
    std::erase_if(others, [&](int position) { return check.sessions[position].listed == wanted; });
    if (!wanted || others.empty()) continue;
    check.violations.push_back(
        {.rule = Rule::TalkSession,
         .message = fmt::format("{} must be in {} but sits in {}", check.say(talk),
                                check.say(*wanted), check.list(others, check.say)),
         .talk = talk,
         .track = check.instance.talks()[talk].track,
         .sessions = others,
         .listed = wanted});
  }
}

void best_papers_together(const Check& check) {
  const TalkPlaces places(check);
  for (const TrackId track : check.instance.tracks().ids()) {
    const auto nominees = check.instance.nominees_of(track);
    std::vector<int> sessions;
    for (const TalkId nominee : nominees) {
      sessions.insert(sessions.end(), places[nominee].begin(), places[nominee].end());
    }
    sessions = distinct(sessions);
    // A track's only nominee in two sessions violates `talk-once`, and not this rule.
    if (sessions.size() <= 1 || nominees.size() == 1) continue;
    const auto in_place = [&](const Session& session) { return "in " + check.say.place(session); };
    check.violations.push_back(
        {.rule = Rule::BestPapersTogether,
         .message = fmt::format("the nominees of {} ({}) must share one session, but sit {}",
                                check.say(track), check.say.list(nominees),
                                check.list(sessions, in_place)),
         .track = track,
         .sessions = sessions});
  }
}

void best_papers_parallel(const Check& check) {
  const auto cap = check.instance.best_paper_cap();
  if (!cap) return;
  const auto by_block = best_paper_sessions(check);
  for (const BlockId block : by_block.ids()) {
    const std::vector<int>& sessions = by_block[block];
    if (std::ssize(sessions) <= *cap) continue;
    const auto its_owner = [&](const Session& session) { return check.say.owner(session); };
    check.violations.push_back(
        {.rule = Rule::BestPapersParallel,
         .message = fmt::format("{} holds {} with nominees ({}), but the cap is {}",
                                check.say(block), counted(std::ssize(sessions), "session"),
                                check.list(sessions, its_owner), *cap),
         .block = block,
         .sessions = sessions});
  }
}

}  // namespace

Table<BlockId, std::vector<int>> best_paper_sessions(const Check& check) {
  const auto is_nominee = [&](auto talk) {
    return talk && check.instance.talks()[*talk].best_paper;
  };
  Table<BlockId, std::vector<int>> by_block(check.instance.blocks().size());
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    if (std::any_of(session.talks.begin(), session.talks.end(), is_nominee)) {
      by_block[session.block].push_back(position);
    }
  }
  return by_block;
}

void check_talk_rules(const Check& check) {
  for (const auto rule :
       {talk_once, talk_track, talk_session, best_papers_together, best_papers_parallel})
    rule(check);
}

}  // namespace trackbench::validator::seats
