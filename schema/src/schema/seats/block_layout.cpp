// Completes a schedule of which only the blocks are decided. Without room lists, giving the largest
// room to the largest session, and so on down, minimises a block's missing seats. Slots are an edge
// colouring of the bipartite graph that has sessions on one side, presenters on the other, and an
// edge for each talk. By König's theorem, the colouring exists if no session and no presenter has
// more talks than the block has slots.

#include "schema/seats/block_layout.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace trackbench::schema::seats {
namespace {

/// For each presenter in a block, the sessions in which they speak.
using SessionsOfPersons = std::map<PersonId, std::set<Session*>>;

/// Assigns slots one talk at a time. If the session and the presenter have no free slot in common,
/// it swaps two slots along an alternating path, as in the proof of König's theorem.
class SlotColouring {
 public:
  SlotColouring(const Instance& instance, const SessionsOfPersons& visits, int slots)
      : instance_(instance), visits_(visits), slots_(slots) {}

  /// Returns false if the session or the presenter has no free slot.
  bool place(TalkId talk, Session& session) {
    const PersonId presenter = presenter_of(talk);
    int session_free = -1;
    int presenter_free = -1;
    for (int slot = 0; slot < slots_; ++slot) {
      const bool is_presenter_free = !speaks_in_.contains({presenter, slot});
      if (!session.talks[slot]) session_free = slot;
      if (is_presenter_free) presenter_free = slot;
      if (!session.talks[slot] && is_presenter_free) break;
    }
    if (session_free == -1 || presenter_free == -1) return false;
    swap_along_path(presenter, session_free, presenter_free);
    session.talks[session_free] = talk;
    speaks_in_[{presenter, session_free}] = &session;
    return true;
  }

 private:
  /// The talk's presenter who speaks in the most sessions of this block. No other presenter can
  /// cause a clash, unless several have further talks (see `talks_needing_slots`).
  PersonId presenter_of(TalkId talk) const {
    return *std::ranges::max_element(instance_.presenters_of(talk), {},
                                     [&](PersonId person) { return visits_.at(person).size(); });
  }

  /// Makes the presenter free in slot `wanted`, by swapping the slots `wanted` and `spare` in a
  /// chain of sessions.
  void swap_along_path(PersonId presenter, int wanted, int spare) {
    BlockSessions path;
    for (auto step = speaks_in_.find({presenter, wanted}); step != speaks_in_.end();) {
      path.push_back(step->second);
      const auto displaced = step->second->talks[spare];
      step = displaced ? speaks_in_.find({presenter_of(*displaced), wanted}) : speaks_in_.end();
    }
    for (Session* session : path) {
      for (const int slot : {wanted, spare}) {
        if (const auto talk = session->talks[slot]) speaks_in_.erase({presenter_of(*talk), slot});
      }
      std::swap(session->talks[wanted], session->talks[spare]);
    }
    for (Session* session : path) {
      for (const int slot : {wanted, spare}) {
        if (const auto talk = session->talks[slot])
          speaks_in_[{presenter_of(*talk), slot}] = session;
      }
    }
  }

  const Instance& instance_;
  const SessionsOfPersons& visits_;
  int slots_;
  std::map<std::pair<PersonId, int>, Session*> speaks_in_;
};

/// Puts each talk in its known slot, and the other talks in the first empty slots.
void place_known_slots(Session& session, int slots, const KnownSlots& known) {
  std::vector<TalkId> others;
  for (const auto talk : std::exchange(session.talks, decltype(session.talks)(slots))) {
    if (!talk) continue;
    const auto slot = known.find(*talk);
    if (slot != known.end() && slot->second < slots && !session.talks[slot->second]) {
      session.talks[slot->second] = talk;
    } else {
      others.push_back(*talk);
    }
  }
  std::size_t slot = 0;
  for (const TalkId talk : others) {
    while (slot < session.talks.size() && session.talks[slot]) ++slot;
    (slot < session.talks.size() ? session.talks[slot] : session.talks.emplace_back()) = talk;
  }
}

void colour_edges(const Instance& instance, const BlockSessions& sessions,
                  const SessionsOfPersons& visits, int slots) {
  SlotColouring colouring(instance, visits, slots);
  std::vector<std::pair<TalkId, Session*>> left_over;
  for (Session* session : sessions) {
    for (const auto talk : std::exchange(session->talks, decltype(session->talks)(slots))) {
      if (talk && !colouring.place(*talk, *session)) left_over.emplace_back(*talk, session);
    }
  }
  for (const auto& [talk, session] : left_over) {
    auto& talks = session->talks;
    const auto empty = std::find(talks.begin(), talks.begin() + slots, std::nullopt);
    (empty == talks.begin() + slots ? talks.emplace_back() : *empty) = talk;
  }
}

}  // namespace

Table<BlockId, BlockSessions> sessions_by_block(const Instance& instance,
                                                std::vector<Session>& sessions) {
  Table<BlockId, BlockSessions> by_block(instance.blocks().size());
  for (Session& session : sessions) by_block[session.block].push_back(&session);
  return by_block;
}

std::vector<RoomId> rooms_largest_first(const Instance& instance) {
  std::vector<RoomId> largest_first;
  for (const RoomId room : instance.rooms().ids()) largest_first.push_back(room);
  std::stable_sort(largest_first.begin(), largest_first.end(), [&](RoomId a, RoomId b) {
    return instance.rooms()[a].capacity > instance.rooms()[b].capacity;
  });
  return largest_first;
}

void give_rooms_by_size(const Instance& instance, BlockSessions sessions,
                        std::vector<RoomId> largest_first) {
  std::stable_partition(largest_first.begin(), largest_first.end(), [&](RoomId room) {
    return sessions.empty() || instance.is_open(room, sessions[0]->block);
  });
  std::stable_sort(sessions.begin(), sessions.end(), [&](const Session* a, const Session* b) {
    return series_of(instance, *a).attendance > series_of(instance, *b).attendance;
  });
  for (std::size_t rank = 0; rank < sessions.size(); ++rank) {
    sessions[rank]->room = largest_first[rank % largest_first.size()];
  }
}

Table<TalkId, bool> talks_needing_slots(const Instance& instance) {
  Table<PersonId, int> talks(instance.persons().size());
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) ++talks[person];
  }
  Table<TalkId, bool> needs(instance.talks().size());
  bool has_two_shared = false;
  for (const TalkId talk : instance.talks().ids()) {
    const auto shared = std::ranges::count_if(instance.presenters_of(talk),
                                              [&](PersonId person) { return talks[person] > 1; });
    needs[talk] = shared > 0;
    has_two_shared = has_two_shared || shared > 1;
  }
  return has_two_shared ? needs : Table<TalkId, bool>(instance.talks().size());
}

void give_slots(const Instance& instance, const BlockSessions& sessions, int slots,
                const KnownSlots& known) {
  if (known.empty()) {
    SessionsOfPersons visits;
    for (Session* session : sessions) {
      for (const auto talk : session->talks) {
        if (!talk) continue;
        for (const PersonId person : instance.presenters_of(*talk)) visits[person].insert(session);
      }
    }
    colour_edges(instance, sessions, visits, slots);
  } else {
    for (Session* session : sessions) place_known_slots(*session, slots, known);
  }
  for (Session* session : sessions) {
    while (!session->talks.empty() && !session->talks.back()) session->talks.pop_back();
  }
}

}  // namespace trackbench::schema::seats
