// Pools are drawn first. Each block's duties are then matched to them, and a pool grows only where
// no matching is found, so pools stay close to the size that was asked for.

#include <algorithm>

#include <fmt/format.h>

#include "generator/seats/parts/plan.hpp"

namespace trackbench::generator::seats {
namespace {

/// The guests, or the other staff.
struct Crew {
  int first;
  int size;

  /// Tracks take turns at the members, so that each has its own where there are enough.
  int own_member(int track, int tracks, Stream& stream) const {
    if (size <= tracks) return first + track % size;
    return first + track + tracks * stream.below(divide_up(size - track, tracks));
  }
};

Crew crew_for(const HiddenPlan& plan, int track, bool is_chair) {
  return is_chair && plan.tracks[track].has_guest_chairs
             ? Crew{0, plan.guests}
             : Crew{plan.guests, plan.staff - plan.guests};
}

bool pool_has(const std::vector<int>& pool, int person) {
  return std::find(pool.begin(), pool.end(), person) != pool.end();
}

void count_staff(HiddenPlan& plan) {
  int busiest = 0;
  for (const std::vector<int>& sessions : plan.sessions_by_block()) {
    busiest = std::max(busiest, static_cast<int>(sessions.size()));
    const auto hosted = std::count_if(sessions.begin(), sessions.end(), [&](int session) {
      return plan.tracks[plan.sessions[session].track].has_guest_chairs;
    });
    plan.guests = std::max(plan.guests, static_cast<int>(hosted));
  }
  const Values& values = plan.values;
  if (values.is_given("staff") && values.is_given("staff_per_room")) {
    throw Refusal("staff and staff_per_room say the same; give one of them");
  }
  const int needed = plan.guests + busiest;
  std::int64_t usual =
      plan.guests + values.decimal("staff_per_room")->rounded_of(plan.room_count());
  if (values.is_given("persons") && !values.is_given("staff_per_room")) {
    usual =
        std::max<std::int64_t>(needed, std::min<std::int64_t>(usual, *values.count("persons") / 2));
  }
  plan.staff = values.count("staff").value_or(static_cast<int>(usual));
  if (plan.staff < needed && plan.planting != Planting::None) {
    throw Refusal(fmt::format("{} parallel sessions need a staff of {}, but it has {}; raise staff",
                              busiest, needed, plan.staff));
  }
  refuse_past_limits({0, plan.staff, 0, 0, plan.block_count()});
}

/// Shared members are dealt from a deck, so that all of them serve about equally often.
void draw_pools(HiddenPlan& plan) {
  const Decimal mean_size = *plan.values.decimal("pool_size");
  const Decimal sharing = *plan.values.decimal("staff_sharing");
  constexpr std::int64_t most_members = 5'000'000;
  if (mean_size.of(plan.track_count()) > most_members) {
    throw Refusal("the pools would be too large to read back; lower pool_size or tracks");
  }
  Stream stream = plan.streams.of("pools", {plan.track_count(), plan.staff});
  std::vector<int> guest_deck;
  std::vector<int> staff_deck;
  const auto fill_pool = [&](std::vector<int>& pool, int track, Crew crew) {
    std::vector<int>& deck = crew.first < plan.guests ? guest_deck : staff_deck;
    const auto size =
        mean_size.of(1) + (stream.chance({mean_size.millionths % Decimal::one}) ? 1 : 0);
    for (std::int64_t tries = 0; tries < 4 * size && std::ssize(pool) < size; ++tries) {
      int person = crew.own_member(track, plan.track_count(), stream);
      if (stream.chance(sharing)) {
        if (deck.empty()) deck = stream.order(crew.size);
        person = crew.first + deck.back();
        deck.pop_back();
      }
      if (!pool_has(pool, person)) pool.push_back(person);
    }
  };
  for (int track = 0; track < plan.track_count(); ++track) {
    fill_pool(plan.tracks[track].chairs, track, crew_for(plan, track, true));
    fill_pool(plan.tracks[track].organizers, track, crew_for(plan, track, false));
  }
  plan.track_of_staff.assign(plan.staff, nobody);
  for (int track = plan.track_count() - 1; track >= 0; --track) {
    for (const auto* pool : {&plan.tracks[track].chairs, &plan.tracks[track].organizers}) {
      for (const int person : *pool) plan.track_of_staff[person] = track;
    }
  }
}

/// Half of the listed sessions have pools of their own, of two persons.
void draw_own_pools(HiddenPlan& plan) {
  Stream stream = plan.streams.of("own pools", {plan.staff});
  for (PlannedSession& session : plan.sessions) {
    if (!session.listing || !stream.chance(percent(50))) continue;
    for (std::vector<int>* pool : {&session.listing->chairs, &session.listing->organizers}) {
      while (pool->size() < 2)
        pool->push_back(plan.guests + stream.below(plan.staff - plan.guests));
    }
  }
}

/// Gives the sessions of one block their chairs and organizers.
class BlockRoster {
 public:
  BlockRoster(HiddenPlan& plan, Stream& stream)
      : plan_(plan),
        stream_(stream),
        duty_of_(plan.staff),
        visited_(plan.staff),
        recruits_(stream.order(plan.staff)) {}

  void fill(std::vector<int> sessions) {
    stream_.shuffle(sessions);
    if (plan_.planting == Planting::Quiet) match_present(sessions, true);
    for (const int session : sessions) {
      if (plan_.sessions[session].chair == nobody && !match({session, true}))
        recruit({session, true});
    }
    if (plan_.planting == Planting::Quiet) match_present(sessions, false);
    for (const int session : sessions) {
      if (plan_.sessions[session].organizer == nobody) match({session, false});
    }
    const Decimal sharing = *plan_.values.decimal("staff_sharing");
    for (const int session : sessions) {
      PlannedSession& planned = plan_.sessions[session];
      if (planned.organizer != nobody) continue;
      std::vector<int>& pool = pool_of({session, false});
      if (!pool_has(pool, planned.chair)) {
        if (stream_.chance(sharing) && recruit({session, false})) continue;
        pool.push_back(planned.chair);
      }
      planned.organizer = planned.chair;
    }
  }

 private:
  struct Duty {
    int session = nobody;
    bool is_chair = false;
  };

  /// As far as it can without lifting an absence.
  void match_present(const std::vector<int>& sessions, bool is_chair) {
    for (const int session : sessions) {
      PlannedSession& planned = plan_.sessions[session];
      present_in_ = planned.block;
      if (!match({session, is_chair}) && !is_chair &&
          pool_has(pool_of({session, false}), planned.chair))
        planned.organizer = planned.chair;
    }
    present_in_ = nobody;
  }

  std::vector<int>& pool_of(Duty duty) {
    if (auto& own = plan_.sessions[duty.session].listing; own && !own->chairs.empty())
      return duty.is_chair ? own->chairs : own->organizers;
    PlannedTrack& track = plan_.tracks[plan_.sessions[duty.session].track];
    return duty.is_chair ? track.chairs : track.organizers;
  }

  bool may_serve(int person) const {
    return present_in_ == nobody || !plan_.is_absent(person, present_in_);
  }

  bool has_both_roles(int person) const {
    const PlannedSession& session = plan_.sessions[duty_of_[person].session];
    return session.chair == session.organizer && plan_.planting == Planting::Quiet;
  }

  bool assign(Duty duty, int person) {
    PlannedSession& session = plan_.sessions[duty.session];
    (duty.is_chair ? session.chair : session.organizer) = person;
    duty_of_[person] = duty;
    return true;
  }

  bool match(Duty duty) {
    // A limit on each search keeps the work linear.
    steps_left_ = 200;
    ++search_;
    return augment(duty);
  }

  bool augment(Duty duty) {
    const std::vector<int>& pool = pool_of(duty);
    const int start = stream_.below(std::ssize(pool));
    const auto member = [&](std::size_t index) { return pool[(start + index) % pool.size()]; };
    for (std::size_t index = 0; index < pool.size(); ++index) {
      if (duty_of_[member(index)].session == nobody && may_serve(member(index)))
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

  /// Adds a free person to the pool. Chairs come first, so there is always one for them.
  bool recruit(Duty duty) {
    const Crew crew = crew_for(plan_, plan_.sessions[duty.session].track, duty.is_chair);
    int& next = crew.first < plan_.guests ? next_guest_ : next_regular_;
    for (; next < plan_.staff; ++next) {
      const int person = recruits_[next];
      if (person < crew.first || person >= crew.first + crew.size) continue;
      if (duty_of_[person].session != nobody) continue;
      pool_of(duty).push_back(person);
      return assign(duty, person);
    }
    return false;
  }

  HiddenPlan& plan_;
  Stream& stream_;
  std::vector<Duty> duty_of_;
  std::vector<int> visited_;
  std::vector<int> recruits_;
  int next_guest_ = 0;
  int next_regular_ = 0;
  int search_ = 0;
  int present_in_ = nobody;  ///< The block, while only those who are present in it may serve.
  int steps_left_ = 0;
};

}  // namespace

void draw_staff(HiddenPlan& plan) {
  count_staff(plan);
  draw_pools(plan);
  if (plan.planting != Planting::Around) draw_own_pools(plan);
}

void staff_sessions(HiddenPlan& plan) {
  if (plan.planting == Planting::Quiet) preview_absences(plan, plan.staff);
  Stream stream = plan.streams.of("duties", {plan.track_count(), plan.staff});
  for (const std::vector<int>& sessions : plan.sessions_by_block()) {
    BlockRoster(plan, stream).fill(sessions);
  }
}

}  // namespace trackbench::generator::seats
