#pragma once

#include <string>
#include <vector>

#include <trackbench/validator.hpp>

#include "base/json.hpp"
#include "validator/rules/check.hpp"
#include "validator/rules/preferences/penalties.hpp"

/// One function for each term of docs/reference/preferences.md.
namespace trackbench::validator::preferences {

/// Collects one term's cost and its causes.
class Tally {
 public:
  Tally(const Check& its_check, PreferenceTerm term, std::vector<Cause>& causes);

  const Check& check;
  const Preferences& preferences;

  /// Adds `count` times the term's weight. `explain` returns the Cause, without its term and cost.
  /// It is called only for the causes that the report lists.
  template <typename Explain>
  void add(Objective count, const Explain& explain) {
    if (count > 0 && charge(count)) keep(explain());
  }

  /// Returns the term's cost, and adds one cause that sums up those that were not listed.
  TermCost finish();

 private:
  /// Adds the cost, and returns whether the report may list another cause.
  bool charge(Objective count);
  void keep(Cause cause);

  PreferenceTerm term_;
  std::vector<Cause>& causes_;
  Objective cost_ = 0;
  Objective kept_cost_ = 0;
  std::int64_t cases_ = 0;
};

/// A talk in a session, with the number of slots that it fills there. In an invalid schedule, those
/// slots need not be adjacent.
struct PlacedTalk {
  TalkId talk;
  int slots;
};

/// The talks of the session at this position, in the order of their first slots.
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
