// Gives every talk of the hidden schedule its presenters, so that nobody is needed in two places at
// once: a person presents at most one talk in a slot, and the chair or organizer of a session
// presents in no other session of that block. Every presenter first gets one talk. Each remaining
// talk goes to the presenter of a random earlier talk (preferential attachment), so a few persons
// give many talks.
//
// With `Planting::DataFirst`, absences are then drawn, and talks of a track swap places so that
// fewer presenters are absent during their talk.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

struct PresenterCounts {
  int from_staff;
  int others;
};

/// Decides how many presenters come from the staff and how many do not, and sets the number of
/// persons. `reserved` presenters outside the staff are taken already. If the setting `persons` is
/// larger than needed, the extra persons have no role.
PresenterCounts count_presenters(DraftInstance& draft, int reserved) {
  const SettingValues& values = draft.values;
  const std::int64_t talks = std::ssize(draft.talks);
  const std::optional<int> persons = values.count("persons");
  const bool follows_persons = persons && !values.is_given("talks_per_presenter");
  const std::int64_t mean = values.decimal("talks_per_presenter")->millionths;
  std::int64_t presenters = follows_persons ? talks : (talks * Decimal::one + mean / 2) / mean;
  presenters = std::max(presenters, std::min<std::int64_t>(talks, reserved + 1));
  // Staff are often on duty and so hard to place. By default they are at most half of the
  // presenters.
  const std::int64_t from_staff =
      std::min(values.decimal("staff_presenting")->rounded_of(draft.staff - draft.guests),
               (presenters - reserved) / (values.is_given("staff_presenting") ? 1 : 2));
  std::int64_t others = presenters - from_staff;
  const std::int64_t needed = draft.staff + (follows_persons ? reserved : others);
  if (persons && *persons < needed) {
    throw Refusal(fmt::format(
        "a staff of {} and the presenters need {} persons, but there are {}; raise persons",
        draft.staff, needed, *persons));
  }
  if (follows_persons) others = std::min<std::int64_t>(others, *persons - draft.staff);
  draft.persons = persons.value_or(static_cast<int>(needed));
  refuse_if_too_large({.persons = draft.persons, .blocks = draft.block_count()});
  return {static_cast<int>(from_staff), static_cast<int>(others)};
}

class PresenterDrawer {
 public:
  explicit PresenterDrawer(DraftInstance& draft)
      : draft_(draft),
        stream_(draft.streams.of("presenters", {std::ssize(draft.talks)})),
        loyalty_(*draft.values.decimal("loyal_presenters")),
        past_presenters_in_(draft.track_count()) {
    for (int number = 0; number < std::ssize(draft.sessions); ++number) {
      const DraftSession& session = draft.sessions[number];
      duties_[person_block(session.chair, session.block)] = number;
      duties_[person_block(session.organizer, session.block)] = number;
    }
    booked_.reserve(draft.talks.size());
  }

  /// Talks of movable tracks (see `DraftTrack::is_movable`) get presenters of their own. Then the
  /// presenting staff get one talk each, then the other presenters, and the remaining talks go to
  /// persons who have one already.
  void draw_main_presenters() {
    const std::vector<int> talks = stream_.permutation(static_cast<int>(draft_.talks.size()));
    int next_person = draft_.staff;
    for (const int talk : talks) {
      if (draft_.tracks[session_of(talk).track].is_movable)
        draft_.talks[talk].presenter = next_person++;
    }
    const PresenterCounts counts = count_presenters(draft_, next_person - draft_.staff);
    std::vector<int> staff = stream_.permutation(draft_.staff - draft_.guests);
    staff.resize(counts.from_staff);
    for (const int member : staff) find_talk_for(draft_.guests + member);
    for (const int talk : talks) {
      if (draft_.talks[talk].presenter != none) continue;
      if (next_person == draft_.staff + counts.others) {
        find_presenter_for(talk);
      } else {
        presenters_.push_back(next_person);
        try_assign(talk, next_person++);
      }
    }
  }

  /// Half of the co-presenters are main presenters of other talks, and half are new persons. If the
  /// number of persons is given, none is new.
  void add_co_presenters() {
    const Decimal mean = *draft_.values.decimal("co_presenters");
    if (mean.millionths == 0) return;
    RandomStream stream = draft_.streams.of("co-presenters", {std::ssize(draft_.talks)});
    const bool can_add_persons = !draft_.values.count("persons");
    for (int talk = 0; talk < std::ssize(draft_.talks); ++talk) {
      if (draft_.tracks[session_of(talk).track].is_movable) continue;
      std::vector<int>& persons = draft_.talks[talk].co_presenters;
      const std::int64_t size = stream.round_randomly(mean);
      for (int tries = 0; tries < 20 && std::ssize(persons) < size; ++tries) {
        const bool is_new = can_add_persons && stream.chance(percent(50));
        const int person = is_new ? draft_.persons++
                                  : past_presenters_[stream.below(std::ssize(past_presenters_))];
        if (try_book(talk, person)) persons.push_back(person);
      }
    }
  }

  /// Swaps each talk that has an absent presenter with another talk of its track, where that helps.
  /// `draw_absences` later removes the absences that still clash.
  void swap_talks_to_avoid_absences() {
    constexpr int most_tries = 60;
    std::vector<std::vector<int>> of_track(draft_.track_count());
    for (int talk = 0; talk < std::ssize(draft_.talks); ++talk)
      of_track[session_of(talk).track].push_back(talk);
    for (int round = 0; round < 3; ++round) {
      for (const std::vector<int>& talks : of_track) {
        for (const int talk : talks) {
          if (absent_presenters(talk, talk) == 0) continue;
          const std::size_t start = stream_.below(std::ssize(talks));
          for (std::size_t step = 0; step < std::min<std::size_t>(talks.size(), most_tries);
               ++step) {
            if (try_swap(talk, talks[(start + step) % talks.size()])) break;
          }
        }
      }
    }
  }

 private:
  const DraftSession& session_of(int talk) const {
    return draft_.sessions[draft_.talks[talk].session];
  }

  /// A hash key for a person and a block.
  std::int64_t person_block(int person, int block) const {
    return std::int64_t{person} * draft_.block_count() + block;
  }

  /// A hash key for a person and the block and slot of a talk.
  std::int64_t person_slot(int person, int talk) const {
    const DraftSession& session = session_of(talk);
    return person_block(person, session.block) * limits::slots + talk - session.first_talk;
  }

  /// The session that the person chairs or organizes in the talk's block, or `none`.
  int duty_during(int talk, int person) const {
    if (person >= draft_.staff) return none;
    const auto duty = duties_.find(person_block(person, session_of(talk).block));
    return duty == duties_.end() ? none : duty->second;
  }

  /// Books the person for the talk's slot, and returns false if they are busy then. Without a
  /// hidden schedule, it only prevents a person from being named twice for one talk.
  bool try_book(int talk, int person) {
    if (draft_.planting == Planting::None)
      return booked_.insert(std::int64_t{person} * limits::talks + talk).second;
    const int duty = duty_during(talk, person);
    if (duty != none && duty != draft_.talks[talk].session) return false;
    return booked_.insert(person_slot(person, talk)).second;
  }

  std::vector<int> presenters_of(int talk) const {
    std::vector<int> persons = draft_.talks[talk].co_presenters;
    persons.push_back(draft_.talks[talk].presenter);
    return persons;
  }

  /// How many presenters of `talk` would be absent if it took the slot of the talk `place`. A
  /// person on duty does not count, since that absence is removed anyway.
  int absent_presenters(int talk, int place) const {
    const int block = session_of(place).block;
    const auto is_absent = [&](int person) {
      return draft_.is_absent(person, block) && duty_during(place, person) == none;
    };
    return (is_absent(draft_.talks[talk].presenter) ? 1 : 0) +
           static_cast<int>(std::ranges::count_if(draft_.talks[talk].co_presenters, is_absent));
  }

  /// Whether all presenters of `talk` are free in the slot of the talk `place`.
  bool is_free_for(int talk, int place) const {
    return std::ranges::all_of(presenters_of(talk), [&](int person) {
      const int duty = duty_during(place, person);
      return (duty == none || duty == draft_.talks[place].session) &&
             !booked_.contains(person_slot(person, place));
    });
  }

  /// Swaps the presenters of two talks if `one` then has fewer absent presenters, the total does
  /// not rise, and everyone is free in the new slot.
  bool try_swap(int one, int other) {
    const int before = absent_presenters(one, one) + absent_presenters(other, other);
    if (absent_presenters(one, other) >= absent_presenters(one, one) ||
        absent_presenters(one, other) + absent_presenters(other, one) > before ||
        draft_.track_of(one) != draft_.track_of(other) || !is_free_for(one, other) ||
        !is_free_for(other, one))
      return false;
    for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
      for (const int person : presenters_of(from)) {
        booked_.erase(person_slot(person, from));
        booked_.insert(person_slot(person, to));
      }
    }
    std::swap(draft_.talks[one].presenter, draft_.talks[other].presenter);
    std::swap(draft_.talks[one].co_presenters, draft_.talks[other].co_presenters);
    return true;
  }

  /// Makes the person the talk's main presenter, if they are free in its slot.
  bool try_assign(int talk, int person) {
    if (!try_book(talk, person)) return false;
    draft_.talks[talk].presenter = person;
    past_presenters_.push_back(person);
    past_presenters_in_[session_of(talk).track].push_back(person);
    return true;
  }

  /// Finds a talk for a member of staff. In a block where the member chairs or organizes a session,
  /// the talk must be in that session.
  void find_talk_for(int member) {
    presenters_.push_back(member);
    for (int tries = 0; tries < 100; ++tries) {
      int talk = stream_.below(std::ssize(draft_.talks));
      if (const int duty = duty_during(talk, member); duty != none) {
        talk = draft_.sessions[duty].first_talk + stream_.below(draft_.sessions[duty].talks);
      }
      if (draft_.talks[talk].presenter == none && try_assign(talk, member)) return;
    }
  }

  /// Gives the talk to someone who has a talk already: with the probability `loyal_presenters` to a
  /// presenter of the same track, otherwise to the presenter of a random talk. If those are busy,
  /// any free presenter gets it.
  void find_presenter_for(int talk) {
    const std::vector<int>& in_track = past_presenters_in_[session_of(talk).track];
    const bool is_loyal = loyalty_.millionths > 0 && stream_.chance(loyalty_);
    for (int tries = 0; is_loyal && tries < 20 && !in_track.empty(); ++tries) {
      if (try_assign(talk, in_track[stream_.below(std::ssize(in_track))])) return;
    }
    for (int tries = 0; tries < 20 && !past_presenters_.empty(); ++tries) {
      if (try_assign(talk, past_presenters_[stream_.below(std::ssize(past_presenters_))])) return;
    }
    const std::size_t start = presenters_.empty() ? 0 : stream_.below(std::ssize(presenters_));
    for (std::size_t step = 0; step < presenters_.size(); ++step) {
      if (try_assign(talk, presenters_[(start + step) % presenters_.size()])) return;
    }
    throw Refusal(fmt::format(
        "{} presenters are too few for talks in {} rooms at once; raise persons, or lower "
        "talks_per_presenter or staff_presenting",
        presenters_.size(), draft_.room_count()));
  }

  DraftInstance& draft_;
  RandomStream stream_;
  Decimal loyalty_;                                   ///< The setting `loyal_presenters`.
  std::vector<std::vector<int>> past_presenters_in_;  ///< `past_presenters_` for each track.
  // The two hash tables are never iterated, so their platform-dependent order cannot affect the
  // instance.
  std::unordered_map<std::int64_t, int> duties_;  ///< The session served, by `person_block`.
  std::unordered_set<std::int64_t> booked_;       ///< The `person_slot` of every booking.
  std::vector<int> presenters_;                   ///< Each presenter once.
  std::vector<int> past_presenters_;  ///< The presenter of each talk that has one so far.
};

}  // namespace

void draw_presenters(DraftInstance& draft) {
  PresenterDrawer drawer(draft);
  drawer.draw_main_presenters();
  drawer.add_co_presenters();
  if (draft.planting != Planting::DataFirst) return;
  draw_tentative_absences(draft, draft.persons);
  drawer.swap_talks_to_avoid_absences();
}

}  // namespace trackbench::generator::seats
