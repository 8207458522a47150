// The features of an instance of `preferences`, which `trackbench describe` prints.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <trackbench/validator.hpp>

#include "generator/features.hpp"
#include "validator/rules/preferences/penalties.hpp"

namespace trackbench::generator::preferences {
namespace {

/// Counts the roles of one kind, such as presenting a talk, and the distinct persons who have them.
class RoleCount {
 public:
  explicit RoleCount(const Instance& instance) : roles_of_(instance.persons().size()) {}

  void add(std::span<const PersonId> persons) {
    roles_ += std::ssize(persons);
    for (const PersonId person : persons) persons_ += roles_of_[person]++ == 0 ? 1 : 0;
  }
  std::int64_t total() const { return roles_; }
  std::int64_t persons() const { return persons_; }
  int roles_of(PersonId person) const { return roles_of_[person]; }

 private:
  Table<PersonId, int> roles_of_;
  std::int64_t roles_ = 0;
  std::int64_t persons_ = 0;
};

struct RoleCounts {
  RoleCount presenters, attendees, chairs;

  explicit RoleCounts(const Instance& instance)
      : presenters(instance), attendees(instance), chairs(instance) {
    for (const TalkPreferences& talk : instance.preferences().talks) {
      presenters.add(talk.presenters);
      attendees.add(talk.attendees);
    }
    for (const TrackId track : instance.tracks().ids()) chairs.add(instance.chairs_of(track));
  }
};

/// Keeps the smallest and the largest of the positive numbers that are added.
struct Magnitudes {
  double least = 0;
  double most = 0;

  void add(double value) {
    if (value <= 0) return;
    least = least == 0 ? value : std::min(least, value);
    most = std::max(most, value);
  }
  double powers_of_ten() const { return most == 0 ? 0 : std::log10(most / least); }
};

template <typename Rows, typename Test>
double share_of(const Rows& rows, const Test& test) {
  return ratio(std::count_if(rows.begin(), rows.end(), test), rows.size());
}

std::vector<Feature> size_and_tightness_features(const Instance& instance,
                                                 const RoleCounts& roles) {
  const Preferences& wishes = instance.preferences();
  std::vector<double> block_slots;
  std::int64_t room_slots = 0;
  for (const BlockId block : instance.blocks().ids()) {
    block_slots.push_back(instance.slots(block));
    room_slots += instance.slots(block);
  }
  std::vector<double> track_sizes;
  std::int64_t slots = 0;
  std::int64_t longest = 0;
  std::int64_t sessions = 0;
  for (const TrackId track : instance.tracks().ids()) {
    std::int64_t track_slots = 0;
    for (const TalkId talk : instance.talks_of(track)) track_slots += wishes.talks[talk].slots;
    track_sizes.push_back(static_cast<double>(instance.talks_of(track).size()));
    slots += track_slots;
    longest = std::max(longest, track_slots);
    sessions += (track_slots + instance.max_slots() - 1) / std::max(1, instance.max_slots());
  }
  const std::int64_t rooms = instance.rooms().size();
  constexpr std::string_view group = "Tightness";
  return {
      size_feature("talks", instance.talks().size()),
      size_feature("tracks", instance.tracks().size()),
      size_feature("sessions", sessions,
                   "fewest sessions needed if all blocks were as long as the longest"),
      size_feature("rooms", rooms),
      size_feature("blocks", instance.blocks().size()),
      size_feature("slots", instance.max_slots(), "slots in the longest block"),
      size_feature("persons", instance.persons().size()),
      size_feature("presenters", roles.presenters.persons()),
      {group, "grid_fill", ratio(sessions, rooms * instance.blocks().size()),
       "sessions / (rooms × blocks)"},
      {group, "slot_demand", ratio(slots, rooms * room_slots),
       "slots that the talks need / slots of all cells"},
      {group, "longest_track", ratio(longest, room_slots),
       "slots of the longest track / slots of all blocks"},
      {group, "track_size", mean_of(track_sizes), "mean talks of a track"},
      {group, "track_size_variation", coefficient_of_variation(track_sizes),
       "standard deviation / mean of the talks per track"},
      {group, "block_size_variation", coefficient_of_variation(block_slots),
       "standard deviation / mean of the slots per block"},
      {group, "long_talks", share_of(wishes.talks, [](const auto& talk) { return talk.slots > 1; }),
       "share of the talks with several slots"},
      {group, "talk_length", ratio(slots, instance.talks().size()), "mean slots of a talk"}};
}

double attendee_loyalty(const Instance& instance, const RoleCount& attendees) {
  std::set<std::pair<PersonId, TrackId>> visits;
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.preferences().talks[talk].attendees)
      visits.emplace(person, instance.talks()[talk].track);
  }
  return ratio(attendees.total() - std::ssize(visits), attendees.total() - attendees.persons());
}

std::vector<Feature> person_features(const Instance& instance, const RoleCounts& roles) {
  const auto shares_presenter = [&](const TalkPreferences& talk) {
    return std::ranges::any_of(
        talk.presenters, [&](PersonId person) { return roles.presenters.roles_of(person) > 1; });
  };
  const int talks = instance.talks().size();
  std::vector<double> audiences;
  for (const TalkPreferences& talk : instance.preferences().talks)
    audiences.push_back(static_cast<double>(talk.attendees.size()));
  constexpr std::string_view group = "People";
  return {
      {group, "presenters_per_talk", ratio(roles.presenters.total(), talks),
       "mean presenters of a talk"},
      {group, "talks_per_presenter", ratio(roles.presenters.total(), roles.presenters.persons()),
       "mean talks of a presenter"},
      {group, "linked_talks", share_of(instance.preferences().talks, shares_presenter),
       "share of the talks with a presenter who also gives another talk"},
      {group, "attendees_per_talk", ratio(roles.attendees.total(), talks),
       "mean attendees of a talk"},
      {group, "talks_per_attendee", ratio(roles.attendees.total(), roles.attendees.persons()),
       "mean talks that an attendee wishes to attend"},
      {group, "audience_variation", coefficient_of_variation(audiences),
       "standard deviation / mean of the attendees per talk"},
      {group, "attendee_loyalty", attendee_loyalty(instance, roles.attendees),
       "share of an attendee's further talks that repeat a track"},
      {group, "chairs_per_track", ratio(roles.chairs.total(), instance.tracks().size()),
       "mean chairs of a track"}};
}

/// The share of the pairs of a talk and a block that have a time-zone penalty.
double zone_density(const Instance& instance) {
  const Preferences& wishes = instance.preferences();
  std::map<int, std::int64_t> talks_in_zone;
  for (const TalkPreferences& talk : wishes.talks) ++talks_in_zone[talk.zone];
  std::int64_t pairs = 0;
  for (const auto& [zone, talks] : talks_in_zone) {
    for (const BlockId block : instance.blocks().ids())
      pairs += validator::preferences::zone_penalty(wishes, zone, block) > 0 ? talks : 0;
  }
  return ratio(pairs, std::int64_t{instance.talks().size()} * instance.blocks().size());
}

std::vector<Feature> wish_and_weight_features(const Instance& instance) {
  using enum PreferenceTerm;
  const Preferences& wishes = instance.preferences();
  Magnitudes weights;
  for (const Objective weight : wishes.weights) weights.add(static_cast<double>(weight));
  Magnitudes costs = weights;
  const auto entries_per_row = [&](PreferenceTerm term, const auto& rows, auto list) {
    std::int64_t entries = 0;
    for (const auto& row : rows) {
      entries += std::ssize(row.*list);
      for (const auto& entry : row.*list)
        costs.add(static_cast<double>(entry.penalty * wishes.weight(term)));
    }
    return ratio(entries, rows.size());
  };
  const int blocks = instance.blocks().size();
  const int rooms = instance.rooms().size();
  constexpr std::string_view group = "Wishes";
  // `entries_per_row` adds to `costs`. A braced list is evaluated in order, so `costs` is complete
  // when the last row reads it.
  return {{group, "track_block_density",
           ratio(entries_per_row(TrackBlock, wishes.tracks, &TrackPreferences::blocks), blocks),
           "share of the (track, block) pairs with a penalty"},
          {group, "track_room_density",
           ratio(entries_per_row(TrackRoom, wishes.tracks, &TrackPreferences::rooms), rooms),
           "share of the (track, room) pairs with a penalty"},
          {group, "block_room_density",
           ratio(entries_per_row(BlockRoom, wishes.blocks, &BlockPreferences::rooms), rooms),
           "share of the (block, room) pairs with a penalty"},
          {group, "talk_block_density",
           ratio(entries_per_row(TalkBlock, wishes.talks, &TalkPreferences::blocks), blocks),
           "share of the (talk, block) pairs with a penalty"},
          {group, "talk_room_density",
           ratio(entries_per_row(TalkRoom, wishes.talks, &TalkPreferences::rooms), rooms),
           "share of the (talk, room) pairs with a penalty"},
          {group, "time_zone_density", zone_density(instance),
           "share of the (talk, block) pairs with a time-zone penalty"},
          {group, "similar_tracks",
           2 * entries_per_row(SimilarTracks, wishes.tracks, &TrackPreferences::similar),
           "mean number of tracks that are similar to a track"},
          {group, "remote_talks",
           share_of(wishes.talks, [&](const auto& talk) { return talk.zone != wishes.local_zone; }),
           "share of the talks in another time zone"},
          {group, "ordered_talks",
           share_of(wishes.talks, [](const auto& talk) { return talk.order != 0; }),
           "share of the talks with a preferred position in their track"},
          {"Weights", "weighted_terms",
           static_cast<double>(preference_term_count -
                               std::count(wishes.weights.begin(), wishes.weights.end(), 0)),
           "terms with a weight above 0"},
          {"Weights", "weight_spread", weights.powers_of_ten(),
           "log10 of the largest / the smallest positive weight"},
          {"Weights", "cost_spread", costs.powers_of_ten(),
           "like weight_spread, but including each penalty × its weight"}};
}

std::vector<Feature> bound_features(const Instance& instance, Objective known) {
  const auto counting = static_cast<double>(plain_bound(instance));
  const double bound = std::max(counting, static_cast<double>(known));
  constexpr std::string_view group = "Bounds";
  return {{group, "counting_bound", counting,
           "lower bound with each talk and track in its cheapest place"},
          {group, "lower_bound", bound, "best lower bound that is known without a search"},
          {group, "bound_lift", ratio(bound - counting, bound),
           "(lower_bound - counting_bound) / lower_bound"}};
}

}  // namespace

std::vector<Feature> features(const Instance& instance, Objective lower_bound) {
  const RoleCounts roles(instance);
  std::vector<Feature> all = size_and_tightness_features(instance, roles);
  for (const std::vector<Feature>& more :
       {person_features(instance, roles), wish_and_weight_features(instance),
        conflict_graph_features(instance), bound_features(instance, lower_bound)}) {
    all.insert(all.end(), more.begin(), more.end());
  }
  return all;
}

}  // namespace trackbench::generator::preferences
