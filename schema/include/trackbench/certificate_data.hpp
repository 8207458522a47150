#pragma once

#include <array>
#include <compare>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

namespace trackbench {

/// A person's unavailability in one block.
struct Absence {
  PersonId person{};
  BlockId block{};
  auto operator<=>(const Absence&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A room's unavailability in one block.
struct Closure {
  RoomId room{};
  BlockId block{};
  auto operator<=>(const Closure&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The price (dual value) of a cell, which is one room in one block, in the flow bound or the price
/// bound. A cell that is not listed has price 0.
struct CellPrice {
  RoomId room{};
  BlockId block{};
  Seats price = 0;
  bool operator==(const CellPrice&) const = default;
};

/// A part of an instance that is infeasible on its own, which proves the whole instance infeasible.
/// The part has these tracks with all their sessions, but only the listed talks, absences and
/// closures.
struct Conflict {
  std::vector<TrackId> tracks;
  std::vector<TalkId> talks;
  std::vector<Absence> absences;
  std::vector<Closure> closures;
  bool operator==(const Conflict&) const = default;
};

/// A smallest set of absences whose removal makes an infeasible instance feasible.
struct Relaxation {
  /// The absences to remove.
  std::vector<Absence> lifted;
  Schedule schedule;  ///< A schedule that is valid without those absences.
  /// These conflicts prove that `lifted` is smallest: an absence of each must be removed, and no
  /// smaller set contains an absence of each.
  std::vector<Conflict> conflicts;
  bool operator==(const Relaxation&) const = default;
};

/// The multiplier of the constraint that a talk is scheduled exactly once. A track's cost falls by
/// the price each time that it schedules the talk.
struct TalkPrice {
  TalkId talk{};
  Objective price = 0;
  bool operator==(const TalkPrice&) const = default;
};

/// The price of a clash: a set of tracks or talks of which any two incur a penalty if they share
/// the block. Each member that is in the block pays the price. If `talks` is empty, a track is in
/// the block when it has a session there. Otherwise it must have a talk there.
struct ClashPrice {
  BlockId block{};
  std::vector<TrackId> tracks;
  std::vector<TalkId> talks;
  Objective price = 0;
  /// Each member pays the price `depth` times. A depth above 1 gives a tighter bound when three or
  /// more members share the block.
  int depth = 1;
  bool operator==(const ClashPrice&) const = default;
};

/// A yes-or-no question on which the price bound branches. Each kind uses only the two ids in its
/// name, such as `track` and `block`.
struct Split {
  enum class Kind {
    TrackInBlock,  ///< Does the track have a talk in the block?
    TrackInRoom,   ///< Does the track have a session in the room?
    /// Is the talk in the block?
    TalkInBlock,
  };

  Kind kind{};
  TrackId track{};
  TalkId talk{};
  BlockId block{};
  RoomId room{};
  bool operator==(const Split&) const = default;
};

/// A node of the price bound's branching tree. An inner node has a split. A leaf has prices, which
/// give a lower bound for the schedules that agree with the answers on the path to it. Those
/// schedules form one *case*.
struct PriceCase {
  std::optional<Split> split;
  std::vector<CellPrice> cells;
  std::vector<TalkPrice> talks;
  std::vector<ClashPrice> clashes;
  bool operator==(const PriceCase&) const = default;
};

/// The data of the price bound, a Lagrangian lower bound for `preferences`.
/// docs/reference/proofs.md explains it.
struct PriceBound {
  static constexpr Objective unit = 1000;  ///< Prices are in thousandths of a penalty point.
  /// The limit on the sum of the prices of one case. A clash's price counts as many times as it is
  /// paid or subtracted.
  static constexpr Objective most_price_sum = 100'000'000'000'000;
  static constexpr int most_cases = 1023;

  /// The bound only counts how many of a track's talks of each length lie in each block. The talks
  /// of each of these groups are counted separately from the others, which can tighten the bound.
  std::vector<std::vector<TalkId>> groups;
  /// Tracks whose own cost counts as 0 in the bound, because it would take too long to compute.
  std::vector<TrackId> left_out;
  /// The branching tree in preorder: a split is followed by its "yes" subtree, and then by its "no"
  /// subtree.
  std::vector<PriceCase> cases;
  bool operator==(const PriceBound&) const = default;
};

/// One multiplier of the dual bound, a Lagrangian lower bound for `seats`. docs/reference/proofs.md
/// explains it.
struct DualPrice {
  static constexpr Objective unit = 1000;  ///< Prices are in thousandths of a seat.
  static constexpr Objective most = 1'000'000'000'000'000;

  /// The constraint that is priced. A kind uses only the ids that its comment names.
  enum class Kind {
    Cell,     ///< A `room` holds one session in a `block`.
    Duty,     ///< A `person` chairs or organizes one session in a `block`.
    Load,     ///< A `person` gives no more talks in a `block` than it has slots.
    OffDuty,  ///< A `person` who gives a `talk` in a `block` has no duty in another session.
    Track,    ///< A `track` has one session in a `block`.
    Cap,      ///< A `block` keeps to the cap on best-paper sessions.
    Talk,     ///< A `talk` is given in some block.
  };

  Kind kind{};
  Objective price = 0;
  BlockId block{};
  RoomId room{};
  PersonId person{};
  TrackId track{};
  TalkId talk{};
  bool operator==(const DualPrice&) const = default;
};

/// The kind of proof behind a lower bound or a claim of infeasibility. The validator can check
/// every kind except `Search`.
enum class Evidence {
  SeatingBound,
  FlowBound,
  Conflict,
  Search,
  CountingBound,  ///< The simple bound of `preferences`, which needs no prices.
  PriceBound,
  DualBound,
};

/// The names of the kinds of evidence in files, in the order of `Evidence`.
constexpr std::array<std::string_view, 7> evidence_ids = {
    "seating-bound",  "flow-bound",  "conflict",  "sat-search",
    "counting-bound", "price-bound", "dual-bound"};

constexpr std::string_view to_string(Evidence evidence) {
  return evidence_ids.at(static_cast<std::size_t>(evidence));
}

/// A claim about one instance (a lower bound, an optimum or infeasibility), with the data that the
/// validator needs to check it.
struct Certificate {
  std::string instance_digest;
  Status status = Status::Unknown;
  Evidence evidence = Evidence::SeatingBound;
  Objective lower_bound = 0;             ///< Not used if the status is infeasible.
  std::vector<CellPrice> prices;         ///< For a flow bound.
  std::optional<Schedule> schedule;      ///< If the status is optimal or feasible.
  std::optional<Conflict> conflict;      ///< If the status is infeasible.
  std::optional<Relaxation> relaxation;  ///< Optional, if the status is infeasible.
  std::optional<PriceBound> price_bound;
  std::vector<DualPrice> dual_prices;
  bool operator==(const Certificate&) const = default;
};

/// A copy of the instance without these absences.
Instance without_absences(const Instance& instance, std::span<const Absence> lifted);

}  // namespace trackbench
