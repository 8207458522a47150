// The missing seats, and the hard rules that only `seats` has. person_rules.cpp has two of them.
// docs/reference/seats.md says what one violation of each rule is.
#include "evaluator/counter.hpp"

#include <algorithm>

#include "evaluator/seats/person_rules.hpp"

namespace trackbench::evaluator::seats {
namespace {

class SeatsCounter : public Counter {
 public:
  SeatsCounter(const Instance& instance, const ScheduleState& state)
      : instance_(instance),
        data_(instance.data()),
        series_(instance.series()),
        state_(state),
        is_closed_(data_.rooms.size(), data_.blocks.size()),
        persons_(instance, state, is_restoring),
        sessions_of_series_(series_.size()),
        sessions_of_track_(data_.tracks.size(), data_.blocks.size()),
        nominee_sessions_of_track_(data_.tracks.size()),
        nominee_sessions_in_block_(data_.blocks.size()) {
    using enum Rule;
    terms = {"missing-seats"};
    rules = {TalkOnce,           SessionSize,   SessionCount,       RoomClash,   TalkTrack,
             BestPapersTogether, TrackParallel, Unavailable,        PersonClash, ChairEligible,
             OrganizerEligible,  RoomEligible,  BestPapersParallel, TalkSession, RoomClosed};
    for (const RoomId room : data_.rooms.ids()) {
      for (const BlockId block : data_.rooms[room].unavailable) is_closed_(room, block) = true;
    }
    for (const TalkId talk : data_.talks.ids()) {
      const std::optional<SessionId> listed = instance.session_naming(talk);
      talks_.add(
          {data_.talks[talk].best_paper, listed ? index_of(instance.series_id({}, listed)) : none});
    }
  }

  void count_session(int number, const SessionState& session, int sign,
                     Evaluation& change) override {
    using enum Rule;
    const Series& series = series_[session.series];
    change.terms[0] +=
        sign * std::max<Seats>(0, series.attendance - data_.rooms[session.room].capacity);
    const int others = count_others(sessions_of_series_[session.series], sign);
    if (others == series.sessions) change[SessionCount] += sign;
    if (others + 1 == series.sessions) change[SessionCount] -= sign;
    for (const TrackId track : series.tracks) {
      if (count_others(sessions_of_track_(track, session.block), sign) == 1)
        change[TrackParallel] += sign;
    }
    if (!series.may_use(session.room)) change[RoomEligible] += sign;
    if (is_closed_(session.room, session.block)) change[RoomClosed] += sign;
    const auto count_duty = [&](int person, const std::vector<PersonId>& pool, Rule rule) {
      if (!is_restoring && !std::ranges::binary_search(pool, PersonId(person)))
        change[rule] += sign;
      if (person != none)
        persons_.count_duty(PersonId(person), session.block, number, sign, change);
    };
    count_duty(session.chair, series.chairs, ChairEligible);
    count_duty(session.organizer, series.organizers, OrganizerEligible);
  }

  void count_talk(int number, const SessionState& session, PlacedTalk placed, int sign,
                  Evaluation& change) override {
    const TalkData& talk = talks_[placed.talk];
    if (talk.series != none && talk.series != index_of(session.series))
      change[Rule::TalkSession] += sign;
    persons_.count_talk(placed, session.block, number, sign, change);
    if (talk.is_nominee) count_nominee(number, session.block, placed.talk, sign, change);
  }

 private:
  /// What `count_talk` needs of the instance, in a form that takes little of the cache.
  struct TalkData {
    bool is_nominee;
    int series;  ///< Of the listed session that names the talk, or `none`.
  };

  void count_nominee(int number, BlockId block, TalkId talk, int sign, Evaluation& change) {
    const TrackId track = state_.talks[talk].track;
    const auto is_here = [&](TalkId other) { return state_.talks[other].session == number; };
    if (std::ranges::none_of(instance_.nominees_of(track), is_here) &&
        count_others(nominee_sessions_of_track_[track], sign) == 1)
      change[Rule::BestPapersTogether] += sign;
    nominees_in_session_.resize(state_.sessions.size());
    if (count_others(nominees_in_session_[number], sign) == 0 &&
        count_others(nominee_sessions_in_block_[block], sign) ==
            data_.max_parallel_best_paper_sessions)
      change[Rule::BestPapersParallel] += sign;
  }

  const Instance& instance_;
  const InstanceData& data_;
  const Table<SeriesId, Series>& series_;
  const ScheduleState& state_;
  Table<TalkId, TalkData> talks_;
  ByBlock<bool> is_closed_;

  PersonRules persons_;
  Table<SeriesId, int> sessions_of_series_;
  ByBlock<int> sessions_of_track_;
  std::vector<int> nominees_in_session_;
  Table<TrackId, int> nominee_sessions_of_track_;  ///< The sessions that hold its nominees.
  Table<BlockId, int> nominee_sessions_in_block_;
};

}  // namespace

std::unique_ptr<Counter> make_counter(const Instance& instance, ScheduleState& state,
                                      Evaluation& total) {
  for (const Series& series : instance.series())
    total[Rule::SessionCount] += series.sessions > 0 ? 1 : 0;
  return std::make_unique<SeatsCounter>(instance, state);
}

}  // namespace trackbench::evaluator::seats
