#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include <trackbench/certificate.hpp>

/// One track's part of the price bound. All costs are in price units, which are thousandths of a
/// penalty point.
namespace trackbench::validator::preferences {

/// The cap on any single cost. Capping can only lower the bound, and prevents overflow. It is also
/// the charge for contradicting a branching decision.
constexpr Objective prohibitive_cost = 1'000'000'000'000;

constexpr Objective in_price_units(Objective points) {
  return std::min(points, prohibitive_cost / PriceBound::unit) * PriceBound::unit;
}

/// Bounds the time and the memory of a check.
class StepLimit {
 public:
  struct Exceeded {};

  /// Throws Exceeded once the steps are used up.
  void spend(std::int64_t steps) {
    if ((left_ -= steps) < 0) throw Exceeded();
  }

 private:
  std::int64_t left_ = 3'000'000'000;
};

/// What the prices and branching decisions of one case add to a track's own costs.
struct TrackCharges {
  std::map<BlockId, Objective> with_session;
  std::map<BlockId, Objective> with_talk;
  std::map<BlockId, Objective> without_talk;
  std::map<TalkId, Objective> talk_anywhere;
  std::map<std::pair<TalkId, BlockId>, Objective> talk_in_block;
  std::set<RoomId> forbidden_rooms;
  std::set<RoomId> used_rooms;
};

using CellCharges = std::map<std::pair<BlockId, RoomId>, Objective>;

/// Talks of one track that the subproblem does not tell apart: its states only count them. They
/// have the same length, and either all or none of them ask for a place in the track's order.
struct TalkGroup {
  int length = 1;
  bool is_ordered = false;
  std::vector<TalkId> talks;
};

class TrackSubproblem {
 public:
  TrackSubproblem(const Instance& instance, TrackId track, std::vector<TalkGroup> groups,
                  StepLimit& limit);

  /// A lower bound on the track's own costs plus these charges, in any schedule of the case.
  Objective least_cost(const CellCharges& cells, const TrackCharges& charges);

 private:
  /// A number of talks from each group. Its index in `selections_` has one mixed-radix digit for
  /// each group, so the index of two selections together is the sum of their indices.
  struct Selection {
    std::vector<int> counts;
    int talks = 0;
    int slots = 0;
    int ordered_slots = 0;
    /// The selections that can be made from the remaining talks, by rising number of slots.
    std::vector<int> additions;
  };

  struct BlockCosts {
    int slots = 0;
    Objective with_session = 0;
    Objective without_talk = 0;
    std::vector<Objective> cells;
    /// The talks' costs, by the number of talks in earlier blocks (only if a talk asks for a place
    /// in the order), and then by selection.
    std::vector<std::vector<Objective>> talks;
  };

  Objective talk_block_cost(TalkId talk, BlockId block) const;
  void list_selections();
  const std::vector<int>& sessions_needed(int slots);
  std::vector<std::vector<Objective>> talk_costs(BlockId block, const TrackCharges& charges);
  /// The shortest path with at most `parallel` sessions in a block, all in the given room or else
  /// in the cheapest rooms. A consecutive path needs a session in each block between its first and
  /// last.
  Objective cheapest_path(int parallel, std::optional<RoomId> room, bool is_consecutive);
  Objective talk_room_cost(std::optional<RoomId> room);

  const Instance& instance_;
  const Preferences& preferences_;
  TrackId track_;
  std::vector<TalkGroup> groups_;
  StepLimit& limit_;
  std::vector<Selection> selections_;
  std::map<int, std::vector<int>> sessions_needed_;
  std::vector<BlockCosts> blocks_;
  /// Each talk's cost in its cheapest block. It is added once, and a path pays only the excess.
  std::map<TalkId, Objective> unavoidable_;
};

}  // namespace trackbench::validator::preferences
