#pragma once

#include <vector>

#include <trackbench/instance.hpp>

#include "models/linear/linear_model.hpp"
#include "solver/preferences/costs.hpp"

namespace trackbench::models::preferences {

using solver::preferences::costly_talk_pairs;
using solver::preferences::costly_track_pairs;
using solver::preferences::is_ordered;
using solver::preferences::TalkPair;
using solver::preferences::TrackPair;

/// The problem `preferences` as an integer program in binary variables. docs/reference/models.md
/// lists the variables and rows. A term with the weight 0 gets no variables or rows, and a track
/// gets variables for slots only if its slots can affect the objective.
class IntegerProgram final : public LinearModel {
 public:
  /// An upper estimate of the number of nonzero coefficients, made without building the model.
  static double nonzeros_at_most(const Instance& instance);

  explicit IntegerProgram(Instance instance);

 private:
  struct TrackShape {
    /// The most sessions that the track can use in one block: one for each room, but no more than
    /// it has talks, since an empty parallel session lowers no cost.
    int parallel = 1;
    /// The last place in the track's order that a talk asks for, capped at the number of talks.
    int last_number = 0;
    int ordered_talks = 0;
    bool has_starts = false;  ///< Whether the track's talks have `start` variables.
  };

  Objective weight(PreferenceTerm term) const { return instance_.preferences().weight(term); }
  int length(TalkId talk) const { return instance_.preferences().talks[talk].slots; }
  TrackId track_of(TalkId talk) const { return instance_.talks()[talk].track; }
  /// The number of slots of the block at which the talk can start.
  int starts(TalkId talk, BlockId block) const {
    return std::max(0, instance_.slots(block) - length(talk) + 1);
  }
  /// Calls `visit(room, block)` in the order of the symbols.
  template <typename Visit>
  void for_cells(const Visit& visit) const {
    for (const RoomId room : instance_.rooms().ids()) {
      for (const BlockId block : instance_.blocks().ids()) visit(room, block);
    }
  }
  /// Calls `visit(k, l)` for each k and l such that a block has rooms enough for k + 1 sessions of
  /// the pair's first track and l + 1 of its second.
  template <typename Visit>
  void for_session_pairs(const TrackPair& pair, const Visit& visit) const {
    for (int first = 0; first < shapes_[pair.first].parallel; ++first) {
      for (int second = 0; second < shapes_[pair.second].parallel; ++second) {
        if (first + second + 2 <= rooms_) visit(first, second);
      }
    }
  }

  void list_variables(const VariableSink& sink) const override;
  void list_track_variables(const VariableSink& sink) const;
  void list_talk_variables(const VariableSink& sink) const;
  void list_slot_variables(const VariableSink& sink) const;
  void list_order_variables(const VariableSink& sink) const;

  void list_rows(RowBuilder& row) const override;
  void list_track_rows(TrackId track, RowBuilder& row) const;
  void list_session_rows(TrackId track, RoomId room, BlockId block, RowBuilder& row) const;
  void list_talk_rows(TalkId talk, RowBuilder& row) const;
  void list_conflict_rows(int number, RowBuilder& row) const;
  void list_number_rows(TrackId track, RowBuilder& row) const;
  void list_parallel_order_rows(TrackId track, RowBuilder& row) const;
  void add_starts_that_fill(TalkId talk, RoomId room, BlockId block, int slot,
                            RowBuilder& row) const;

  const Instance instance_;
  const std::vector<TrackPair> track_pairs_ = costly_track_pairs(instance_);
  const std::vector<TalkPair> talk_pairs_ = costly_talk_pairs(instance_);
  Table<TrackId, TrackShape> shapes_;
  Table<TalkId, char> needs_slot_variables_;  ///< Whether the talk's cost can depend on its slots.
  const int tracks_ = instance_.tracks().size();
  const int talks_ = instance_.talks().size();
  const int rooms_ = instance_.rooms().size();
  const int blocks_ = instance_.blocks().size();
  const int slots_ = instance_.max_slots();
  const int track_pair_count_ = static_cast<int>(track_pairs_.size());
  const int talk_pair_count_ = static_cast<int>(talk_pairs_.size());

  /// The variables.
  const SymbolFamily session_ = names.add("session", {tracks_, rooms_, blocks_});
  const SymbolFamily parallel_ = names.add("parallel", {tracks_, blocks_, rooms_});
  const SymbolFamily home_ = names.add("home", {tracks_, rooms_});
  const SymbolFamily away_ = names.add("away", {tracks_, rooms_});
  const SymbolFamily opens_ = names.add("opens", {tracks_, blocks_});
  const SymbolFamily broken_ = names.add("broken", {tracks_});
  const SymbolFamily together_ =
      names.add("together", {track_pair_count_, blocks_, rooms_, rooms_});
  const SymbolFamily talk_ = names.add("talk", {talks_, rooms_, blocks_});
  const SymbolFamily given_ = names.add("given", {talks_, blocks_});
  const SymbolFamily meet_ = names.add("meet", {talk_pair_count_});
  const SymbolFamily start_ = names.add("start", {talks_, rooms_, blocks_, slots_});
  const SymbolFamily fills_ = names.add("fills", {talks_, blocks_, slots_});
  const SymbolFamily overlap_ = names.add("overlap", {talk_pair_count_, slots_});
  /// A *position* is one slot of one cell. Positions are numbered by block, then room, then slot.
  const int positions_ = blocks_ * rooms_ * slots_;
  const SymbolFamily begins_ = names.add("begins", {tracks_, positions_});
  const SymbolFamily reached_ = names.add("reached", {tracks_, positions_, talks_ + 1});
  const SymbolFamily misplaced_ = names.add("misplaced", {talks_});
  const SymbolFamily ordered_ = names.add("ordered", {tracks_, blocks_, slots_, rooms_});

  /// The rows.
  const SymbolFamily room_clash_ = names.add("room_clash", {rooms_, blocks_});
  const SymbolFamily enough_slots_ = names.add("enough_slots", {tracks_});
  const SymbolFamily count_sessions_ = names.add("count_sessions", {tracks_, blocks_});
  const SymbolFamily count_up_ = names.add("count_up", {tracks_, blocks_, rooms_});
  const SymbolFamily one_home_ = names.add("one_home", {tracks_});
  const SymbolFamily uses_room_ = names.add("uses_room", {tracks_, rooms_, blocks_});
  const SymbolFamily one_opening_ = names.add("one_opening", {tracks_});
  const SymbolFamily run_ = names.add("run", {tracks_, blocks_});
  const SymbolFamily are_together_ =
      names.add("are_together", {track_pair_count_, blocks_, rooms_, rooms_});
  const SymbolFamily session_size_ = names.add("session_size", {tracks_, rooms_, blocks_});
  const SymbolFamily one_talk_ = names.add("one_talk", {tracks_, rooms_, blocks_, slots_});
  const SymbolFamily talk_once_ = names.add("talk_once", {talks_});
  const SymbolFamily has_room_ = names.add("has_room", {talks_, blocks_});
  const SymbolFamily in_session_ = names.add("in_session", {talks_, rooms_, blocks_});
  const SymbolFamily has_start_ = names.add("has_start", {talks_, rooms_, blocks_});
  const SymbolFamily fills_slot_ = names.add("fills_slot", {talks_, blocks_, slots_});
  const SymbolFamily do_meet_ = names.add("do_meet", {talk_pair_count_, blocks_, rooms_});
  const SymbolFamily do_overlap_ = names.add("do_overlap", {talk_pair_count_, blocks_, slots_});
  const SymbolFamily talk_begins_ = names.add("talk_begins", {tracks_, positions_});
  const SymbolFamily count_talks_ = names.add("count_talks", {tracks_, positions_, talks_ + 1, 4});
  const SymbolFamily in_order_ = names.add("in_order", {talks_, positions_, 2});
  const SymbolFamily count_ordered_ = names.add("count_ordered", {tracks_, blocks_, slots_});
};

}  // namespace trackbench::models::preferences
