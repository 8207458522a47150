#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include <trackbench/certificate.hpp>

#include "solver/search/work_budget.hpp"

/// The pricing subproblem of one track, as docs/reference/proofs.md defines it under "The price
/// bound". Costs are in *price units*, which are thousandths of a penalty point.
namespace trackbench::solver::preferences {

/// The cap on any single cost, and the surcharge for contradicting a branching decision.
constexpr Objective prohibitive = 1'000'000'000'000;

constexpr Objective to_price_unit(Objective points) {
  return PriceBound::unit * std::min(points, prohibitive / PriceBound::unit);
}

/// The talk's cost in each block, which is `prohibitive` where the block is too short.
std::vector<Objective> block_costs_of(const Instance& instance, TalkId talk);

/// What the prices and the branching decisions add to a track's own costs.
struct Surcharges {
  struct InBlock {
    Objective session = 0;   ///< If the track has a session in the block.
    Objective any_talk = 0;  ///< If it has a talk there.
    Objective no_talk = 0;   ///< If it has no talk there.
  };

  std::vector<InBlock> blocks;
  std::vector<Objective> talks;  ///< By the talk's index in its track, and then by block.
  std::vector<RoomId> forbidden_rooms;
  std::vector<RoomId> used_rooms;  ///< The rooms that the track must use.
};

/// A solution of one track's subproblem, and a column of the master problem. It is a relaxed
/// schedule of the track: a talk may be placed in several blocks, instead of other talks of its
/// group.
struct TrackPattern {
  TrackId track{};
  std::vector<std::pair<BlockId, RoomId>> sessions;
  std::vector<std::pair<TalkId, BlockId>> talks;
  int rooms_paid = 1;         ///< The number of rooms for which `rooms-per-track` was charged.
  Objective priced_cost = 0;  ///< Includes the surcharges under which it was found.
};

class TrackSubproblem {
 public:
  /// Talks form a *group* if they have the same label and length, and all or none of them request a
  /// position in the track's order. The subproblem only counts how many talks of a group are
  /// placed.
  using Labels = Table<TalkId, int>;

  /// An estimate of the work of one `solve`, which also holds for the validator's check.
  static double steps_for(const Instance& instance, TrackId track, const Labels& labels);

  TrackSubproblem(const Instance& instance, TrackId track, const Labels& labels);

  /// The cheapest pattern, or nothing if the talks cannot be placed. `cell_prices` is indexed by
  /// block, and then by room.
  std::optional<TrackPattern> solve(const std::vector<Objective>& cell_prices,
                                    const Surcharges& surcharges, WorkBudget& budget);

 private:
  struct Group {
    int length = 1;
    bool is_ordered = false;
    std::vector<int> talks;  ///< Indices into the track's talks.
    int stride = 1;          ///< What one talk of the group adds to the number of a state.
  };

  /// One choice for the terms that do not decompose by block: which or how many rooms the track
  /// uses, and whether its blocks are consecutive.
  struct Variant {
    int only_room = -1;  ///< -1 if the track uses several rooms.
    int parallel = 1;    ///< The most sessions in one block.
    bool is_consecutive = true;
    Objective fixed = 0;  ///< The cost of the terms that the variant decides.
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
  void compute_costs_to_go(WorkBudget& budget);
  std::vector<Variant> variants() const;
  Objective forward_pass(const Variant& variant, Objective limit, WorkBudget& budget);
  TrackPattern trace_back(const Variant& variant) const;

  struct BlockTables {
    int slots = 0;
    std::vector<Objective> own_cells;  ///< The cost of a session in each room, without prices.
    std::vector<Objective> cells;      ///< The same with prices.
    std::vector<int> cheapest_rooms;
    std::vector<Objective> parallel;  ///< The least cost of k sessions in the block, for each k.
    /// The talks' costs, by the number of earlier talks and then by move.
    std::vector<Objective> moves;
    std::vector<Objective> cost_to_go;  ///< By state: a lower bound on the cost from this block on.
    std::vector<int> last_move;  ///< By state: the move by which the last forward pass reached it.
  };

  const Instance* instance_;
  TrackId track_;
  int talk_count_;
  int room_count_;
  std::vector<Group> groups_;
  std::vector<int> orders_;
  Objective unavoidable_ = 0;              ///< The sum of each talk's cost in its cheapest block.
  std::vector<Objective> own_talk_costs_;  ///< By talk and block: the cost above that minimum.
  /// The `talk-room` cost if all talks are in one room, for each room. The last entry has each talk
  /// in its own cheapest room.
  std::vector<Objective> talk_room_costs_;
  Objective order_cost_;
  /// A *state* says how many talks of each group are placed, as a number in mixed radix. A *move*
  /// is the talks placed in one block, numbered the same way, so the next state is state + move.
  /// The next three tables are indexed by such a number.
  int states_ = 1;
  std::vector<int> talks_in_;
  std::vector<int> slots_in_;
  std::vector<int> ordered_slots_in_;
  /// The moves possible in each state, by rising number of slots.
  std::vector<std::vector<int>> moves_;
  /// For each block length, the fewest sessions that hold each move.
  std::map<int, std::vector<int>> sessions_by_slots_;
  std::vector<BlockTables> blocks_;
  const Surcharges* surcharges_ = nullptr;
  std::size_t last_variant_ = 0;
};

}  // namespace trackbench::solver::preferences
