// Closes rooms in some blocks without spoiling the hidden schedule. Each closure starts as a dummy
// session, a placeholder, which gets a block and a room like any other. The placeholder is then
// removed and its cell is closed. The remaining sessions are still paired with the remaining cells
// in order of size, so a schedule that attained the seating bound still does. A placeholder copies
// the attendance of a random session, so large rooms close as often as small ones.

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {

void add_closure_placeholders(DraftInstance& draft) {
  const Decimal share = *draft.values.decimal("closed_rooms");
  if (share.millionths == 0) return;
  std::vector<Seats> attendance;  // One entry for each session.
  for (const DraftTrack& track : draft.tracks)
    attendance.insert(attendance.end(), divide_up(track.size, *draft.values.count("slots")),
                      track.attendance);
  const std::int64_t open = Decimal::one - share.millionths;
  // Round up, unless the number of rooms is given: then an extra closure might not fit.
  const std::int64_t rounding = draft.values.count("rooms") ? 0 : open - 1;
  const std::int64_t count = (std::ssize(attendance) * share.millionths + rounding) / open;
  RandomStream stream = draft.streams.of("closures", {draft.track_count()});
  for (std::int64_t made = 0; made < count; ++made) {
    draft.tracks.push_back({.size = 1,
                            .attendance = attendance[stream.below(std::ssize(attendance))],
                            .is_placeholder = true});
  }
}

void close_rooms(DraftInstance& draft) {
  draft.closures.resize(draft.room_count());
  for (; draft.tracks.back().is_placeholder; draft.tracks.pop_back()) {
    draft.closures[draft.sessions.back().room].push_back(draft.sessions.back().block);
    draft.sessions.pop_back();
    draft.talks.pop_back();
  }
}

}  // namespace trackbench::generator::seats
