// The 16 terms of `preferences`, which docs/reference/preferences.md defines.
#include "evaluator/counter.hpp"

#include <algorithm>

#include <trackbench/errors.hpp>

#include "solver/preferences/costs.hpp"
#include "solver/preferences/time_zones.hpp"

namespace trackbench::evaluator::preferences {
namespace {

using enum PreferenceTerm;
using solver::preferences::listed_penalty;

/// How many slots two talks of one block share.
int shared_slots(const TalkState& one, int slot, const TalkState& other) {
  return std::max(
      0, std::min(slot + one.length, other.slot + other.length) - std::max(slot, other.slot));
}

/// Adds a term's weight, times a count and the sign, to a change.
struct Charge {
  const Preferences& data;
  int sign;
  Evaluation& change;

  void operator()(PreferenceTerm term, Objective count) const {
    change[term] += sign * data.weight(term) * count;
  }
};

class PreferencesCounter : public Counter {
 public:
  PreferencesCounter(const Instance& instance, const ScheduleState& state)
      : data_(instance.preferences()),
        state_(state),
        conflicts_(instance.talks().size()),
        tracks_(instance.tracks().size()),
        sessions_in_block_(instance.tracks().size(), instance.blocks().size()) {
    constexpr double most_pairs = 2e7;
    for (const PreferenceTerm term : IdRange<PreferenceTerm>(preference_term_count))
      terms.push_back(to_string(term));
    rules = {Rule::TalkOnce, Rule::SessionSize, Rule::RoomClash, Rule::TalkTrack};
    if (solver::preferences::pairs_at_most(instance) > most_pairs)
      throw InputError("the evaluator takes at most 20 million pairs of talks that share a person");
    for (const TalkId talk : instance.talks().ids())
      is_ordered_.add(solver::preferences::is_ordered(instance, talk));
    for (const auto& pair : solver::preferences::costly_track_pairs(instance)) {
      const Objective similarity = pair.cost - pair.chair_cost;
      tracks_[pair.first].rivals.push_back({pair.second, similarity, pair.chair_cost});
      tracks_[pair.second].rivals.push_back({pair.first, similarity, pair.chair_cost});
    }
    for (const auto& pair : solver::preferences::costly_talk_pairs(instance)) {
      conflicts_[pair.first].push_back({pair.second, pair.by_presenter, pair.by_attendee});
      conflicts_[pair.second].push_back({pair.first, pair.by_presenter, pair.by_attendee});
    }
  }

  void count_session(int number, const SessionState& session, int sign,
                     Evaluation& change) override {
    const Charge charge{data_, sign, change};
    if (!is_restoring) charge_session(session, sign, change);
    TrackState& track = tracks_[session.track];
    const TrackSession own{session.block, session.room, number};
    const auto place = std::ranges::lower_bound(track.sessions, own, std::less());
    if (sign < 0) track.sessions.erase(place);
    if (!track.sessions.empty() &&
        std::ranges::count(track.sessions, session.room, &TrackSession::room) == 0)
      charge(RoomsPerTrack, 1);
    if (sign > 0) track.sessions.insert(place, own);
    if (count_others(sessions_in_block_(session.track, session.block), sign) > 0) {
      charge(ParallelTrack, 1);
    } else {
      count_block(session, sign, change);
    }
  }

  void count_talk(int number, const SessionState& session, PlacedTalk placed, int sign,
                  Evaluation& change) override {
    if (!is_restoring) charge_talk(number, session, placed, sign, change);
    TrackState& track = tracks_[session.track];
    if (is_ordered_[placed.talk]) track.ordered_talks += sign;
    if ((track.ordered_talks > 0 || track.order_cost > 0) &&
        std::ranges::count(reordered_, session.track) == 0)
      reordered_.push_back(session.track);
  }

  /// One talk can change the positions of all others in its track, so `talk-order` is counted anew.
  void finish_move(Evaluation& change) override {
    for (const TrackId id : reordered_) {
      TrackState& track = tracks_[id];
      change[TalkOrder] -= track.order_cost;
      track.order_cost = data_.weight(TalkOrder) * faults_of_order(track);
      change[TalkOrder] += track.order_cost;
    }
    reordered_.clear();
  }

 private:
  /// Another talk that needs one of a talk's persons.
  struct Conflict {
    TalkId talk;
    bool by_presenter;
    bool by_attendee;
  };
  /// Another track, with the costs of a pair of parallel sessions.
  struct RivalTrack {
    TrackId track;
    Objective similarity_cost;
    Objective chair_cost;
  };
  struct TrackSession {
    BlockId block;
    RoomId room;
    int number;
    auto operator<=>(const TrackSession&) const = default;  // NOLINT(modernize-use-nullptr)
  };
  struct TrackState {
    std::vector<RivalTrack> rivals;
    std::vector<TrackSession> sessions;  ///< Sorted, which is the order of the talks too.
    int runs = 0;                        ///< Of consecutive blocks.
    int ordered_talks = 0;               ///< The talks in its sessions that ask for a position.
    Objective order_cost = 0;
  };

  /// The terms that depend on the session's cell, and on the other tracks in its block.
  void charge_session(const SessionState& session, int sign, Evaluation& change) {
    const Charge charge{data_, sign, change};
    const TrackPreferences& wishes = data_.tracks[session.track];
    charge(TrackBlock, listed_penalty(wishes.blocks, session.block));
    charge(TrackRoom, listed_penalty(wishes.rooms, session.room));
    charge(BlockRoom, listed_penalty(data_.blocks[session.block].rooms, session.room));
    for (const RivalTrack& rival : tracks_[session.track].rivals) {
      const int pairs = sign * sessions_in_block_(rival.track, session.block);
      change[SimilarTracks] += pairs * rival.similarity_cost;
      change[ChairBlock] += pairs * rival.chair_cost;
    }
  }

  /// The terms that depend on the talk's place, and on the talks with which it shares a person.
  void charge_talk(int number, const SessionState& session, PlacedTalk placed, int sign,
                   Evaluation& change) const {
    const Charge charge{data_, sign, change};
    const TalkState& talk = state_.talks[placed.talk];
    const TalkPreferences& wishes = data_.talks[placed.talk];
    const TimeSpan hours = data_.blocks[session.block].time;
    charge(TimeZone, talk.length * solver::preferences::penalty_in_zone(data_, wishes.zone, hours));
    charge(TalkBlock, talk.length * listed_penalty(wishes.blocks, session.block));
    charge(TalkRoom, talk.length * listed_penalty(wishes.rooms, session.room));
    for (const Conflict& conflict : conflicts_[placed.talk]) {
      const TalkState& other = state_.talks[conflict.talk];
      if (other.block != session.block || other.session == none || other.session == number)
        continue;
      const int slots = shared_slots(talk, placed.slot, other);
      if (conflict.by_presenter) {
        charge(PresenterBlock, 1);
        charge(PresenterSlot, slots);
      }
      if (conflict.by_attendee) {
        charge(AttendeeBlock, 1);
        charge(AttendeeSlot, slots);
      }
    }
  }

  /// The track enters or leaves the block, which may join or split its runs of blocks.
  void count_block(const SessionState& session, int sign, Evaluation& change) {
    int new_runs = 1;
    for (const int block : {index_of(session.block) - 1, index_of(session.block) + 1}) {
      if (data_.blocks.contains(BlockId(block)) &&
          sessions_in_block_(session.track, BlockId(block)) > 0)
        --new_runs;
    }
    int& runs = tracks_[session.track].runs;
    if (runs > 1) change[ConsecutiveTrack] -= data_.weight(ConsecutiveTrack);
    runs += sign * new_runs;
    if (runs > 1) change[ConsecutiveTrack] += data_.weight(ConsecutiveTrack);
  }

  /// The talks that are not in the position that they ask for, plus the slots that two such talks
  /// share.
  Objective faults_of_order(const TrackState& track) {
    Objective faults = 0;
    int position = 0;
    ordered_in_block_.clear();
    for (const TrackSession& session : track.sessions) {
      if (!ordered_in_block_.empty() && ordered_in_block_[0]->block != session.block)
        ordered_in_block_.clear();
      for (const PlacedTalk placed : state_.sessions[session.number].talks) {
        ++position;
        if (!is_ordered_[placed.talk]) continue;
        if (data_.talks[placed.talk].order != position) ++faults;
        const TalkState& talk = state_.talks[placed.talk];
        for (const TalkState* other : ordered_in_block_)
          faults += shared_slots(talk, talk.slot, *other);
        ordered_in_block_.push_back(&talk);
      }
    }
    return faults;
  }

  const Preferences& data_;
  const ScheduleState& state_;
  Table<TalkId, std::vector<Conflict>> conflicts_;
  Table<TalkId, bool> is_ordered_;
  Table<TrackId, TrackState> tracks_;
  ByBlock<int> sessions_in_block_;  ///< Of each track.
  std::vector<TrackId> reordered_;  ///< The tracks whose order the current move may have changed.
  std::vector<const TalkState*> ordered_in_block_;  ///< Scratch space of `faults_of_order`.
};

}  // namespace

std::unique_ptr<Counter> make_counter(const Instance& instance, ScheduleState& state,
                                      Evaluation& /*total*/) {
  for (const TalkId talk : state.talks.ids())
    state.talks[talk].length = instance.preferences().talks[talk].slots;
  return std::make_unique<PreferencesCounter>(instance, state);
}

}  // namespace trackbench::evaluator::preferences
