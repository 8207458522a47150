// Draws the staff (chairs and organizers) and each track's pools, and then gives every session of
// the hidden schedule a chair and an organizer from its pools.
//
// A person can serve only one session in a block, so each block is a bipartite matching problem
// between duties and persons, which is solved with augmenting paths. Where no path is found, a free
// person is added to the pool, or the chair organizes the session as well. Pools grow only in that
// case, so they stay close to the requested size.

#include <algorithm>

#include <fmt/format.h>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

/// A range of person numbers: either the guest chairs or the rest of the staff.
struct StaffGroup {
  int first;
  int size;

  /// A random member of the track's own part of the group. The members are divided among the tracks
  /// in rotation, so tracks share a member only if there are more tracks than members.
  int home_member(int track, int tracks, RandomStream& stream) const {
    if (size <= tracks) return first + track % size;
    return first + track + tracks * stream.below(divide_up(size - track, tracks));
  }
};

/// The group from which a track's chairs, or its organizers, are drawn.
StaffGroup group_for(const DraftInstance& draft, int track, bool is_chair) {
  return is_chair && draft.tracks[track].has_guest_chairs
             ? StaffGroup{0, draft.guests}
             : StaffGroup{draft.guests, draft.staff - draft.guests};
}

bool pool_has(const std::vector<int>& pool, int person) {
  return std::find(pool.begin(), pool.end(), person) != pool.end();
}

/// Sets the numbers of guests and of staff. Every parallel session needs a chair of its own.
void count_staff(DraftInstance& draft) {
  int parallel = 0;
  for (const std::vector<int>& sessions : draft.sessions_by_block()) {
    parallel = std::max(parallel, static_cast<int>(sessions.size()));
    const auto with_guests = std::ranges::count_if(sessions, [&](int session) {
      return draft.tracks[draft.sessions[session].track].has_guest_chairs;
    });
    draft.guests = std::max(draft.guests, static_cast<int>(with_guests));
  }
  const SettingValues& values = draft.values;
  if (values.is_given("staff") && values.is_given("staff_per_room")) {
    throw Refusal("staff and staff_per_room both set the size of the staff; leave one of them out");
  }
  const int needed = draft.guests + parallel;
  std::int64_t default_staff =
      draft.guests + values.decimal("staff_per_room")->rounded_of(draft.room_count());
  if (values.is_given("persons") && !values.is_given("staff_per_room")) {
    default_staff = std::max<std::int64_t>(
        needed, std::min<std::int64_t>(default_staff, *values.count("persons") / 2));
  }
  draft.staff = values.count("staff").value_or(static_cast<int>(default_staff));
  if (draft.staff < needed && draft.planting != Planting::None) {
    throw Refusal(
        fmt::format("{} parallel sessions need a staff of {}, but there are only {}; raise staff",
                    parallel, needed, draft.staff));
  }
  refuse_if_too_large({.persons = draft.staff, .blocks = draft.block_count()});
}

/// Each member of a pool comes from the track's own part of the StaffGroup or, with the probability
/// `staff_sharing`, from the whole group. Draws from the whole group are without replacement, so
/// all persons are used about equally often.
void draw_pools(DraftInstance& draft) {
  const Decimal mean_size = *draft.values.decimal("pool_size");
  const Decimal sharing = *draft.values.decimal("staff_sharing");
  constexpr std::int64_t most_members = 5'000'000;
  if (mean_size.of(draft.track_count()) > most_members) {
    throw Refusal(
        "the pools would make the instance file too large to read; lower pool_size or tracks");
  }
  RandomStream stream = draft.streams.of("pools", {draft.track_count(), draft.staff});
  std::vector<int> unused_guests;
  std::vector<int> unused_staff;
  const auto fill_pool = [&](std::vector<int>& pool, int track, StaffGroup group) {
    std::vector<int>& unused = group.first < draft.guests ? unused_guests : unused_staff;
    const auto size = stream.round_randomly(mean_size);
    for (std::int64_t tries = 0; tries < 4 * size && std::ssize(pool) < size; ++tries) {
      int person = group.home_member(track, draft.track_count(), stream);
      if (stream.chance(sharing)) {
        if (unused.empty()) unused = stream.permutation(group.size);
        person = group.first + unused.back();
        unused.pop_back();
      }
      if (!pool_has(pool, person)) pool.push_back(person);
    }
  };
  for (int track = 0; track < draft.track_count(); ++track) {
    fill_pool(draft.tracks[track].chairs, track, group_for(draft, track, true));
    fill_pool(draft.tracks[track].organizers, track, group_for(draft, track, false));
  }
  draft.track_of_staff.assign(draft.staff, none);
  for (int track = draft.track_count() - 1; track >= 0; --track) {
    for (const auto* pool : {&draft.tracks[track].chairs, &draft.tracks[track].organizers}) {
      for (const int person : *pool) draft.track_of_staff[person] = track;
    }
  }
}

/// Gives half of the listed sessions their own pools, of up to two persons each.
void draw_listed_pools(DraftInstance& draft) {
  RandomStream stream = draft.streams.of("own pools", {draft.staff});
  for (DraftSession& session : draft.sessions) {
    if (!session.listed || !stream.chance(percent(50))) continue;
    for (std::vector<int>* pool : {&session.listed->chairs, &session.listed->organizers}) {
      while (pool->size() < 2)
        pool->push_back(draft.guests + stream.below(draft.staff - draft.guests));
    }
  }
}

/// Assigns chairs and organizers to the sessions of one block.
class StaffMatcher {
 public:
  StaffMatcher(DraftInstance& draft, RandomStream& stream)
      : draft_(draft),
        stream_(stream),
        duty_of_(draft.staff),
        visited_(draft.staff),
        random_order_(stream.permutation(draft.staff)) {}

  /// Chairs are matched first. `Planting::DataFirst` tries the persons who are present in the block
  /// before those whose absence would have to be removed.
  void assign_block(std::vector<int> sessions) {
    stream_.shuffle(sessions);
    if (draft_.planting == Planting::DataFirst) match_present(sessions, true);
    for (const int session : sessions) {
      if (draft_.sessions[session].chair == none && !match({session, true}))
        add_to_pool({session, true});
    }
    if (draft_.planting == Planting::DataFirst) match_present(sessions, false);
    for (const int session : sessions) {
      if (draft_.sessions[session].organizer == none) match({session, false});
    }
    // Where no organizer was found, the pool gains a free person or the chair takes both roles.
    const Decimal sharing = *draft_.values.decimal("staff_sharing");
    for (const int session : sessions) {
      DraftSession& drafted = draft_.sessions[session];
      if (drafted.organizer != none) continue;
      std::vector<int>& pool = pool_of({session, false});
      if (!pool_has(pool, drafted.chair)) {
        if (stream_.chance(sharing) && add_to_pool({session, false})) continue;
        pool.push_back(drafted.chair);
      }
      drafted.organizer = drafted.chair;
    }
  }

 private:
  /// The job of chairing, or of organizing, one session.
  struct Duty {
    int session = none;
    bool is_chair = false;
  };

  /// Fills as many duties of one kind as it can with persons who are present in the block.
  void match_present(const std::vector<int>& sessions, bool is_chair) {
    for (const int session : sessions) {
      DraftSession& drafted = draft_.sessions[session];
      required_block_ = drafted.block;
      if (!match({session, is_chair}) && !is_chair &&
          pool_has(pool_of({session, false}), drafted.chair))
        drafted.organizer = drafted.chair;
    }
    required_block_ = none;
  }

  std::vector<int>& pool_of(Duty duty) {
    if (auto& listed = draft_.sessions[duty.session].listed; listed && !listed->chairs.empty())
      return duty.is_chair ? listed->chairs : listed->organizers;
    DraftTrack& track = draft_.tracks[draft_.sessions[duty.session].track];
    return duty.is_chair ? track.chairs : track.organizers;
  }

  bool may_serve(int person) const {
    return required_block_ == none || !draft_.is_absent(person, required_block_);
  }

  /// Whether the person both chairs and organizes a session. An augmenting path must not move them,
  /// since it would refill only one of the two duties.
  bool has_both_roles(int person) const {
    const DraftSession& session = draft_.sessions[duty_of_[person].session];
    return session.chair == session.organizer && draft_.planting == Planting::DataFirst;
  }

  bool assign(Duty duty, int person) {
    DraftSession& session = draft_.sessions[duty.session];
    (duty.is_chair ? session.chair : session.organizer) = person;
    duty_of_[person] = duty;
    return true;
  }

  bool match(Duty duty) {
    // Limiting each search keeps the total time linear in the number of sessions.
    steps_left_ = 200;
    ++search_;
    return augment(duty);
  }

  /// Gives the duty to a free member of its pool, or to a member whose current duty can in turn be
  /// given to someone else. Returns whether it succeeded.
  bool augment(Duty duty) {
    const std::vector<int>& pool = pool_of(duty);
    const int start = stream_.below(std::ssize(pool));
    const auto member = [&](std::size_t index) { return pool[(start + index) % pool.size()]; };
    for (std::size_t index = 0; index < pool.size(); ++index) {
      if (duty_of_[member(index)].session == none && may_serve(member(index)))
        return assign(duty, member(index));
    }
    for (std::size_t index = 0; index < pool.size() && steps_left_ > 0; ++index) {
      const int person = member(index);
      if (visited_[person] == search_ || !may_serve(person) || has_both_roles(person)) continue;
      visited_[person] = search_;
      --steps_left_;
      if (augment(duty_of_[person])) return assign(duty, person);
    }
    return false;
  }

  /// Adds a free person to the pool and gives them the duty. This always succeeds for a chair,
  /// because chairs are assigned first and no block has more sessions than there are staff.
  bool add_to_pool(Duty duty) {
    const StaffGroup group = group_for(draft_, draft_.sessions[duty.session].track, duty.is_chair);
    int& next = group.first < draft_.guests ? next_guest_ : next_regular_;
    for (; next < draft_.staff; ++next) {
      const int person = random_order_[next];
      if (person < group.first || person >= group.first + group.size) continue;
      if (duty_of_[person].session != none) continue;
      pool_of(duty).push_back(person);
      return assign(duty, person);
    }
    return false;
  }

  DraftInstance& draft_;
  RandomStream& stream_;
  std::vector<Duty> duty_of_;      ///< For each person, their duty in this block.
  std::vector<int> visited_;       ///< For each person, the last search that reached them.
  std::vector<int> random_order_;  ///< The order in which persons are tried for `add_to_pool`.
  int next_guest_ = 0;
  int next_regular_ = 0;
  int search_ = 0;             ///< The number of the current search for an augmenting path.
  int required_block_ = none;  ///< If set, only persons who are present in this block may serve.
  int steps_left_ = 0;
};

}  // namespace

void draw_staff(DraftInstance& draft) {
  count_staff(draft);
  draw_pools(draft);
  if (draft.planting != Planting::ScheduleFirst) draw_listed_pools(draft);
}

void assign_staff(DraftInstance& draft) {
  if (draft.planting == Planting::DataFirst) draw_tentative_absences(draft, draft.staff);
  RandomStream stream = draft.streams.of("duties", {draft.track_count(), draft.staff});
  for (const std::vector<int>& sessions : draft.sessions_by_block()) {
    StaffMatcher(draft, stream).assign_block(sessions);
  }
}

}  // namespace trackbench::generator::seats
