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

/// A dual value of the flow bound or the price bound. Cells that are not listed cost nothing.
struct CellPrice {
  RoomId room{};
  BlockId block{};
  Seats price = 0;
  bool operator==(const CellPrice&) const = default;
};

/// A part of an instance that has no schedule even alone: these tracks with all their sessions,
/// but of all talks, absences and closures only the listed ones.
struct Conflict {
  std::vector<TrackId> tracks;
  std::vector<TalkId> talks;
  std::vector<Absence> absences;
  std::vector<Closure> closures;
  bool operator==(const Conflict&) const = default;
};

/// The fewest absences to lift so that a schedule exists.
struct Relaxation {
  std::vector<Absence> lifted;
  Schedule schedule;                ///< Valid once those absences are lifted.
  std::vector<Conflict> conflicts;  ///< No smaller set of absences touches them all.
  bool operator==(const Relaxation&) const = default;
};

/// What a track is paid each time that it places this talk.
struct TalkPrice {
  TalkId talk{};
  Objective price = 0;
  bool operator==(const TalkPrice&) const = default;
};

/// What each of these pays for being in the block, of which any two there would cost. Where no talk
/// is listed, a track is there if it has a session, and otherwise if it has a talk.
struct ClashPrice {
  BlockId block{};
  std::vector<TrackId> tracks;
  std::vector<TalkId> talks;
  Objective price = 0;
  /// A member pays the price so many times. Above 1, it bounds crowds of three and more better.
  int depth = 1;
  bool operator==(const ClashPrice&) const = default;
};

/// A question that parts all schedules into two cases. Each kind uses the two ids in its name.
struct Split {
  enum class Kind {
    TrackInBlock,  ///< Has the track a talk in the block?
    TrackInRoom,   ///< Has the track a session in the room?
    TalkInBlock,
  };

  Kind kind{};
  TrackId track{};
  TalkId talk{};
  BlockId block{};
  RoomId room{};
  bool operator==(const Split&) const = default;
};

/// Either a split, or the prices that bound the schedules of this case.
struct PriceCase {
  std::optional<Split> split;
  std::vector<CellPrice> cells;
  std::vector<TalkPrice> talks;
  std::vector<ClashPrice> clashes;
  bool operator==(const PriceCase&) const = default;
};

/// The numbers of the price bound of `preferences`. docs/reference/proofs.md says what they mean.
struct PriceBound {
  static constexpr Objective unit = 1000;  ///< So much of a price is one penalty point.
  /// Of one case, with a clash's price taken as often as it is paid or paid back.
  static constexpr Objective most_price_sum = 100'000'000'000'000;
  static constexpr int most_cases = 1023;

  /// Talks that are counted apart from the others of their track and length.
  std::vector<std::vector<TalkId>> groups;
  std::vector<TrackId> left_out;  ///< These count as costing nothing.
  /// A tree in preorder: after a split come the cases of "yes", and then those of "no".
  std::vector<PriceCase> cases;
  bool operator==(const PriceBound&) const = default;
};

/// One price of the dual bound of `seats`. docs/reference/proofs.md says who pays each kind.
struct DualPrice {
  static constexpr Objective unit = 1000;  ///< So much of a price is one seat.
  static constexpr Objective most = 1'000'000'000'000'000;

  /// Each uses the ids that are named beside it.
  enum class Kind {
    Cell,     ///< Room and block.
    Duty,     ///< Person and block.
    Load,     ///< Person and block.
    OffDuty,  ///< Talk, person and block.
    Track,    ///< Track and block.
    Cap,      ///< Block.
    Talk,     ///< Talk.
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

/// What a lower bound or an infeasibility rests on. `Search` cannot be re-checked by the validator.
enum class Evidence {
  SeatingBound,
  FlowBound,
  Conflict,
  Search,
  CountingBound,  ///< The plain bound of `preferences`.
  PriceBound,
  DualBound,
};

/// The ids that files use, in the order of `Evidence`.
constexpr std::array<std::string_view, 7> evidence_ids = {
    "seating-bound",  "flow-bound",  "conflict",  "sat-search",
    "counting-bound", "price-bound", "dual-bound"};

constexpr std::string_view to_string(Evidence evidence) {
  return evidence_ids.at(static_cast<std::size_t>(evidence));
}

/// A claim about one instance, with what is needed to re-check it.
struct Certificate {
  std::string instance_digest;
  Status status = Status::Unknown;
  Evidence evidence = Evidence::SeatingBound;
  Objective lower_bound = 0;             ///< Unused where the status is infeasible.
  std::vector<CellPrice> prices;         ///< For a flow bound.
  std::optional<Schedule> schedule;      ///< For optimal and feasible.
  std::optional<Conflict> conflict;      ///< For infeasible.
  std::optional<Relaxation> relaxation;  ///< May come with infeasible.
  std::optional<PriceBound> price_bound;
  std::vector<DualPrice> dual_prices;
  bool operator==(const Certificate&) const = default;
};

/// The instance with these absences lifted.
Instance without_absences(const Instance& instance, std::span<const Absence> lifted);

}  // namespace trackbench
