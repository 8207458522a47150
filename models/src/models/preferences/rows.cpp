// The rows of the integer program for `preferences`. The rows on `session`, `talk` and `start`
// variables are the hard rules. Every other row forces a variable with a cost to 1 when its penalty
// is due. Minimisation keeps that variable at 0 otherwise.
#include <optional>

#include "models/preferences/integer_program.hpp"

namespace trackbench::models::preferences {

void IntegerProgram::list_rows(RowBuilder& row) const {
  for_cells([&](RoomId room, BlockId block) {
    for (const TrackId track : instance_.tracks().ids()) row.add(session_(track, room, block));
    row.at_most(1, room_clash_(room, block));
  });
  for (const TrackId track : instance_.tracks().ids()) {
    list_track_rows(track, row);
    for_cells([&](RoomId room, BlockId block) { list_session_rows(track, room, block, row); });
    if (shapes_[track].ordered_talks > 0) list_number_rows(track, row);
    if (shapes_[track].ordered_talks > 1 && rooms_ > 1) list_parallel_order_rows(track, row);
  }
  for (const TalkId talk : instance_.talks().ids()) list_talk_rows(talk, row);
  for (int number = 0; number < track_pair_count_; ++number) {
    const TrackPair& pair = track_pairs_[number];
    for (int block = 0; block < blocks_; ++block) {
      for_session_pairs(pair, [&](int first, int second) {
        row.add(parallel_(pair.first, block, first))
            .add(parallel_(pair.second, block, second))
            .add(together_(number, block, first, second), -1)
            .at_most(1, are_together_(number, block, first, second));
      });
    }
  }
  for (int number = 0; number < talk_pair_count_; ++number) list_conflict_rows(number, row);
}

void IntegerProgram::list_track_rows(TrackId track, RowBuilder& row) const {
  const int parallel = shapes_[track].parallel;
  int needed = 0;
  for (const TalkId talk : instance_.talks_of(track)) needed += length(talk);
  // This row is implied by the others, but its rounded right-hand side tightens the LP relaxation.
  for (const BlockId block : instance_.blocks().ids()) {
    for (int more = 0; more < parallel; ++more) row.add(parallel_(track, block, more));
  }
  row.at_least(needed == 0 ? 0 : (needed - 1) / std::max(1, slots_) + 1, enough_slots_(track));
  if (rooms_ == 0) return;
  for (int block = 0; block < blocks_; ++block) {
    for (int room = 0; room < rooms_; ++room) row.add(session_(track, room, block));
    for (int more = 0; more < parallel; ++more) row.add(parallel_(track, block, more), -1);
    row.equals(0, count_sessions_(track, block));
    for (int more = 1; more < parallel; ++more) {
      row.add(parallel_(track, block, more))
          .add(parallel_(track, block, more - 1), -1)
          .at_most(0, count_up_(track, block, more));
    }
  }
  if (weight(PreferenceTerm::RoomsPerTrack) > 0) {
    for (int room = 0; room < rooms_; ++room) row.add(home_(track, room));
    row.at_most(1, one_home_(track));
    for_cells([&](RoomId room, BlockId block) {
      row.add(session_(track, room, block))
          .add(home_(track, room), -1)
          .add(away_(track, room), -1)
          .at_most(0, uses_room_(track, room, block));
    });
  }
  if (weight(PreferenceTerm::ConsecutiveTrack) == 0) return;
  for (int block = 0; block < blocks_; ++block) row.add(opens_(track, block));
  row.at_most(1, one_opening_(track));
  for (int block = 0; block < blocks_; ++block) {
    row.add(parallel_(track, block, 0)).add(opens_(track, block), -1);
    if (block > 0) row.add(parallel_(track, block - 1, 0), -1).add(broken_(track), -1);
    row.at_most(0, run_(track, block));
  }
}

void IntegerProgram::add_starts_that_fill(TalkId talk, RoomId room, BlockId block, int slot,
                                          RowBuilder& row) const {
  const int end = std::min(slot + 1, starts(talk, block));
  for (int first = std::max(0, slot - length(talk) + 1); first < end; ++first)
    row.add(start_(talk, room, block, first));
}

void IntegerProgram::list_session_rows(TrackId track, RoomId room, BlockId block,
                                       RowBuilder& row) const {
  for (const TalkId talk : instance_.talks_of(track)) {
    if (starts(talk, block) > 0) row.add(talk_(talk, room, block), length(talk));
  }
  row.add(session_(track, room, block), -instance_.slots(block))
      .at_most(0, session_size_(track, room, block));
  for (int slot = 0; slot < instance_.slots(block) && shapes_[track].has_starts; ++slot) {
    for (const TalkId talk : instance_.talks_of(track))
      add_starts_that_fill(talk, room, block, slot, row);
    row.add(session_(track, room, block), -1).at_most(0, one_talk_(track, room, block, slot));
  }
}

void IntegerProgram::list_talk_rows(TalkId talk, RowBuilder& row) const {
  const TrackId track = track_of(talk);
  for (const BlockId block : instance_.blocks().ids()) {
    if (starts(talk, block) > 0) row.add(given_(talk, block));
  }
  row.equals(1, talk_once_(talk));
  for (const BlockId block : instance_.blocks().ids()) {
    if (starts(talk, block) == 0) continue;
    for (const RoomId room : instance_.rooms().ids()) row.add(talk_(talk, room, block));
    row.add(given_(talk, block), -1).equals(0, has_room_(talk, block));
    for (const RoomId room : instance_.rooms().ids()) {
      row.add(talk_(talk, room, block))
          .add(session_(track, room, block), -1)
          .at_most(0, in_session_(talk, room, block));
      if (!shapes_[track].has_starts) continue;
      for (int slot = 0; slot < starts(talk, block); ++slot)
        row.add(start_(talk, room, block, slot));
      row.add(talk_(talk, room, block), -1).equals(0, has_start_(talk, room, block));
    }
    for (int slot = 0; slot < instance_.slots(block) && needs_slot_variables_[talk] != 0; ++slot) {
      for (const RoomId room : instance_.rooms().ids())
        add_starts_that_fill(talk, room, block, slot, row);
      row.add(fills_(talk, block, slot), -1).equals(0, fills_slot_(talk, block, slot));
    }
  }
}

void IntegerProgram::list_conflict_rows(int number, RowBuilder& row) const {
  const TalkPair& pair = talk_pairs_[number];
  const bool may_share_session = track_of(pair.first) == track_of(pair.second);
  for (const BlockId block : instance_.blocks().ids()) {
    if (starts(pair.first, block) == 0 || starts(pair.second, block) == 0) continue;
    for (int room = 0; pair.block_cost > 0 && room < (may_share_session ? rooms_ : 1); ++room) {
      if (may_share_session) {
        row.add(talk_(pair.first, room, block)).add(talk_(pair.second, room, block), -1);
      } else {
        row.add(given_(pair.first, block));
      }
      row.add(given_(pair.second, block))
          .add(meet_(number), -1)
          .at_most(1, do_meet_(number, block, room));
    }
    for (int slot = 0; pair.slot_cost > 0 && slot < instance_.slots(block); ++slot) {
      row.add(fills_(pair.first, block, slot))
          .add(fills_(pair.second, block, slot))
          .add(overlap_(number, slot), -1)
          .at_most(1, do_overlap_(number, block, slot));
    }
  }
}

/// The rows for `talk-order`. reached[track, position, n] is 1 if at least n talks of the track
/// begin at or before the position. So a talk that begins at a position is the track's n-th if n is
/// reached there, but not at the previous position.
void IntegerProgram::list_number_rows(TrackId track, RowBuilder& row) const {
  std::optional<int> previous;
  for (int position = 0; position < positions_; ++position) {
    const auto block = BlockId(position / slots_ / rooms_);
    const int room = position / slots_ % rooms_;
    const int slot = position % slots_;
    if (slot >= instance_.slots(block)) continue;
    const Symbol begins = begins_(track, position);
    for (const TalkId talk : instance_.talks_of(track)) {
      if (slot < starts(talk, block)) row.add(start_(talk, room, block, slot));
    }
    row.add(begins, -1).equals(0, talk_begins_(track, position));
    // Adds `reached` of the previous position. Before the first position it is 0, so no term is
    // added.
    const auto add_before = [&](int number, int coefficient) -> RowBuilder& {
      return previous ? row.add(reached_(track, *previous, number), coefficient) : row;
    };
    for (int number = 1; number <= shapes_[track].last_number; ++number) {
      const Symbol now = reached_(track, position, number);
      const auto name = [&](int part) { return count_talks_(track, position, number, part); };
      add_before(number, -1).add(now).at_least(0, name(0));
      add_before(number, -1).add(now).add(begins, -1).at_most(0, name(1));
      if (number > 1) add_before(number - 1, -1).add(now).at_most(0, name(2));
      if (number > 1) add_before(number - 1, 1);
      row.add(begins).add(now, -1).at_most(number > 1 ? 1 : 0, name(3));
    }
    for (const TalkId talk : instance_.talks_of(track)) {
      if (!is_ordered(instance_, talk) || slot >= starts(talk, block)) continue;
      const int order = instance_.preferences().talks[talk].order;
      const bool can_be_met = order <= shapes_[track].last_number;
      const Symbol start = start_(talk, room, block, slot);
      if (can_be_met) row.add(reached_(track, position, order), -1);
      row.add(start).add(misplaced_(talk), -1).at_most(0, in_order_(talk, position, 0));
      if (can_be_met && previous)
        add_before(order, 1)
            .add(start)
            .add(misplaced_(talk), -1)
            .at_most(1, in_order_(talk, position, 1));
    }
    previous = position;
  }
}

void IntegerProgram::list_parallel_order_rows(TrackId track, RowBuilder& row) const {
  const int most = std::min(rooms_, shapes_[track].ordered_talks);
  for (const BlockId block : instance_.blocks().ids()) {
    for (int slot = 0; slot < instance_.slots(block); ++slot) {
      for (const TalkId talk : instance_.talks_of(track)) {
        if (is_ordered(instance_, talk) && starts(talk, block) > 0)
          row.add(fills_(talk, block, slot));
      }
      for (int earlier = 1; earlier < most; ++earlier)
        row.add(ordered_(track, block, slot, earlier), -1);
      row.at_most(1, count_ordered_(track, block, slot));
    }
  }
}

}  // namespace trackbench::models::preferences
