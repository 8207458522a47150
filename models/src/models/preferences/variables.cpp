// The variables of the integer program for `preferences` with their costs, and an estimate of the
// program's size.
#include <algorithm>

#include "models/preferences/integer_program.hpp"

namespace trackbench::models::preferences {

using solver::preferences::cell_cost;
using solver::preferences::talk_block_cost;
using solver::preferences::talk_room_cost;

double IntegerProgram::nonzeros_at_most(const Instance& instance) {
  using enum PreferenceTerm;
  const Preferences& preferences = instance.preferences();
  const double rooms = std::max(1, instance.rooms().size());
  const double blocks = std::max(1, instance.blocks().size());
  const double cells = rooms * blocks;
  const double slots = instance.max_slots();
  // Listing this many pairs would take gigabytes, so use a cruder estimate.
  if (const double pairs = solver::preferences::pairs_at_most(instance); pairs > 5e6)
    return 20 * pairs * blocks;
  Table<TrackId, char> has_starts(instance.tracks().size());
  double nonzeros = 12 * cells * instance.tracks().size() + 4 * blocks * instance.talks().size();
  for (const TalkPair& pair : costly_talk_pairs(instance)) {
    const TrackId track = instance.talks()[pair.first].track;
    const TrackId other = instance.talks()[pair.second].track;
    if (pair.block_cost > 0) nonzeros += track == other ? 4 * cells : 3 * blocks;
    if (pair.slot_cost == 0) continue;
    nonzeros += 3 * blocks * slots;
    has_starts[track] = has_starts[other] = 1;
  }
  for (const TrackPair& pair : costly_track_pairs(instance)) {
    const auto parallel = [&](TrackId track) {
      return std::clamp(static_cast<double>(instance.talks_of(track).size()), 1.0, rooms);
    };
    nonzeros += 3 * blocks * parallel(pair.first) * parallel(pair.second);
  }
  for (const TrackId track : instance.tracks().ids()) {
    const auto talks = instance.talks_of(track);
    const bool has_order =
        std::ranges::any_of(talks, [&](TalkId talk) { return is_ordered(instance, talk); });
    for (const TalkId talk : talks) {
      nonzeros += 5 * cells;
      if (has_order || has_starts[track] != 0)
        nonzeros += cells * slots * (3 + 2 * preferences.talks[talk].slots + (has_order ? 20 : 0));
    }
  }
  // The term `symbols / 1e10` makes the size check refuse a model whose `Symbol` numbers, used or
  // not, would overflow 64 bits.
  const double symbols = cells * slots * instance.tracks().size() * instance.talks().size();
  return std::max({nonzeros + 10, cells * slots, symbols / 1e10});
}

IntegerProgram::IntegerProgram(Instance instance)
    : LinearModel("objective"),
      instance_(std::move(instance)),
      shapes_(instance_.tracks().size()),
      needs_slot_variables_(instance_.talks().size()) {
  for (const TalkPair& pair : talk_pairs_) {
    if (pair.slot_cost > 0)
      needs_slot_variables_[pair.first] = needs_slot_variables_[pair.second] = 1;
  }
  for (const TrackId track : instance_.tracks().ids()) {
    TrackShape& shape = shapes_[track];
    const int talks = static_cast<int>(instance_.talks_of(track).size());
    shape.parallel = std::min(rooms_, std::max(1, talks));
    for (const TalkId talk : instance_.talks_of(track)) {
      if (is_ordered(instance_, talk)) {
        needs_slot_variables_[talk] = 1;
        ++shape.ordered_talks;
        const int order = instance_.preferences().talks[talk].order;
        shape.last_number = std::max(shape.last_number, std::min(order, talks));
      }
      shape.has_starts = shape.has_starts || needs_slot_variables_[talk] != 0;
    }
  }
}

void IntegerProgram::list_variables(const VariableSink& sink) const {
  list_track_variables(sink);
  list_talk_variables(sink);
  list_slot_variables(sink);
  list_order_variables(sink);
}

void IntegerProgram::list_track_variables(const VariableSink& sink) const {
  using enum PreferenceTerm;
  const auto tracks = instance_.tracks().ids();
  for (const TrackId track : tracks) {
    for_cells([&](RoomId room, BlockId block) {
      sink({session_(track, room, block), cell_cost(instance_, track, room, block)});
    });
  }
  for (const TrackId track : tracks) {
    for (int block = 0; block < blocks_; ++block) {
      for (int more = 0; more < shapes_[track].parallel; ++more)
        sink({parallel_(track, block, more), more == 0 ? 0 : weight(ParallelTrack)});
    }
  }
  const auto for_each_track = [&](const SymbolFamily& family, int count, Objective cost) {
    for (const TrackId track : tracks) {
      for (int index = 0; index < count; ++index) sink({family(track, index), cost});
    }
  };
  if (weight(RoomsPerTrack) > 0) {
    for_each_track(home_, rooms_, 0);
    for_each_track(away_, rooms_, weight(RoomsPerTrack));
  }
  if (weight(ConsecutiveTrack) > 0) {
    for_each_track(opens_, blocks_, 0);
    for (const TrackId track : tracks) sink({broken_(track), weight(ConsecutiveTrack)});
  }
  for (int pair = 0; pair < track_pair_count_; ++pair) {
    for (int block = 0; block < blocks_; ++block) {
      for_session_pairs(track_pairs_[pair], [&](int first, int second) {
        sink({together_(pair, block, first, second), track_pairs_[pair].cost});
      });
    }
  }
}

void IntegerProgram::list_talk_variables(const VariableSink& sink) const {
  for (const TalkId talk : instance_.talks().ids()) {
    for_cells([&](RoomId room, BlockId block) {
      if (starts(talk, block) > 0)
        sink({talk_(talk, room, block), talk_room_cost(instance_, talk, room)});
    });
  }
  for (const TalkId talk : instance_.talks().ids()) {
    for (const BlockId block : instance_.blocks().ids()) {
      if (starts(talk, block) > 0)
        sink({given_(talk, block), talk_block_cost(instance_, talk, block)});
    }
  }
  for (int pair = 0; pair < talk_pair_count_; ++pair) {
    if (talk_pairs_[pair].block_cost > 0) sink({meet_(pair), talk_pairs_[pair].block_cost});
  }
}

void IntegerProgram::list_slot_variables(const VariableSink& sink) const {
  for (const TalkId talk : instance_.talks().ids()) {
    if (!shapes_[track_of(talk)].has_starts) continue;
    for_cells([&](RoomId room, BlockId block) {
      for (int slot = 0; slot < starts(talk, block); ++slot)
        sink({start_(talk, room, block, slot)});
    });
  }
  for (const TalkId talk : instance_.talks().ids()) {
    for (const BlockId block : instance_.blocks().ids()) {
      if (needs_slot_variables_[talk] == 0 || starts(talk, block) == 0) continue;
      for (int slot = 0; slot < instance_.slots(block); ++slot) sink({fills_(talk, block, slot)});
    }
  }
  for (int pair = 0; pair < talk_pair_count_; ++pair) {
    for (int slot = 0; slot < slots_ && talk_pairs_[pair].slot_cost > 0; ++slot)
      sink({overlap_(pair, slot), talk_pairs_[pair].slot_cost});
  }
}

void IntegerProgram::list_order_variables(const VariableSink& sink) const {
  const Objective cost = weight(PreferenceTerm::TalkOrder);
  const auto for_positions = [&](const auto& visit) {
    for (const TrackId track : instance_.tracks().ids()) {
      for (int position = 0; position < positions_ && shapes_[track].ordered_talks > 0;
           ++position) {
        if (position % slots_ < instance_.slots(BlockId(position / slots_ / rooms_)))
          visit(track, position);
      }
    }
  };
  for_positions([&](TrackId track, int position) { sink({begins_(track, position)}); });
  for_positions([&](TrackId track, int position) {
    for (int number = 1; number <= shapes_[track].last_number; ++number)
      sink({reached_(track, position, number)});
  });
  for (const TalkId talk : instance_.talks().ids()) {
    if (is_ordered(instance_, talk)) sink({misplaced_(talk), cost});
  }
  for (const TrackId track : instance_.tracks().ids()) {
    const int most = std::min(rooms_, shapes_[track].ordered_talks);
    for (const BlockId block : instance_.blocks().ids()) {
      for (int slot = 0; slot < instance_.slots(block); ++slot) {
        // `talk-order` charges each pair of a track's ordered talks that share a slot. A talk that
        // joins `earlier` others adds `earlier` pairs.
        for (int earlier = 1; earlier < most; ++earlier)
          sink({ordered_(track, block, slot, earlier), earlier * cost});
      }
    }
  }
}

}  // namespace trackbench::models::preferences
