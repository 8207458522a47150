// Lists the sessions that each track may have within a scope. A pair of tracks or talks with one
// fixed member becomes a cost of the other member alone. The cheapest choice of each talk and of
// each necessary session is then taken out as an unavoidable cost. For the whole instance, that is
// the counting bound.
#include "solver/preferences/sat/choices.hpp"

#include <algorithm>

namespace trackbench::solver::preferences::sat {

CostTables::CostTables(Instance its_instance, std::optional<ChangeCosts> its_changes)
    : instance(std::move(its_instance)),
      changes(std::move(its_changes)),
      talk_blocks(instance.talks().size()),
      track_pairs(costly_track_pairs(instance)),
      talk_pairs(costly_talk_pairs(instance)) {
  for (const TalkId talk : instance.talks().ids()) {
    for (const BlockId block : instance.blocks().ids()) {
      const bool moves = changes && changes->places[talk] && changes->places[talk]->block != block;
      talk_blocks[talk].add(talk_block_cost(instance, talk, block) + (moves ? changes->move : 0));
    }
  }
}

Choices::Choices(const CostTables& tables, const Scope& scope)
    : tracks(tables.instance.tracks().size()), talks(tables.instance.talks().size()) {
  list_sessions(tables, scope);
  price_sessions(tables);
  price_talks(tables);
}

void Choices::list_sessions(const CostTables& tables, const Scope& scope) {
  const Instance& instance = tables.instance;
  const Neighbourhood* const part = scope.neighbourhood;
  const auto is_free = [&](TrackId track, BlockId block) {
    return part == nullptr || (part->is_free_track[track] && part->is_free_block[block]);
  };
  const int blocks = instance.blocks().size();
  Table<BlockId, Table<RoomId, bool>> is_taken(blocks,
                                               Table<RoomId, bool>(instance.rooms().size()));
  std::map<std::pair<TrackId, BlockId>, int> freed;
  for (const Session& session :
       part != nullptr ? part->base.sessions : std::span<const Session>()) {
    OfTrack& track = tracks[session.track];
    if (is_free(session.track, session.block)) {
      track.parallel = std::max(track.parallel, ++freed[{session.track, session.block}]);
      continue;
    }
    is_taken[session.block][session.room] = true;
    track.sessions.push_back({session.block, &session, {{session.room, 0}}});
    for (auto slot = static_cast<int>(session.talks.size()) - 1; slot >= 0; --slot) {
      if (session.talks[slot]) talks[*session.talks[slot]] = {&session, slot};
    }
  }
  for (const TrackId id : instance.tracks().ids()) {
    OfTrack& track = tracks[id];
    int free_talks = 0;
    int free_slots = 0;
    for (const TalkId talk : instance.talks_of(id)) {
      if (talks[talk].fixed != nullptr) continue;
      ++free_talks;
      free_slots += tables.length(talk);
    }
    track.is_free = free_talks > 0;
    if (track.is_free) {
      track.fewest_sessions = (free_slots - 1) / instance.max_slots() + 1;
      const int needed = std::max(track.parallel, (track.fewest_sessions - 1) / blocks + 1);
      track.parallel =
          std::min({needed + scope.spare_sessions[id], free_talks, instance.rooms().size()});
    }
    for (const BlockId block : instance.blocks().ids()) {
      if (!is_free(id, block) || (!track.is_free && !freed.contains({id, block}))) continue;
      Candidate session{block};
      for (const RoomId room : instance.rooms().ids()) {
        if (!is_taken[block][room]) session.rooms.emplace_back(room, 0);
      }
      track.sessions.insert(track.sessions.end(),
                            std::min<std::size_t>(track.parallel, session.rooms.size()), session);
    }
    std::ranges::stable_sort(track.sessions, {}, [](const Candidate& session) {
      return std::pair(session.block, session.rooms[0].first);
    });
  }
}

void Choices::price_sessions(const CostTables& tables) {
  for (const TrackId track : tracks.ids()) {
    for (Candidate& session : tracks[track].sessions) {
      for (auto& [room, cost] : session.rooms)
        cost = cell_cost(tables.instance, track, room, session.block);
    }
  }
  for (const TrackPair& pair : tables.track_pairs) {
    for_each_parallel_pair(tracks[pair.first].sessions, tracks[pair.second].sessions,
                           [&](Candidate& one, Candidate& other) {
                             if (one.fixed == nullptr && other.fixed == nullptr) return;
                             for (auto& [room, cost] : (one.fixed != nullptr ? other : one).rooms)
                               cost += pair.cost;
                           });
  }
  for (OfTrack& track : tracks) {
    std::optional<Objective> least;
    for (const Candidate& session : track.sessions) {
      if (session.fixed != nullptr) {
        unavoidable += session.rooms[0].second;
        continue;
      }
      for (const auto& [room, cost] : session.rooms) least = std::min(least.value_or(cost), cost);
    }
    track.least_cost = least.value_or(0);
    unavoidable += track.least_cost * track.fewest_sessions;
  }
}

void Choices::price_talks(const CostTables& tables) {
  const Instance& instance = tables.instance;
  for (const TalkId talk : talks.ids()) {
    if (const Session* const session = talks[talk].fixed) {
      unavoidable += tables.talk_blocks[talk][session->block];
    } else {
      talks[talk].block_costs = tables.talk_blocks[talk];
    }
  }
  for (const TalkPair& pair : tables.talk_pairs) {
    const Session* const one = talks[pair.first].fixed;
    const Session* const other = talks[pair.second].fixed;
    if (one != nullptr && other != nullptr) {
      unavoidable += one != other && one->block == other->block ? pair.block_cost : 0;
    } else if (one != nullptr) {
      talks[pair.second].block_costs[one->block] += pair.block_cost;
    } else if (other != nullptr) {
      talks[pair.first].block_costs[other->block] += pair.block_cost;
    }
  }
  for (const TalkId id : talks.ids()) {
    OfTalk& talk = talks[id];
    if (talk.fixed != nullptr) continue;
    std::optional<Objective> least;
    for (const Candidate& session : tracks[instance.talks()[id].track].sessions) {
      const Objective cost = talk.block_costs[session.block];
      if (session.fixed == nullptr && tables.length(id) <= instance.slots(session.block))
        least = std::min(least.value_or(cost), cost);
    }
    for (Objective& cost : talk.block_costs) cost -= least.value_or(0);
    unavoidable += least.value_or(0);
  }
}

}  // namespace trackbench::solver::preferences::sat
