#pragma once

#include <vector>

#include "solver/preferences/sat/choices.hpp"

namespace trackbench::solver::preferences::sat {

/// What the encodings of all tracks share.
struct Context {
  const CostTables& tables;
  const Choices& choices;
  Formula& formula;
  Costs& costs;
  bool allows_overflow;  ///< See TrackEncoding::SessionVariables::overflows.
};

/// The variables, hard rules and costs of one track, apart from those that involve other tracks.
/// Whatever is fixed has the constant literals `yes` and `no`.
class TrackEncoding {
 public:
  struct SessionVariables {
    BlockId block{};
    bool is_fixed = false;
    Literal is_open = Formula::no;
    Objective block_cost = 0;  ///< Of its cheapest room, above the least cost of the track.
    std::vector<std::pair<RoomId, Literal>> rooms;
    std::vector<Literal> talks;  ///< By the talk's position in the track.
    /// The formula has only a few parallel sessions for a track, yet its bound must hold for any
    /// number. So the last session of a block may *overflow*: it then stands for two or more
    /// sessions, holds any number of talks, and pays only what all such sessions would pay.
    Literal overflows = Formula::no;
    /// By talk and slot: whether the talk starts there. Empty until slots are needed.
    std::vector<std::vector<Literal>> starts;
  };

  TrackEncoding(const Context& context, TrackId track);

  const std::vector<SessionVariables>& sessions() const { return sessions_; }
  Literal in_block(int talk, BlockId block) const { return in_block_[talk][block]; }
  /// Whether the talk fills this slot of its session. The first call gives all talks slot
  /// variables.
  Literal fills_slot(int talk, int slot);
  /// For least change: charges the talks that stay in their block but change their room or slot.
  void charge_changes(const ChangeCosts& changes);
  /// Must be called after the functions above.
  void charge_order();
  /// Whether any session overflows.
  Literal overflows() const { return overflows_; }

  /// Makes the engine try these sessions first. They must be sorted by block and room.
  void prefer(std::span<const Session* const> sessions, SatEngine& engine) const;
  void decode(const SatEngine& engine, Schedule& schedule) const;

 private:
  int talk_count() const { return static_cast<int>(talks_.size()); }
  int length(int talk) const { return context_.tables.length(talks_[talk]); }
  int slots_of(const SessionVariables& session) const { return instance_.slots(session.block); }
  /// The position that the talk asks for, or 0.
  int order_of(int talk) const;
  /// How many times a model within the limit can pay this cost.
  int affordable_count(Objective cost) const;

  void add_session(const Choices::Candidate& candidate);
  void place_talk(int talk);
  void limit_load(std::size_t session);
  void charge_session_count();
  void charge_rooms();
  void charge_talk_rooms(int talk);
  void charge_gaps();
  void add_slots();
  void charge_order_in_block(BlockId block, Formula::Counter earlier,
                             std::vector<Charge>& misplaced);
  void charge_simultaneous_talks(BlockId block);
  std::vector<std::optional<TalkId>> in_best_order(const std::vector<int>& talks,
                                                   int earlier) const;

  const Context& context_;
  const Instance& instance_;
  Formula& formula_;
  Costs& costs_;
  const Choices::OfTrack& choices_;
  TrackId track_;
  std::span<const TalkId> talks_;
  std::vector<SessionVariables> sessions_;
  std::vector<Table<BlockId, Literal>> in_block_;
  std::vector<std::vector<Literal>> fills_slot_;
  Literal overflows_ = Formula::no;
};

}  // namespace trackbench::solver::preferences::sat
