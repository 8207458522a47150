// A lower bound on the cost of one track if there were no other tracks, computed as a shortest path
// through the blocks. A state says how many talks of each group (see `TalkGroup`) lie in earlier
// blocks. A step places some more in the current block, and pays for the cheapest talks of each
// group and for the fewest sessions that hold them. Every schedule of the track corresponds to such
// a path, and costs at least as much as the path.
#include "validator/certificates/preferences/track_subproblem.hpp"

#include <numeric>

#include "validator/rules/preferences/penalties.hpp"

namespace trackbench::validator::preferences {
namespace {

constexpr Objective no_path = INT64_MAX / 4;
constexpr int never_fits = INT32_MAX / 2;
/// Each stored value counts as this many steps, so that the step limit also bounds the memory.
constexpr std::int64_t steps_to_store = 8;
constexpr std::int64_t max_stored = 20'000'000;

template <typename Key>
Objective charge_for(const std::map<Key, Objective>& charges, const Key& key) {
  const auto found = charges.find(key);
  return found == charges.end() ? 0 : std::min(found->second, prohibitive_cost);
}

}  // namespace

TrackSubproblem::TrackSubproblem(const Instance& instance, TrackId track,
                                 std::vector<TalkGroup> groups, StepLimit& limit)
    : instance_(instance),
      preferences_(instance.preferences()),
      track_(track),
      groups_(std::move(groups)),
      limit_(limit) {
  std::int64_t steps = 1;
  std::int64_t selections = 1;
  bool has_order = false;
  for (const TalkGroup& group : groups_) {
    const std::int64_t choices = std::ssize(group.talks) + 1;
    if (choices > max_stored / choices) throw StepLimit::Exceeded();
    steps *= choices * (choices + 1) / 2;
    selections *= choices;
    has_order = has_order || group.is_ordered;
    if (steps > max_stored) throw StepLimit::Exceeded();
  }
  const std::int64_t positions = has_order ? std::ssize(instance.talks_of(track)) : 1;
  if (selections * positions * instance.blocks().size() > max_stored) throw StepLimit::Exceeded();
  limit_.spend(steps_to_store * steps + selections * selections * std::ssize(groups_));
  list_selections();
  for (const TalkId talk : instance.talks_of(track)) {
    limit_.spend(50 * instance.blocks().size());
    Objective& least = unavoidable_[talk] = prohibitive_cost;
    for (const BlockId block : instance.blocks().ids())
      least = std::min(least, talk_block_cost(talk, block));
  }
}

Objective TrackSubproblem::talk_block_cost(TalkId talk, BlockId block) const {
  using enum PreferenceTerm;
  const TalkPreferences& preference = preferences_.talks[talk];
  if (preference.slots > instance_.slots(block)) return prohibitive_cost;
  return in_price_units(
      preference.slots *
      (preferences_.weight(TalkBlock) * penalty_of(preference.blocks, block) +
       preferences_.weight(TimeZone) * zone_penalty(preferences_, preference.zone, block)));
}

void TrackSubproblem::list_selections() {
  selections_.resize(1);
  for (const TalkGroup& group : groups_) {
    std::vector<Selection> longer;
    for (int count = 0; count <= std::ssize(group.talks); ++count) {
      for (Selection selection : selections_) {
        selection.counts.push_back(count);
        selection.talks += count;
        selection.slots += count * group.length;
        selection.ordered_slots += group.is_ordered ? count * group.length : 0;
        longer.push_back(std::move(selection));
      }
    }
    selections_ = std::move(longer);
  }
  std::vector<int> by_slots(selections_.size() - 1);
  std::iota(by_slots.begin(), by_slots.end(), 1);
  std::ranges::stable_sort(by_slots, {}, [&](int number) { return selections_[number].slots; });
  for (std::size_t taken = 0; taken < selections_.size(); ++taken) {
    const std::vector<int>& left = selections_[selections_.size() - 1 - taken].counts;
    for (const int more : by_slots) {
      if (std::ranges::equal(selections_[more].counts, left, std::less_equal()))
        selections_[taken].additions.push_back(more);
    }
  }
}

/// For each selection, the fewest sessions of `slots` slots that hold it. This is bin packing by
/// dynamic programming over the least pair (sessions, slots used in the last session).
const std::vector<int>& TrackSubproblem::sessions_needed(int slots) {
  std::vector<int>& sessions = sessions_needed_[slots];
  if (!sessions.empty()) return sessions;
  std::vector<std::pair<int, int>> best(selections_.size(), {never_fits, 0});
  best[0] = {0, slots};
  for (std::size_t selection = 0; selection < best.size(); ++selection) {
    std::size_t digit = 1;
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      const int length = groups_[group].length;
      if (selections_[selection].counts[group] > 0 && length <= slots) {
        const auto [before, used] = best[selection - digit];
        best[selection] =
            std::min(best[selection], used + length <= slots ? std::pair(before, used + length)
                                                             : std::pair(before + 1, length));
      }
      digit *= groups_[group].talks.size() + 1;
    }
    sessions.push_back(best[selection].first);
  }
  return sessions;
}

std::vector<std::vector<Objective>> TrackSubproblem::talk_costs(BlockId block,
                                                                const TrackCharges& charges) {
  using enum PreferenceTerm;
  const int talks = selections_.back().talks;
  const int positions = selections_.back().ordered_slots > 0 ? talks : 1;
  const Objective misplaced = in_price_units(preferences_.weight(TalkOrder));
  limit_.spend(positions * std::ssize(selections_) * (steps_to_store + std::ssize(groups_)));
  std::vector<std::vector<Objective>> costs(positions);
  for (const Selection& selection : selections_) {
    // If the ordered talks need more slots than the block has, some must share a slot, which
    // `talk-order` penalises.
    const Objective overlap = std::max(0, selection.ordered_slots - instance_.slots(block));
    costs[0].push_back(charge_for(charges.with_talk, block) +
                       in_price_units(overlap * preferences_.weight(TalkOrder)));
  }
  std::fill(costs.begin() + 1, costs.end(), costs[0]);
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    std::vector<std::pair<Objective, int>> own;
    for (const TalkId talk : groups_[group].talks) {
      own.emplace_back(talk_block_cost(talk, block) - unavoidable_[talk] +
                           charge_for(charges.talk_in_block, {talk, block}) +
                           charge_for(charges.talk_anywhere, talk),
                       groups_[group].is_ordered ? preferences_.talks[talk].order : 0);
    }
    limit_.spend(100 * std::ssize(own));
    // cheapest[t][k] is the cost of the group's k cheapest talks if the block takes t talks in all.
    // Only an ordered group depends on t.
    std::vector<std::vector<Objective>> cheapest(groups_[group].is_ordered ? talks + 1 : 1);
    for (int earlier = 0; earlier < positions; ++earlier) {
      for (int taken = 0; taken < std::ssize(cheapest); ++taken) {
        if (earlier > 0 && (!groups_[group].is_ordered || earlier + taken > talks)) break;
        limit_.spend(10 * std::ssize(own));
        std::vector<Objective>& sums = cheapest[taken] = {0};
        for (const auto& [cost, order] : own) {
          const bool is_misplaced = order != 0 && (order <= earlier || order > earlier + taken);
          sums.push_back(cost + (is_misplaced ? misplaced : 0));
        }
        std::sort(sums.begin() + 1, sums.end());
        std::partial_sum(sums.begin(), sums.end(), sums.begin());
      }
      for (std::size_t number = 0; number < selections_.size(); ++number) {
        const Selection& selection = selections_[number];
        costs[earlier][number] +=
            cheapest[groups_[group].is_ordered ? selection.talks : 0][selection.counts[group]];
      }
    }
  }
  return costs;
}

Objective TrackSubproblem::cheapest_path(int parallel, std::optional<RoomId> room,
                                         bool is_consecutive) {
  const Objective parallel_cost =
      in_price_units(preferences_.weight(PreferenceTerm::ParallelTrack));
  std::vector<Objective> before(selections_.size(), no_path);
  before[0] = 0;
  for (const BlockCosts& block : blocks_) {
    std::vector<Objective> cells = room ? std::vector{block.cells[index_of(*room)]} : block.cells;
    std::sort(cells.begin(), cells.end());
    std::vector<Objective> session_costs = {0, block.with_session + cells[0]};
    for (int more = 1; more < parallel; ++more)
      session_costs.push_back(session_costs.back() + cells[more] + parallel_cost);
    const std::vector<int>& sessions = sessions_needed(block.slots);
    std::vector<Objective> after(before.size(), no_path);
    std::int64_t steps = 100 + 10 * std::ssize(cells) + 2 * std::ssize(before);
    for (std::size_t taken = 0; taken < before.size(); ++taken) {
      if (before[taken] >= no_path) continue;
      const bool needs_empty_session = is_consecutive && taken > 0 && taken + 1 < before.size();
      after[taken] = std::min(after[taken], before[taken] + block.without_talk +
                                                (needs_empty_session ? session_costs[1] : 0));
      const auto& talks =
          block.talks[std::min<std::size_t>(selections_[taken].talks, block.talks.size() - 1)];
      for (const int more : selections_[taken].additions) {
        ++steps;
        if (selections_[more].slots > std::int64_t{parallel} * block.slots) break;
        if (sessions[more] > parallel) continue;
        after[taken + more] = std::min(after[taken + more],
                                       before[taken] + session_costs[sessions[more]] + talks[more]);
      }
    }
    limit_.spend(steps);
    before = std::move(after);
  }
  return before.back();
}

/// The `talk-room` cost if all talks are in this room. Without a room, each talk takes its
/// cheapest.
Objective TrackSubproblem::talk_room_cost(std::optional<RoomId> room) {
  Objective points = 0;
  for (const TalkId talk : instance_.talks_of(track_)) {
    const TalkPreferences& preference = preferences_.talks[talk];
    limit_.spend(10);
    points += preference.slots * (room ? penalty_of(preference.rooms, *room)
                                       : least_penalty(preference.rooms, instance_.rooms().size()));
  }
  return in_price_units(points * preferences_.weight(PreferenceTerm::TalkRoom));
}

Objective TrackSubproblem::least_cost(const CellCharges& cells, const TrackCharges& charges) {
  using enum PreferenceTerm;
  const int rooms = instance_.rooms().size();
  if (rooms == 0) return no_path;
  limit_.spend(std::int64_t{100} * rooms * instance_.blocks().size());
  const TrackPreferences& own = preferences_.tracks[track_];
  blocks_.clear();
  for (const BlockId block : instance_.blocks().ids()) {
    blocks_.push_back({instance_.slots(block),
                       charge_for(charges.with_session, block),
                       charge_for(charges.without_talk, block),
                       {},
                       talk_costs(block, charges)});
    for (const RoomId room : instance_.rooms().ids()) {
      const Objective points =
          preferences_.weight(TrackBlock) * penalty_of(own.blocks, block) +
          preferences_.weight(TrackRoom) * penalty_of(own.rooms, room) +
          preferences_.weight(BlockRoom) * penalty_of(preferences_.blocks[block].rooms, room);
      blocks_.back().cells.push_back(
          in_price_units(points) + charge_for(cells, {block, room}) +
          (charges.forbidden_rooms.contains(room) ? prohibitive_cost : 0));
    }
  }
  // A shortest path cannot count rooms or breaks. So take the minimum over each single room and
  // each number of rooms, both with and without a break. `unrestricted` is a lower bound on every
  // such path, which allows some to be skipped.
  const int max_parallel = std::min(rooms, selections_.back().talks);
  const Objective unrestricted = cheapest_path(max_parallel, std::nullopt, false);
  Objective least = no_path;
  const auto consider = [&](Objective fixed, int parallel, std::optional<RoomId> room) {
    for (const bool is_consecutive : {true, false}) {
      const Objective constant =
          fixed + (is_consecutive ? 0 : in_price_units(preferences_.weight(ConsecutiveTrack)));
      if (constant + unrestricted < least)
        least = std::min(least, constant + cheapest_path(parallel, room, is_consecutive));
    }
  };
  for (const RoomId room : instance_.rooms().ids()) {
    if (charges.used_rooms.size() == charges.used_rooms.count(room))
      consider(talk_room_cost(room), 1, room);
  }
  const Objective in_cheapest_rooms = talk_room_cost(std::nullopt);
  for (int used = 2; used <= std::min(rooms, std::max(2, max_parallel)); ++used) {
    const Objective further = std::max<Objective>(used, std::ssize(charges.used_rooms)) - 1;
    consider(in_cheapest_rooms + in_price_units(further * preferences_.weight(RoomsPerTrack)), used,
             std::nullopt);
  }
  for (const auto& entry : unavoidable_) least += entry.second;
  return least;
}

}  // namespace trackbench::validator::preferences
