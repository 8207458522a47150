// Turns some sessions of the hidden schedule into listed sessions, which the instance describes
// individually, and some into joint sessions of two tracks. A listed session has its own
// attendance, which must be chosen so that the schedule still attains the seating bound. There are
// two ways.
//
// With `Planting::ScheduleFirst`, the listed sessions of a block exchange both attendance and room,
// so the block has the same pairs of attendance and capacity as before. This reveals which sessions
// are parallel. With any other `Planting`, the attendance is therefore drawn from the range of the
// sessions in the same room, which keeps the sessions paired with the rooms in order of size.
//
// Tracks with guest chairs get no listed sessions.

#include <algorithm>
#include <iterator>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

bool may_list(const DraftInstance& draft, int track) {
  return !draft.tracks[track].has_guest_chairs;
}

/// Gives the later half of one of the host's sessions to the partner track, in a block where the
/// partner has no session. Returns whether there was such a session.
bool make_joint(DraftInstance& draft, int host, int partner, RandomStream& stream) {
  std::vector<int> sessions = draft.tracks[host].sessions;
  stream.shuffle(sessions);
  for (const int number : sessions) {
    DraftSession& session = draft.sessions[number];
    const auto is_parallel = [&](int other) {
      return draft.sessions[other].block == session.block;
    };
    if (session.talks < 2 || std::ranges::any_of(draft.tracks[partner].sessions, is_parallel))
      continue;
    session.listed = {draft.tracks[host].attendance, partner, session.talks / 2};
    return true;
  }
  return false;
}

/// Pairs up the share `joint_sessions` of the tracks, and gives each pair one joint session.
void make_joint_sessions(DraftInstance& draft) {
  constexpr std::ptrdiff_t most_tries = 50;
  RandomStream stream = draft.streams.of("joint sessions", {draft.track_count()});
  std::vector<int> unpaired = stream.permutation(draft.track_count());
  std::erase_if(unpaired, [&](int track) { return !may_list(draft, track); });
  std::int64_t wanted =
      divide_up(draft.values.decimal("joint_sessions")->rounded_of(std::ssize(unpaired)), 2);
  while (wanted > 0 && unpaired.size() > 1) {
    const int track = unpaired.back();
    unpaired.pop_back();
    const auto last = unpaired.rbegin() + std::min(most_tries, std::ssize(unpaired));
    const auto other = std::find_if(unpaired.rbegin(), last, [&](int candidate) {
      return make_joint(draft, track, candidate, stream) ||
             make_joint(draft, candidate, track, stream);
    });
    if (other == last) continue;
    unpaired.erase(std::next(other).base());
    --wanted;
  }
}

/// Lists the share `own_sessions` of the sessions. With `Planting::ScheduleFirst` they are chosen
/// in pairs from one block, so that each has another to exchange its attendance with.
void list_single_track_sessions(DraftInstance& draft) {
  RandomStream stream = draft.streams.of("own sessions", {std::ssize(draft.sessions)});
  const std::int64_t wanted =
      draft.values.decimal("own_sessions")->rounded_of(std::ssize(draft.sessions));
  // For each block, a session that has no pair yet.
  std::vector<int> waiting(draft.block_count(), none);
  std::vector<int> chosen;
  for (const int number : stream.permutation(static_cast<int>(draft.sessions.size()))) {
    const DraftSession& session = draft.sessions[number];
    if (session.listed || !may_list(draft, session.track)) continue;
    if (draft.planting != Planting::ScheduleFirst) {
      chosen.push_back(number);
      continue;
    }
    int& other = waiting[session.block];
    if (other != none) chosen.insert(chosen.end(), {other, number});
    other = other == none ? number : none;
  }
  std::ranges::copy_if(waiting, std::back_inserter(chosen),
                       [](int number) { return number != none; });
  chosen.resize(std::min(wanted, std::int64_t{std::ssize(chosen)}));
  for (const int number : chosen) {
    DraftSession& session = draft.sessions[number];
    session.listed = ListedData{draft.tracks[session.track].attendance};
  }
}

/// Rotates attendance and room among the listed sessions of one block. The joint sessions then take
/// the largest of these attendances.
void exchange_attendance(DraftInstance& draft, std::vector<int> sessions) {
  std::erase_if(sessions, [&](int number) { return !draft.sessions[number].listed; });
  const auto exchange_pair = [&](int a, int b) {
    std::swap(draft.sessions[a].room, draft.sessions[b].room);
    std::swap(draft.sessions[a].listed->attendance, draft.sessions[b].listed->attendance);
  };
  for (std::size_t next = 1; next < sessions.size(); ++next)
    exchange_pair(sessions[next - 1], sessions[next]);
  const auto end_of_joint =
      std::stable_partition(sessions.begin(), sessions.end(),
                            [&](int number) { return draft.sessions[number].is_joint(); });
  for (auto joint = sessions.begin(); joint != end_of_joint; ++joint) {
    exchange_pair(*joint, *std::ranges::max_element(joint, sessions.end(), {}, [&](int number) {
      return draft.sessions[number].listed->attendance;
    }));
  }
}

/// Draws each listed session's attendance between the lowest and the highest attendance of the
/// sessions in its room.
void draw_listed_attendance(DraftInstance& draft) {
  std::vector<std::pair<Seats, Seats>> range_of_room(draft.room_count(), {INT64_MAX, 0});
  for (const DraftSession& session : draft.sessions) {
    auto& [least, most] = range_of_room[session.room];
    least = std::min(least, draft.tracks[session.track].attendance);
    most = std::max(most, draft.tracks[session.track].attendance);
  }
  RandomStream stream = draft.streams.of("own attendance", {std::ssize(draft.sessions)});
  for (DraftSession& session : draft.sessions) {
    const auto [least, most] = range_of_room[session.room];
    if (session.listed) session.listed->attendance = stream.between(least, most);
  }
}

}  // namespace

void choose_listed_sessions(DraftInstance& draft) {
  make_joint_sessions(draft);
  list_single_track_sessions(draft);
  if (draft.planting != Planting::ScheduleFirst) return draw_listed_attendance(draft);
  for (const std::vector<int>& sessions : draft.sessions_by_block())
    exchange_attendance(draft, sessions);
}

void complete_listed_sessions(DraftInstance& draft) {
  RandomStream stream = draft.streams.of("listed sessions", {std::ssize(draft.sessions)});
  const auto other_staff = [&] { return draft.guests + stream.below(draft.staff - draft.guests); };
  for (DraftSession& session : draft.sessions) {
    if (!session.listed) continue;
    ListedData& listed = *session.listed;
    // With any other `Planting`, `draw_staff` has drawn these pools already.
    if (draft.planting == Planting::ScheduleFirst && stream.chance(percent(50))) {
      listed.chairs = {session.chair, other_staff()};
      listed.organizers = {session.organizer, other_staff()};
    }
    // The partner's room list was drawn without this session, and must allow its room too.
    if (session.is_joint() && !draft.tracks[listed.partner].rooms.empty())
      draft.tracks[listed.partner].rooms.push_back(session.room);
    if (stream.chance(*draft.values.decimal("room_lists"))) {
      listed.rooms = {session.room};
      while (std::ssize(listed.rooms) < room_list_length(draft))
        listed.rooms.push_back(stream.below(draft.room_count()));
    }
    // A listed session names its nominees, or else one random talk.
    for (int talk = session.first_talk; talk < session.first_talk + session.talks; ++talk) {
      if (draft.talks[talk].is_nominee) listed.talks.push_back(talk);
    }
    if (listed.talks.empty()) listed.talks = {session.first_talk + stream.below(session.talks)};
  }
}

}  // namespace trackbench::generator::seats
