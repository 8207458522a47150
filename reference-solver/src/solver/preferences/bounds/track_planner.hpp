#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include <trackbench/certificate.hpp>

#include "solver/search/work_budget.hpp"

/// One track alone under prices, as docs/reference/proofs.md defines it. Costs are in the unit of
/// the prices.
namespace trackbench::solver::preferences {

/// The most that any one cost counts for, and the charge for going against a case.
constexpr Objective prohibitive = 1'000'000'000'000;

constexpr Objective to_price_unit(Objective points) {
  return PriceBound::unit * std::min(points, prohibitive / PriceBound::unit);
}

std::vector<Objective> block_costs_of(const Instance& instance, TalkId talk);

/// What the prices and the splits of a case add to a track's own costs.
struct Surcharges {
  struct InBlock {
    Objective session = 0;
    Objective any_talk = 0;
    Objective no_talk = 0;
  };

  std::vector<InBlock> blocks;
  std::vector<Objective> talks;  ///< By the talk's place in its track, and then by block.
  std::vector<RoomId> barred_rooms;
  std::vector<RoomId> used_rooms;
};

/// A track's sessions and talks. A talk may stand in several blocks, in place of others of its
/// group.
struct TrackPlan {
  TrackId track{};
  std::vector<std::pair<BlockId, RoomId>> sessions;
  std::vector<std::pair<TalkId, BlockId>> talks;
  int rooms_paid = 1;
  Objective payment = 0;  ///< With the surcharges under which it was found.
};

class TrackPlanner {
 public:
  /// Talks are counted together if they have the same label, length and kind of order.
  using Labels = Table<TalkId, int>;

  /// Roughly the steps for one set of prices, here as in the validator.
  static double steps_for(const Instance& instance, TrackId track, const Labels& labels);

  TrackPlanner(const Instance& instance, TrackId track, const Labels& labels);

  /// Nothing if the talks fit nowhere. The prices are by block, and then by room.
  std::optional<TrackPlan> cheapest_plan(const std::vector<Objective>& cell_prices,
                                         const Surcharges& surcharges, WorkBudget& budget);

 private:
  struct Group {
    int length = 1;
    bool is_ordered = false;
    std::vector<int> talks;  ///< Places in the track.
    int stride = 1;
  };

  /// A way to use rooms, with the cost that does not depend on the blocks.
  struct Variant {
    int only_room = -1;
    int parallel = 1;
    bool is_unbroken = true;
    Objective fixed = 0;
  };

  static std::vector<Group> groups_of(const Instance& instance, TrackId track,
                                      const Labels& labels);
  static int count_in(int state, const Group& group);
  void list_moves();
  std::vector<int> fewest_sessions(int slots) const;

  void price_block(int block, const std::vector<Objective>& cell_prices, WorkBudget& budget);
  Objective talk_cost(int talk, int block) const;
  bool is_misplaced(int talk, int earlier, int taken) const;
  void price_ordered_groups(int block, WorkBudget& budget);
  const Objective* move_costs(int block, int state) const;
  void estimate_rests(WorkBudget& budget);
  std::vector<Variant> variants() const;
  Objective walk(const Variant& variant, Objective limit, WorkBudget& budget);
  TrackPlan trace(const Variant& variant) const;

  struct BlockTables {
    int slots = 0;
    std::vector<Objective> own_cells;  ///< By room.
    std::vector<Objective> cells;      ///< With prices.
    std::vector<int> cheapest_rooms;
    std::vector<Objective> parallel;  ///< By the number of sessions.
    std::vector<Objective> moves;     ///< By earlier talks, and then by move.
    std::vector<Objective> rest;      ///< By state: the least from here on.
    std::vector<int> came_by;         ///< By state: the last walk's move.
  };

  const Instance* instance_;
  TrackId track_;
  int talk_count_;
  int room_count_;
  std::vector<Group> groups_;
  std::vector<int> orders_;
  Objective unavoidable_ = 0;              ///< What the talks pay, each in its cheapest block.
  std::vector<Objective> own_talk_costs_;  ///< Beyond that.
  std::vector<Objective> room_wishes_;     ///< For each room, and last for the talks' cheapest.
  Objective order_cost_;
  /// A state counts the placed talks of each group, in mixed radix. A move is numbered alike.
  int states_ = 1;
  std::vector<int> talks_in_;
  std::vector<int> slots_in_;
  std::vector<int> ordered_slots_in_;
  std::vector<std::vector<int>> moves_;  ///< From each state, by rising slots.
  std::map<int, std::vector<int>> sessions_by_slots_;
  std::vector<BlockTables> blocks_;
  const Surcharges* surcharges_ = nullptr;
  std::size_t last_variant_ = 0;
};

}  // namespace trackbench::solver::preferences
