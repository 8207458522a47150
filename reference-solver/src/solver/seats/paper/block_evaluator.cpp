// Counts the missing seats and the violations of one block from scratch. Every hard rule that the
// paper's moves can violate concerns a single block, so a move needs to evaluate at most two
// blocks.
#include <algorithm>

#include "solver/seats/paper/session_grid.hpp"

namespace trackbench::solver::seats::paper {

BlockEvaluator::BlockEvaluator(const Instance& instance)
    : instance_(instance),
      persons_(instance.persons().size()),
      track_seen_in_visit_(instance.tracks().size()) {}

int BlockEvaluator::count_absence(int person, BlockId block) {
  if (instance_.is_available(PersonId(person), block)) return 0;
  return std::exchange(persons_[person].absent_in_visit, visit_) == visit_ ? 0 : 1;
}

int BlockEvaluator::count_session_violations(const SessionGrid::Entry& entry, int session,
                                             RoomId room, BlockId block) {
  int violations = instance_.may_use(entry.track, room) ? 0 : 1;
  if (std::exchange(track_seen_in_visit_[entry.track], visit_) == visit_) ++violations;
  for (const int person : {entry.chair, entry.organizer}) {
    if (person == none) {
      ++violations;
      continue;
    }
    violations += count_absence(person, block);
    PersonRecord& record = persons_[person];
    if (std::exchange(record.on_duty_in_visit, visit_) != visit_) record.duty = session;
    if (record.duty != session) ++violations;
  }
  return violations;
}

BlockEvaluator::Score BlockEvaluator::score(const SessionGrid& grid, BlockId block) {
  const InstanceData& data = instance_.data();
  const auto column =
      std::span(grid.cells).subspan(index_of(block) * data.rooms.size(), data.rooms.size());
  const int slots = instance_.slots(block);
  ++visit_;
  Score score;
  std::int64_t violations = 0;
  int with_nominees = 0;
  for (const RoomId room : data.rooms.ids()) {
    const int session = column[index_of(room)];
    if (session == none) continue;
    const SessionGrid::Entry& entry = grid.sessions[session];
    score.missing_seats +=
        std::max<Seats>(0, data.tracks[entry.track].attendance - data.rooms[room].capacity);
    violations += count_session_violations(entry, session, room, block);
    if (session == grid.first_session[index_of(entry.track)] &&
        !instance_.nominees_of(entry.track).empty()) {
      ++with_nominees;
    }
  }
  violations += std::max(0, with_nominees - instance_.best_paper_cap().value_or(with_nominees));

  for (int slot = 0, longest = instance_.max_slots(); slot < longest; ++slot) {
    ++slot_visit_;
    for (const int session : column) {
      const int talk = session == none ? none : grid.sessions[session].talks[slot];
      if (talk == none) continue;
      const int presenter = index_of(data.talks[TalkId(talk)].presenter);
      PersonRecord& record = persons_[presenter];
      violations += count_absence(presenter, block) + (slot >= slots ? 1 : 0);
      if (record.on_duty_in_visit == visit_ && record.duty != session) ++violations;
      if (std::exchange(record.speaking_in_slot, slot_visit_) == slot_visit_) ++score.violations;
    }
  }
  score.violations += violations * slots;
  return score;
}

}  // namespace trackbench::solver::seats::paper
