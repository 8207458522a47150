// The features of an instance of `seats`, which `trackbench describe` prints.

#include <algorithm>

#include <trackbench/features.hpp>
#include <trackbench/validator.hpp>

#include "generator/features.hpp"

namespace trackbench::generator::seats {
namespace {

/// Counts a set of persons, such as the presenters or the staff, and their absences.
class PersonGroup {
 public:
  explicit PersonGroup(const Instance& instance)
      : instance_(instance), is_member_(instance.persons().size()) {}

  void add(PersonId person) {
    if (is_member_[person]) return;
    is_member_[person] = true;
    ++size_;
    std::vector<BlockId> absences = instance_.persons()[person].unavailable;
    std::ranges::sort(absences);
    absences_ += std::unique(absences.begin(), absences.end()) - absences.begin();
  }
  std::int64_t size() const { return size_; }
  double unavailability() const { return ratio(absences_, size_ * instance_.blocks().size()); }

 private:
  const Instance& instance_;
  Table<PersonId, bool> is_member_;
  std::int64_t size_ = 0;
  std::int64_t absences_ = 0;
};

/// Each vector has one value for each track.
struct TrackMeasures {
  std::vector<double> talks;
  std::vector<double> attendance;
  std::vector<double> pool_sizes;
  std::vector<double> staffed_shares;
  std::vector<double> room_shares;
  std::vector<double> has_nominees;
  double longest = 0;           ///< The highest ratio of a track's sessions to all blocks.
  double tightest = 0;          ///< The highest ratio of a track's sessions to its staffed blocks.
  double total_attendance = 0;  ///< Summed over all sessions.
};

/// The number of blocks in which one of the track's chairs and one of its organizers are present.
int staffed_blocks(const Instance& instance, TrackId track) {
  int count = 0;
  for (const BlockId block : instance.blocks().ids()) {
    const auto anyone_of = [&](std::span<const PersonId> pool) {
      return std::ranges::any_of(
          pool, [&](PersonId person) { return instance.is_available(person, block); });
    };
    if (anyone_of(instance.chairs_of(track)) && anyone_of(instance.organizers_of(track))) ++count;
  }
  return count;
}

TrackMeasures measure_tracks(const Instance& instance) {
  TrackMeasures measures;
  for (const TrackId track : instance.tracks().ids()) {
    const int sessions = instance.session_count(track);
    const int staffed = staffed_blocks(instance, track);
    measures.talks.push_back(static_cast<double>(instance.talks_of(track).size()));
    measures.attendance.push_back(static_cast<double>(instance.tracks()[track].attendance));
    measures.pool_sizes.push_back(
        ratio(instance.chairs_of(track).size() + instance.organizers_of(track).size(), 2));
    measures.staffed_shares.push_back(ratio(staffed, instance.blocks().size()));
    measures.room_shares.push_back(ratio(instance.rooms_of(track).size(), instance.rooms().size()));
    measures.has_nominees.push_back(instance.nominees_of(track).empty() ? 0 : 1);
    measures.longest = std::max(measures.longest, ratio(sessions, instance.blocks().size()));
    measures.tightest = std::max(measures.tightest, ratio(sessions, std::max(1, staffed)));
  }
  for (const Series& series : instance.series())
    measures.total_attendance += static_cast<double>(series.attendance) * series.sessions;
  return measures;
}

std::int64_t open_cells(const Instance& instance) {
  std::int64_t cells = 0;
  for (const BlockId block : instance.blocks().ids()) cells += instance.open_rooms(block);
  return cells;
}

/// The number of presenters, summed over all talks.
std::int64_t talk_presenter_pairs(const Instance& instance) {
  std::int64_t count = 0;
  for (const TalkId talk : instance.talks().ids())
    count += std::ssize(instance.presenters_of(talk));
  return count;
}

std::vector<Feature> further_rule_features(const Instance& instance) {
  const auto joint = std::ranges::count_if(
      instance.series(), [](const Series& series) { return series.tracks.size() > 1; });
  int named = 0;
  for (const TalkId talk : instance.talks().ids()) named += instance.session_naming(talk) ? 1 : 0;
  const std::int64_t cells = std::int64_t{instance.rooms().size()} * instance.blocks().size();
  constexpr std::string_view group = "Further rules";
  return {
      {group, "listed_sessions", ratio(instance.listed_sessions().size(), instance.session_count()),
       "share of the sessions that are listed"},
      {group, "joint_sessions", ratio(joint, instance.session_count()),
       "share of the sessions that belong to several tracks"},
      {group, "named_talks", ratio(named, instance.talks().size()),
       "share of the talks that a listed session must hold"},
      {group, "closed_cells", ratio(cells - open_cells(instance), cells),
       "share of the cells (rooms × blocks) that are closed"},
      {group, "presenters_per_talk", ratio(talk_presenter_pairs(instance), instance.talks().size()),
       "mean presenters of a talk"}};
}

std::vector<Feature> size_features(const Instance& instance, const PersonGroup& presenters,
                                   const PersonGroup& staff) {
  return {size_feature("talks", instance.talks().size()),
          size_feature("tracks", instance.tracks().size()),
          size_feature("sessions", instance.session_count()),
          size_feature("rooms", instance.rooms().size()),
          size_feature("blocks", instance.blocks().size()),
          size_feature("slots", instance.max_slots(), "slots in the longest block"),
          size_feature("persons", instance.persons().size()),
          size_feature("presenters", presenters.size()),
          size_feature("staff", staff.size(), "persons who may chair or organize a session")};
}

std::vector<Feature> tightness_features(const Instance& instance, const TrackMeasures& tracks,
                                        const PersonGroup& presenters, const PersonGroup& staff) {
  const double blocks = instance.blocks().size();
  const double sessions = instance.session_count();
  double slots = 0;
  for (const BlockId block : instance.blocks().ids()) slots += instance.slots(block);
  std::vector<double> capacities;
  for (const Room& room : instance.rooms())
    capacities.push_back(static_cast<double>(room.capacity));
  const double nominee_sessions = mean_of(tracks.has_nominees) * instance.tracks().size();
  constexpr std::string_view group = "Tightness";
  return {
      {group, "grid_fill", ratio(sessions, open_cells(instance)), "sessions / open cells"},
      {group, "slot_fill", ratio(instance.talks().size(), sessions * ratio(slots, blocks)),
       "talks / (sessions × mean slots of a block)"},
      {group, "longest_track", tracks.longest, "sessions of the longest track / blocks"},
      {group, "track_size_variation", coefficient_of_variation(tracks.talks),
       "standard deviation / mean of the talks per track"},
      {group, "talks_per_presenter", ratio(talk_presenter_pairs(instance), presenters.size()),
       "mean talks of a presenter"},
      {group, "presenter_unavailability", presenters.unavailability(),
       "mean share of the blocks that a presenter misses"},
      {group, "staff_unavailability", staff.unavailability(),
       "mean share of the blocks that a member of staff misses"},
      {group, "staff_load",
       ratio(2 * sessions,
             static_cast<double>(staff.size()) * blocks * (1 - staff.unavailability())),
       "2 × sessions / blocks attended, summed over the staff"},
      {group, "pool_size", mean_of(tracks.pool_sizes),
       "mean size of a track's pool of chairs or organizers"},
      {group, "staffed_blocks", mean_of(tracks.staffed_shares),
       "mean share of the blocks in which a track can be staffed"},
      {group, "tightest_track", tracks.tightest,
       "highest ratio of a track's sessions to its staffed blocks"},
      {group, "nominee_tracks", mean_of(tracks.has_nominees),
       "share of the tracks that have nominees"},
      {group, "best_paper_cap_fill",
       ratio(nominee_sessions, blocks * instance.best_paper_cap().value_or(0)),
       "tracks with nominees / (cap × blocks); 0 without a cap"},
      {group, "eligible_rooms", mean_of(tracks.room_shares),
       "mean share of the rooms that a track may use"},
      {group, "seat_demand", ratio(ratio(tracks.total_attendance, sessions), mean_of(capacities)),
       "mean attendance of a session / mean capacity of a room"},
      {group, "attendance_variation", coefficient_of_variation(tracks.attendance),
       "standard deviation / mean of the tracks' attendance"},
      {group, "capacity_variation", coefficient_of_variation(capacities),
       "standard deviation / mean of the rooms' capacities"}};
}

std::vector<Feature> bound_features(const Instance& instance, Seats known,
                                    double total_attendance) {
  const auto seating = static_cast<double>(seating_bound(instance));
  const double bound = std::max(seating, static_cast<double>(known));
  constexpr std::string_view group = "Bounds";
  return {{group, "seating_bound", seating, "lower bound from attendance and capacities alone"},
          {group, "lower_bound", bound, "best lower bound that is known without a search"},
          {group, "bound_lift", ratio(bound - seating, bound),
           "(lower_bound - seating_bound) / lower_bound"},
          {group, "missing_share", ratio(bound, total_attendance),
           "lower_bound / total attendance of all sessions"}};
}

}  // namespace

std::vector<Feature> features(const Instance& instance, Seats lower_bound) {
  PersonGroup presenters(instance);
  PersonGroup staff(instance);
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) presenters.add(person);
  }
  for (const Series& series : instance.series()) {
    for (const PersonId chair : series.chairs) staff.add(chair);
    for (const PersonId organizer : series.organizers) staff.add(organizer);
  }
  const TrackMeasures tracks = measure_tracks(instance);
  std::vector<Feature> features = size_features(instance, presenters, staff);
  for (const std::vector<Feature>& more :
       {tightness_features(instance, tracks, presenters, staff), conflict_graph_features(instance),
        bound_features(instance, lower_bound, tracks.total_attendance),
        further_rule_features(instance)}) {
    features.insert(features.end(), more.begin(), more.end());
  }
  return features;
}

}  // namespace trackbench::generator::seats
