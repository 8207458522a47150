// Exhaustive search for a schedule of a small instance, with which the validator confirms a
// conflict. It first gives each group of talks a series and a block, opening sessions as needed. It
// then opens the sessions that a series still lacks, which stay empty. After each decision it
// checks that the sessions of the changed block can get rooms, staff and slots. Adding talks or
// sessions never repairs a block, so the search can backtrack as soon as that check fails.
#include <algorithm>
#include <iterator>

#include "validator/certificates/seats/evidence.hpp"

namespace trackbench::validator::seats {
namespace {

class Enumerator {
 public:
  Enumerator(const Instance& instance, std::int64_t& steps, const std::function<bool()>& stop)
      : instance_(instance),
        steps_(steps),
        stop_(stop),
        sessions_in_(instance.blocks().size()),
        sessions_open_(instance.series().size()) {
    for (const SeriesId series : instance.series().ids())
      eligible_blocks_.add(eligible_blocks(instance, series));
    for (const TrackId track : instance.tracks().ids())
      std::ranges::move(talk_groups(instance, track), std::back_inserter(groups_));
  }

  /// Whether the groups from `placed` on can be placed. It also returns true once the steps run
  /// out, which ends the search.
  bool place_groups(std::size_t placed) {
    if (!take_step()) return true;
    if (!remaining_sessions_fit()) return false;
    if (placed == groups_.size()) return open_remaining_sessions(0, 0);
    // The group with the fewest places left goes next, so that dead ends show early.
    std::vector<Place> fewest;
    for (std::size_t next = placed; next < groups_.size(); ++next) {
      std::vector<Place> places = places_for(groups_[next]);
      if (next > placed && places.size() >= fewest.size()) continue;
      fewest = std::move(places);
      std::swap(groups_[placed], groups_[next]);
      if (fewest.size() <= 1) break;
    }
    const Group group = groups_[placed];
    return std::any_of(fewest.begin(), fewest.end(), [&](Place place) {
      return try_placing(group, place, [&] { return place_groups(placed + 1); });
    });
  }

 private:
  /// Talks that must share a session: a track's nominees, or one other talk. The empty group opens
  /// a session without talks.
  using Group = std::vector<TalkId>;
  struct Place {
    SeriesId series;
    BlockId block;
  };

  bool take_step() {
    if (stop_ && stop_()) steps_ = 0;
    return --steps_ >= 0;
  }

  bool is_open(Place place) const {
    return std::ranges::count(sessions_in_[place.block], place.series, &PartialSession::series) > 0;
  }

  /// Adds the group to the session, and calls `then` if the block is still feasible. Undoes the
  /// change, and returns whether both succeeded.
  template <typename Then>
  bool try_placing(const Group& group, Place place, const Then& then) {
    std::vector<PartialSession>& sessions = sessions_in_[place.block];
    const std::vector<PartialSession> before = sessions;
    const int opened = is_open(place) ? 0 : 1;
    if (opened == 1) sessions.push_back({place.series});
    std::vector<TalkId>& talks =
        std::ranges::find(sessions, place.series, &PartialSession::series)->talks;
    talks.insert(talks.end(), group.begin(), group.end());
    sessions_open_[place.series] += opened;
    const bool found = sessions_open_[place.series] <= instance_.series()[place.series].sessions &&
                       is_block_feasible(instance_, place.block, sessions, steps_) && then();
    sessions_open_[place.series] -= opened;
    sessions = before;
    return found;
  }

  void add_places(const Group& group, SeriesId series, std::vector<Place>& places) {
    for (const BlockId block : eligible_blocks_[series]) {
      if (try_placing(group, {series, block}, [] { return true; }))
        places.push_back({series, block});
    }
  }

  std::vector<Place> places_for(const Group& group) {
    std::vector<Place> places;
    for (const SeriesId series : instance_.series_of(instance_.talks()[group[0]].track)) {
      const auto may_sit = [&](TalkId talk) {
        const std::optional<SessionId> wanted = instance_.session_naming(talk);
        return !wanted || wanted == instance_.series()[series].listed;
      };
      if (std::ranges::all_of(group, may_sit)) add_places(group, series, places);
    }
    return places;
  }

  bool remaining_sessions_fit() {
    for (const SeriesId series : instance_.series().ids()) {
      const int sessions = instance_.series()[series].sessions;
      if (sessions_open_[series] == sessions) continue;
      std::vector<Place> places;
      add_places({}, series, places);
      if (std::ssize(places) < sessions) return false;
    }
    return true;
  }

  bool open_remaining_sessions(int series_index, std::size_t first_block) {
    if (!take_step() || series_index == instance_.series().size()) return true;
    const auto series = SeriesId(series_index);
    if (sessions_open_[series] == instance_.series()[series].sessions) {
      return remaining_sessions_fit() && open_remaining_sessions(series_index + 1, 0);
    }
    for (std::size_t nth = first_block; nth < eligible_blocks_[series].size(); ++nth) {
      const Place place{series, eligible_blocks_[series][nth]};
      if (!is_open(place) &&
          try_placing({}, place, [&] { return open_remaining_sessions(series_index, nth + 1); })) {
        return true;
      }
    }
    return false;
  }

  const Instance& instance_;
  std::int64_t& steps_;
  const std::function<bool()>& stop_;
  std::vector<Group> groups_;
  Table<BlockId, std::vector<PartialSession>> sessions_in_;
  Table<SeriesId, int> sessions_open_;
  Table<SeriesId, std::vector<BlockId>> eligible_blocks_;
};

}  // namespace

Enumeration enumerate(const Instance& instance, std::int64_t& steps,
                      const std::function<bool()>& stop) {
  // The recursion is as deep as the instance is large, and the search would not finish on a large
  // instance anyway.
  constexpr int max_decisions = 1000;
  if (instance.talks().size() + instance.session_count() + instance.series().size() >
      max_decisions) {
    return Enumeration::OutOfSteps;
  }
  const bool found = Enumerator(instance, steps, stop).place_groups(0);
  if (steps < 0) return Enumeration::OutOfSteps;
  return found ? Enumeration::FoundSchedule : Enumeration::NoSchedule;
}

}  // namespace trackbench::validator::seats
