#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include <trackbench/certificate.hpp>

/// One track's part of the price bound. Every figure is in the unit of the prices.
namespace trackbench::validator::preferences {

/// No single cost counts for more, which only lowers the bound and keeps every sum in range. It is
/// also what a track pays for going against its case.
constexpr Objective dearest_item = 1'000'000'000'000;

constexpr Objective in_price_units(Objective points) {
  return std::min(points, dearest_item / PriceBound::unit) * PriceBound::unit;
}

/// Bounds the time and the memory of a check.
class StepLimit {
 public:
  struct Passed {};

  /// Throws Passed.
  void spend(std::int64_t steps) {
    if ((left_ -= steps) < 0) throw Passed();
  }

 private:
  std::int64_t left_ = 3'000'000'000;
};

/// What one case adds to one track's own costs.
struct TrackCharges {
  std::map<BlockId, Objective> with_session;
  std::map<BlockId, Objective> with_talk;
  std::map<BlockId, Objective> without_talk;
  std::map<TalkId, Objective> talk_anywhere;
  std::map<std::pair<TalkId, BlockId>, Objective> talk_in_block;
  std::set<RoomId> barred_rooms;
  std::set<RoomId> used_rooms;
};

using CellCharges = std::map<std::pair<BlockId, RoomId>, Objective>;

/// Talks of one track that have the same length, and either all or none an order that counts.
struct TalkGroup {
  int length = 1;
  bool is_ordered = false;
  std::vector<TalkId> talks;
};

class TrackAlone {
 public:
  TrackAlone(const Instance& instance, TrackId track, std::vector<TalkGroup> groups,
             StepLimit& limit);

  /// In no schedule of the case does the track pay less.
  Objective least_payment(const CellCharges& cells, const TrackCharges& charges);

 private:
  /// So many talks of each group. Its number has a digit for each, so that numbers add up.
  struct Selection {
    std::vector<int> counts;
    int talks = 0;
    int slots = 0;
    int ordered_slots = 0;
    std::vector<int> additions;  ///< The selections that the groups can still give, by slots.
  };

  struct BlockCosts {
    int slots = 0;
    Objective with_session = 0;
    Objective without_talk = 0;
    std::vector<Objective> cells;
    /// By the number of earlier talks, where that matters, and then by selection.
    std::vector<std::vector<Objective>> talks;
  };

  Objective block_wishes(TalkId talk, BlockId block) const;
  void list_selections();
  const std::vector<int>& sessions_needed(int slots);
  std::vector<std::vector<Objective>> talk_costs(BlockId block, const TrackCharges& charges);
  /// With at most `parallel` sessions in a block, in the given room or else in the cheapest.
  Objective cheapest_path(int parallel, std::optional<RoomId> room, bool is_unbroken);
  Objective room_wishes(std::optional<RoomId> room);

  const Instance& instance_;
  const Preferences& wishes_;
  TrackId track_;
  std::vector<TalkGroup> groups_;
  StepLimit& limit_;
  std::vector<Selection> selections_;
  std::map<int, std::vector<int>> sessions_needed_;
  std::vector<BlockCosts> blocks_;
  /// What each talk pays in its cheapest block. That is due once, and a path pays only the rest.
  std::map<TalkId, Objective> unavoidable_;
};

}  // namespace trackbench::validator::preferences
