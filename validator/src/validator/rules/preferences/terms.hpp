#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <trackbench/validator.hpp>

#include "base/json.hpp"
#include "validator/rules/check.hpp"

/// One function for each term of docs/reference/preferences.md.
namespace trackbench::validator::preferences {

/// Collects one term's cost and its causes.
class Tally {
 public:
  Tally(const Check& its_check, PreferenceTerm term, std::vector<Cause>& causes);

  const Check& check;
  const Preferences& wishes;

  /// `explain` gives a Cause without term and cost. It is called only for one that is kept.
  template <typename Explain>
  void add(Objective count, const Explain& explain) {
    if (count > 0 && charge(count)) keep(explain());
  }

  /// Sums up the causes that were not kept.
  TermCost finish();

 private:
  /// Whether there is room for its cause.
  bool charge(Objective count);
  void keep(Cause cause);

  PreferenceTerm term_;
  std::vector<Cause>& causes_;
  Objective cost_ = 0;
  Objective kept_cost_ = 0;
  std::int64_t cases_ = 0;
};

template <typename Id>
Objective penalty_of(const Penalties<Id>& list, Id id) {
  const auto found = std::partition_point(list.begin(), list.end(),
                                          [&](const auto& entry) { return entry.id < id; });
  return found != list.end() && found->id == id ? found->penalty : 0;
}

/// Over all of so many choices.
template <typename Id>
Objective least_penalty(const Penalties<Id>& list, int choices) {
  if (list.empty() || std::ssize(list) < choices) return 0;
  return std::min_element(list.begin(), list.end(),
                          [](const auto& a, const auto& b) { return a.penalty < b.penalty; })
      ->penalty;
}

/// For one slot of a talk from that zone.
Objective zone_penalty(const Preferences& wishes, int zone, BlockId block);

/// A talk in a session, however often and wherever it stands there.
struct PlacedTalk {
  TalkId talk;
  int session;
  int first_slot;
  int slots;
};

/// In the order of their first slots.
std::vector<PlacedTalk> talks_in(const Check& check, int session);

void track_block(Tally& tally);
void track_room(Tally& tally);
void block_room(Tally& tally);
void similar_tracks(Tally& tally);
void rooms_per_track(Tally& tally);
void parallel_track(Tally& tally);
void consecutive_track(Tally& tally);
void time_zone(Tally& tally);
void talk_order(Tally& tally);
void talk_block(Tally& tally);
void talk_room(Tally& tally);
void presenter_block(Tally& tally);
void attendee_block(Tally& tally);
void chair_block(Tally& tally);
void presenter_slot(Tally& tally);
void attendee_slot(Tally& tally);

/// See `ProblemChecks`.
void check_sessions(const Check& check, Report& report);
std::string costs_text(const Report& report, const Instance& instance, const Schedule& schedule);
std::string verdict_ending(const Report& report);
void write_own_keys(JsonFileWriter& writer, const Report& report, const Instance& instance,
                    const Schedule& schedule);
Objective objective_ceiling(const Instance& instance);

}  // namespace trackbench::validator::preferences
