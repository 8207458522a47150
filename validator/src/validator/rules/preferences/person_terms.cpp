// The terms of `preferences` that penalise a person being needed in two sessions of one block, or
// of one slot.
#include <map>
#include <span>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "validator/rules/preferences/terms.hpp"

namespace trackbench::validator::preferences {
namespace {

enum class Role { Presents, Attends, Chairs };

/// A talk, or for `chair-block` a whole session. The events in one `Events` list share a block or a
/// slot.
struct Event {
  int session;
  TrackId track;
  std::optional<TalkId> talk;
};

using Events = std::vector<Event>;

/// Which two roles of one person make a conflict, in either order.
using RolePairs = std::initializer_list<std::pair<Role, Role>>;
constexpr RolePairs through_presenters = {{Role::Presents, Role::Presents},
                                          {Role::Presents, Role::Chairs},
                                          {Role::Chairs, Role::Presents}};
constexpr RolePairs through_attendees = {{Role::Attends, Role::Attends},
                                         {Role::Attends, Role::Presents},
                                         {Role::Presents, Role::Attends},
                                         {Role::Attends, Role::Chairs},
                                         {Role::Chairs, Role::Attends}};
constexpr RolePairs through_chairs = {{Role::Chairs, Role::Chairs}};

std::span<const PersonId> persons_of(const Tally& tally, const Event& event, Role role) {
  if (role == Role::Chairs) return tally.check.instance.chairs_of(event.track);
  if (!event.talk) return {};
  const TalkPreferences& talk = tally.preferences.talks[*event.talk];
  return role == Role::Presents ? talk.presenters : talk.attendees;
}

std::string doing(const Check& check, const Event& event, Role role) {
  const std::string room = check.say(check.sessions[event.session].room);
  if (role != Role::Chairs)
    return fmt::format("{} {} in {}", role == Role::Presents ? "presents" : "attends",
                       check.say(*event.talk), room);
  return fmt::format("chairs {} in {}{}", check.say(event.track), room,
                     event.talk ? " during " + check.say(*event.talk) : "");
}

/// Counts each pair of events in different sessions once, however many persons it shares.
void add_conflicts(Tally& tally, const Events& events, RolePairs conflicts,
                   std::optional<int> slot) {
  const Check& check = tally.check;
  using Appearance = std::tuple<PersonId, Role, int>;
  std::vector<Appearance> appearances;
  for (int event = 0; event < std::ssize(events); ++event) {
    for (const Role role : {Role::Presents, Role::Attends, Role::Chairs}) {
      for (const PersonId person : persons_of(tally, events[event], role))
        appearances.emplace_back(person, role, event);
    }
  }
  std::sort(appearances.begin(), appearances.end());
  std::vector<int> counted_with(events.size(), -1);
  for (int first = 0; first < std::ssize(events); ++first) {
    const Event& one = events[first];
    for (const std::pair<Role, Role>& roles : conflicts) {
      const bool needs_two_tracks = roles.first == Role::Chairs || roles.second == Role::Chairs;
      for (const PersonId person : persons_of(tally, one, roles.first)) {
        auto later = std::upper_bound(appearances.begin(), appearances.end(),
                                      Appearance(person, roles.second, first));
        for (; later != appearances.end() && *later <= Appearance(person, roles.second, INT32_MAX);
             ++later) {
          const Event& other = events[std::get<int>(*later)];
          if (other.session == one.session || (needs_two_tracks && other.track == one.track))
            continue;
          if (std::exchange(counted_with[std::get<int>(*later)], first) == first) continue;
          tally.add(1, [&] {
            const BlockId block = check.sessions[one.session].block;
            Cause cause{
                .message = fmt::format(
                    "{} {} and {}, both in {}{}; nobody should be wanted in two sessions {}",
                    check.say(person), doing(check, one, roles.first),
                    doing(check, other, roles.second),
                    slot ? fmt::format("slot {} of ", *slot) : "", check.say(block),
                    slot ? "at once" : "of one block"),
                .sessions = {one.session, other.session},
                .person = person,
                .block = block};
            if (one.talk) cause.talks = {*one.talk, *other.talk};
            return cause;
          });
        }
      }
    }
  }
}

Event event_of(const Check& check, int session, TalkId talk) {
  return {session, check.instance.talks()[talk].track, talk};
}

void add_conflicts_by_block(Tally& tally, RolePairs conflicts) {
  for (const auto& [block, sessions] : tally.check.sessions_by(&Session::block)) {
    Events events;
    for (const int session : sessions) {
      for (const PlacedTalk& placed : talks_in(tally.check, session))
        events.push_back(event_of(tally.check, session, placed.talk));
    }
    add_conflicts(tally, events, conflicts, std::nullopt);
  }
}

void add_conflicts_by_slot(Tally& tally, RolePairs conflicts) {
  for (const auto& [block, sessions] : tally.check.sessions_by(&Session::block)) {
    std::map<int, Events> by_slot;
    for (const int session : sessions) {
      const auto& talks = tally.check.sessions[session].talks;
      for (int slot = 0; slot < std::ssize(talks); ++slot) {
        if (talks[slot]) by_slot[slot].push_back(event_of(tally.check, session, *talks[slot]));
      }
    }
    for (const auto& [slot, events] : by_slot) add_conflicts(tally, events, conflicts, slot);
  }
}

}  // namespace

void presenter_block(Tally& tally) {
  add_conflicts_by_block(tally, through_presenters);
}

void attendee_block(Tally& tally) {
  add_conflicts_by_block(tally, through_attendees);
}

void chair_block(Tally& tally) {
  for (const auto& [block, sessions] : tally.check.sessions_by(&Session::block)) {
    Events events;
    for (const int session : sessions)
      events.push_back({session, tally.check.sessions[session].track});
    add_conflicts(tally, events, through_chairs, std::nullopt);
  }
}

void presenter_slot(Tally& tally) {
  add_conflicts_by_slot(tally, through_presenters);
}

void attendee_slot(Tally& tally) {
  add_conflicts_by_slot(tally, through_attendees);
}

}  // namespace trackbench::validator::preferences
