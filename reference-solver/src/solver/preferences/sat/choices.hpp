#pragma once

#include <vector>

#include "solver/exact/model.hpp"
#include "solver/preferences/costs.hpp"
#include "solver/preferences/least_change/changes.hpp"

namespace trackbench::solver::preferences::sat {

/// The costs of an instance that every model of it needs.
struct CostTables {
  explicit CostTables(Instance its_instance, std::optional<ChangeCosts> its_changes = {});

  int length(TalkId talk) const { return instance.preferences().talks[talk].slots; }
  Objective weight(PreferenceTerm term) const { return instance.preferences().weight(term); }

  Instance instance;
  std::optional<ChangeCosts> changes;                    ///< For least change.
  Table<TalkId, Table<BlockId, Objective>> talk_blocks;  ///< With the cost of moving there.
  std::vector<TrackPair> track_pairs;
  std::vector<TalkPair> talk_pairs;
};

/// Calls `visit` for each two sessions, one from each list, that share a block. The lists must be
/// sorted by block.
template <typename Sessions, typename Visit>
void for_each_parallel_pair(Sessions& ones, Sessions& others, const Visit& visit) {
  auto first = others.begin();
  for (auto& one : ones) {
    while (first != others.end() && first->block < one.block) ++first;
    for (auto other = first; other != others.end() && other->block == one.block; ++other)
      visit(one, *other);
  }
}

/// What a Scope leaves to choose, and what each choice costs given everything that is fixed.
struct Choices {
  /// A session that a track may have. The sessions of a track in one block take rooms in rising
  /// order.
  struct Candidate {
    BlockId block{};
    const Session* fixed =
        nullptr;  ///< The session of the base schedule, if it must stay as it is.
    /// The possible rooms, in rising order, with the cost of the session in each.
    std::vector<std::pair<RoomId, Objective>> rooms;
  };
  struct OfTrack {
    std::vector<Candidate> sessions;  ///< In the order of the blocks.
    bool is_free = false;             ///< Whether some of its talks are not fixed.
    int parallel = 1;                 ///< The most free sessions in one block.
    int fewest_sessions = 0;          ///< How many free sessions the free talks need at least.
    Objective least_cost = 0;         ///< Of any free session.
  };
  struct OfTalk {
    const Session* fixed = nullptr;
    int first_slot = 0;  ///< If it is fixed.
    /// The cost in each block, above the least.
    Table<BlockId, Objective> block_costs;
  };

  Choices(const CostTables& tables, const Scope& scope);

  Table<TrackId, OfTrack> tracks;
  Table<TalkId, OfTalk> talks;
  /// What every schedule of the scope pays for its cells, its talks' blocks and its fixed pairs.
  Objective unavoidable = 0;

 private:
  void list_sessions(const CostTables& tables, const Scope& scope);
  void price_sessions(const CostTables& tables);
  void price_talks(const CostTables& tables);
};

}  // namespace trackbench::solver::preferences::sat
