// The compact integer program for `seats`. docs/reference/models.md lists its variables and rows.
// Three observations keep it small.
// - A track has at most one session in a block. So a series and a block identify a session, and a
//   talk's block determines its session.
// - By König's edge-colouring theorem, slots without a clash exist if no session and no presenter
//   has more talks than the block has slots. Slot variables are needed only where co-presenters
//   break that argument.
// - Without room lists, rooms need no variables either. For each v, a block's sessions that need at
//   least v seats may outnumber its open rooms that have v seats. Each surplus session lacks its
//   v-th seat, so the sum of these surpluses is the block's missing seats. Only a few values of v,
//   the levels (see `seat_levels`), need variables.
#include <algorithm>

#include "models/seats/models.hpp"
#include "schema/seats/block_layout.hpp"

namespace trackbench::models::seats {
namespace {

class CompactModel final : public LinearModel {
 public:
  explicit CompactModel(Instance instance)
      : LinearModel("missing_seats"), instance_(std::move(instance)) {
    for (const PoolMember& member : pool_members(instance_))
      serves_[member.person].push_back(member.series);
    for (const TalkId talk : instance_.talks().ids()) {
      for (const PersonId person : instance_.presenters_of(talk)) presents_[person].push_back(talk);
    }
    for (const SeriesId series : all_series_.ids()) {
      const auto level = level_of(all_series_[series].attendance);
      if (level < levels_.size()) series_at_[level].push_back(series);
    }
    for (const RoomId room : instance_.rooms().ids()) {
      const auto level = level_of(instance_.rooms()[room].capacity);
      if (level < levels_.size()) rooms_at_[level].push_back(room);
    }
  }

 private:
  /// The index in `levels_` of the highest level that is at most `seats`.
  std::size_t level_of(Seats seats) const {
    return std::lower_bound(levels_.begin(), levels_.end(), seats, std::greater()) -
           levels_.begin();
  }

  /// Whether all presenters are available. The variable talk[talk,block] exists only then.
  bool can_give(TalkId talk, BlockId block) const {
    return std::ranges::all_of(instance_.presenters_of(talk), [&](PersonId person) {
      return instance_.is_available(person, block);
    });
  }

  /// Whether the series needs `saved` variables, because nominees of two tracks may share its
  /// session and then count once towards the best-paper cap.
  bool may_join_nominees(SeriesId series) const {
    return instance_.best_paper_cap() && all_series_[series].tracks.size() > 1;
  }

  int slots_to_choose(TalkId talk, BlockId block) const {
    return needs_slot_[talk] && can_give(talk, block) ? instance_.slots(block) : 0;
  }

  template <typename Visit>
  void for_blocks(const Visit& visit) const {
    for (const BlockId block : instance_.blocks().ids()) visit(block);
  }

  void list_variables(const VariableSink& sink) const override {
    for (const SeriesId series : all_series_.ids()) {
      for_blocks([&](BlockId block) { sink({held_(series, block)}); });
    }
    for (const TalkId talk : instance_.talks().ids()) {
      for_blocks([&](BlockId block) {
        if (can_give(talk, block)) sink({talk_(talk, block)});
      });
    }
    for (const PersonId person : serves_.ids()) {
      for (const SeriesId series : serves_[person]) {
        for_blocks([&](BlockId block) {
          if (instance_.is_available(person, block)) sink({duty_(person, series, block)});
        });
      }
    }
    instance_.has_room_lists() ? list_room_variables(sink) : list_level_variables(sink);
    for (const TalkId talk : instance_.talks().ids()) {
      for_blocks([&](BlockId block) {
        for (int slot = 0; slot < slots_to_choose(talk, block); ++slot)
          sink({slot_(talk, block, slot)});
      });
    }
    for (const SeriesId series : all_series_.ids()) {
      if (may_join_nominees(series))
        for_blocks([&](BlockId block) { sink({saved_(series, block), 0, false}); });
    }
  }

  void list_level_variables(const VariableSink& sink) const {
    for (int level = 0; level < level_count_; ++level) {
      const Seats seats = levels_[level] - (level + 1 < level_count_ ? levels_[level + 1] : 0);
      for_blocks([&](BlockId block) { sink({short_(level, block), seats, false}); });
    }
    for (int level = 0; level < level_count_; ++level) {
      for_blocks([&](BlockId block) { sink({spare_(level, block), 0, false}); });
    }
  }

  void list_room_variables(const VariableSink& sink) const {
    for (const SeriesId series : all_series_.ids()) {
      for (const RoomId room : instance_.rooms_for(series)) {
        const Seats missing =
            std::max<Seats>(0, all_series_[series].attendance - instance_.rooms()[room].capacity);
        for_blocks([&](BlockId block) {
          if (instance_.is_open(room, block)) sink({room_(series, room, block), missing});
        });
      }
    }
  }

  void list_rows(RowBuilder& row) const override {
    for (const SeriesId series : all_series_.ids()) {
      for_blocks([&](BlockId block) { row.add(held_(series, block)); });
      row.equals(all_series_[series].sessions, session_count_(series));
    }
    for (const TalkId talk : instance_.talks().ids()) {
      for_blocks([&](BlockId block) { add_talk(row, talk, block); });
      row.equals(1, talk_once_(talk));
    }
    for_blocks([&](BlockId block) {
      for (const SeriesId series : all_series_.ids()) {
        const Series& own = all_series_[series];
        if (!own.listed) track_rows(row, own.tracks[0], block);
        if (!own.listed || own.tracks.size() > 1) session_size(row, series, block);
        session_staff(row, series, block, own.chairs, has_chair_);
        session_staff(row, series, block, own.organizers, has_organizer_);
      }
      for (const PersonId person : serves_.ids()) {
        if (instance_.is_available(person, block)) person_rows(row, person, block);
      }
      instance_.has_room_lists() ? listed_rooms(row, block) : rooms_by_size(row, block);
      if (const auto cap = instance_.best_paper_cap()) best_paper_cap(row, block, *cap);
    });
  }

  void add_talk(RowBuilder& row, TalkId talk, BlockId block, int coefficient = 1) const {
    if (can_give(talk, block)) row.add(talk_(talk, block), coefficient);
  }

  void add_sessions(RowBuilder& row, TrackId track, BlockId block, int coefficient) const {
    for (const SeriesId series : instance_.series_of(track))
      row.add(held_(series, block), coefficient);
  }

  /// Finishes a sum of binaries as an "at most" row, or drops it if it has too few terms to be
  /// violated.
  static void close_if_binding(RowBuilder& row, int limit, Symbol name) {
    row.size() > limit ? row.at_most(limit, name) : row.discard();
  }

  void track_rows(RowBuilder& row, TrackId track, BlockId block) const {
    add_sessions(row, track, block, 1);
    close_if_binding(row, 1, track_parallel_(track, block));
    for (const TalkId talk : instance_.talks_of(track)) {
      if (!can_give(talk, block)) continue;
      row.add(talk_(talk, block));
      if (const auto listed = instance_.session_naming(talk)) {
        row.add(held_(instance_.series_id({}, listed), block), -1);
      } else {
        add_sessions(row, track, block, -1);
      }
      row.at_most(0, in_session_(talk, block));
      if (!needs_slot_[talk]) continue;
      for (int slot = 0; slot < instance_.slots(block); ++slot) row.add(slot_(talk, block, slot));
      row.add(talk_(talk, block), -1).equals(0, has_slot_(talk, block));
    }
    const auto nominees = instance_.nominees_of(track);
    for (std::size_t nth = 1; nth < nominees.size(); ++nth) {
      add_talk(row, nominees[nth], block);
      add_talk(row, nominees[0], block, -1);
      row.equals(0, together_(nominees[nth], block));
    }
  }

  /// A track's talks in the block must fit into one session. For a joint session, the talks of all
  /// its tracks together must fit, but only if it is held in this block (a big-M row).
  void session_size(RowBuilder& row, SeriesId series, BlockId block) const {
    const std::vector<TrackId>& tracks = all_series_[series].tracks;
    const int count = static_cast<int>(tracks.size());
    const int slots = instance_.slots(block);
    for (const TrackId track : tracks) {
      for (const TalkId talk : instance_.talks_of(track)) add_talk(row, talk, block);
    }
    if (count == 1) {
      add_sessions(row, tracks[0], block, -slots);
    } else {
      row.add(held_(series, block), (count - 1) * slots);
    }
    row.at_most(count == 1 ? 0 : count * slots, session_size_(series, block));
    for (int slot = 0; slot < slots && has_slot_variables_; ++slot) {
      for (const TrackId track : tracks) add_slots(row, instance_.talks_of(track), block, slot);
      if (row.size() > 1 && count > 1) {
        row.add(held_(series, block), count - 1).at_most(count, one_talk_(series, block, slot));
      } else {
        close_if_binding(row, 1, one_talk_(series, block, slot));
      }
    }
  }

  void add_slots(RowBuilder& row, std::span<const TalkId> talks, BlockId block, int slot) const {
    for (const TalkId talk : talks) {
      if (slot < slots_to_choose(talk, block)) row.add(slot_(talk, block, slot));
    }
  }

  void session_staff(RowBuilder& row, SeriesId series, BlockId block,
                     std::span<const PersonId> pool, const SymbolFamily& name) const {
    for (const PersonId person : pool) {
      if (instance_.is_available(person, block)) row.add(duty_(person, series, block));
    }
    row.add(held_(series, block), -1).at_least(0, name(series, block));
  }

  void person_rows(RowBuilder& row, PersonId person, BlockId block) const {
    for (const SeriesId series : serves_[person]) row.add(duty_(person, series, block));
    close_if_binding(row, 1, one_duty_(person, block));
    for (const TalkId talk : presents_[person]) add_talk(row, talk, block);
    close_if_binding(row, instance_.slots(block), presenter_load_(person, block));
    for (const TalkId talk : presents_[person]) {
      if (!can_give(talk, block)) continue;
      for (const SeriesId series : serves_[person]) {
        if (!all_series_[series].has_track(instance_.talks()[talk].track))
          row.add(duty_(person, series, block));
      }
      const bool is_first = person == instance_.talks()[talk].presenter;
      close_if_binding(row.add(talk_(talk, block)), 1,
                       is_first ? off_duty_(talk, block) : also_off_duty_(talk, person, block));
    }
    for (int slot = 0; slot < instance_.slots(block) && has_slot_variables_; ++slot) {
      add_slots(row, presents_[person], block, slot);
      close_if_binding(row, 1, one_slot_(person, block, slot));
    }
  }

  /// For each level, `short` - `spare` is the number of sessions that need at least that many
  /// seats, minus the number of open rooms that have them. Each row refers to the level above it
  /// instead of repeating its terms, which keeps the matrix sparse.
  void rooms_by_size(RowBuilder& row, BlockId block) const {
    for (const SeriesId series : all_series_.ids()) row.add(held_(series, block));
    row.at_most(instance_.open_rooms(block), room_count_(block));
    for (int level = 0; level < level_count_; ++level) {
      for (const SeriesId series : series_at_[level]) row.add(held_(series, block));
      if (level > 0) row.add(short_(level - 1, block)).add(spare_(level - 1, block), -1);
      row.add(short_(level, block), -1).add(spare_(level, block));
      const auto open = std::ranges::count_if(
          rooms_at_[level], [&](RoomId room) { return instance_.is_open(room, block); });
      row.equals(static_cast<int>(open), seating_(level, block));
    }
  }

  void listed_rooms(RowBuilder& row, BlockId block) const {
    Table<RoomId, std::vector<SeriesId>> users(instance_.rooms().size());
    for (const SeriesId series : all_series_.ids()) {
      for (const RoomId room : instance_.rooms_for(series)) {
        if (!instance_.is_open(room, block)) continue;
        row.add(room_(series, room, block));
        users[room].push_back(series);
      }
      row.add(held_(series, block), -1).equals(0, has_room_(series, block));
    }
    for (const RoomId room : users.ids()) {
      for (const SeriesId series : users[room]) row.add(room_(series, room, block));
      row.at_most(1, one_session_(room, block));
    }
  }

  void add_nominees(RowBuilder& row, TrackId track, BlockId block, int coefficient) const {
    const auto nominees = instance_.nominees_of(track);
    if (!nominees.empty()) add_talk(row, nominees[0], block, coefficient);
  }

  /// The cap counts sessions with nominees. That is the number of tracks whose nominees are in the
  /// block, minus `saved`: a joint session with the nominees of k tracks saves k - 1.
  void best_paper_cap(RowBuilder& row, BlockId block, int cap) const {
    for (const TrackId track : instance_.tracks().ids()) add_nominees(row, track, block, 1);
    for (const SeriesId series : all_series_.ids()) {
      if (may_join_nominees(series)) row.add(saved_(series, block), -1);
    }
    row.at_most(cap, cap_(block));
    for (const SeriesId series : all_series_.ids()) {
      if (!may_join_nominees(series)) continue;
      const std::vector<TrackId>& tracks = all_series_[series].tracks;
      row.add(saved_(series, block)).add(held_(series, block), 1 - static_cast<int>(tracks.size()));
      row.at_most(0, saves_if_held_(series, block));
      for (const TrackId uncounted : tracks) {
        for (const TrackId track : tracks) {
          if (track != uncounted) add_nominees(row, track, block, -1);
        }
        row.add(saved_(series, block)).at_most(0, saves_(series, uncounted, block));
      }
    }
  }

  Instance instance_;
  const Table<SeriesId, Series>& all_series_ = instance_.series();
  int talks_ = instance_.talks().size();
  int persons_ = instance_.persons().size();
  int tracks_ = instance_.tracks().size();
  int series_ = all_series_.size();
  int rooms_ = instance_.rooms().size();
  int blocks_ = instance_.blocks().size();
  int slots_ = instance_.max_slots();
  Table<TalkId, bool> needs_slot_ = schema::seats::talks_needing_slots(instance_);
  bool has_slot_variables_ = std::count(needs_slot_.begin(), needs_slot_.end(), true) > 0;
  Table<PersonId, std::vector<SeriesId>> serves_{persons_};
  Table<PersonId, std::vector<TalkId>> presents_{persons_};
  std::vector<Seats> levels_ = seat_levels(instance_);
  int level_count_ = static_cast<int>(levels_.size());
  std::vector<std::vector<SeriesId>> series_at_{levels_.size()};
  std::vector<std::vector<RoomId>> rooms_at_{levels_.size()};

  /// The variables.
  SymbolFamily held_ = names.add("held", {series_, blocks_});
  SymbolFamily talk_ = names.add("talk", {talks_, blocks_});
  SymbolFamily duty_ = names.add("duty", {persons_, series_, blocks_});
  SymbolFamily room_ = names.add("room", {series_, rooms_, blocks_});
  SymbolFamily short_ = names.add("short", {level_count_, blocks_}, &levels_);
  SymbolFamily spare_ = names.add("spare", {level_count_, blocks_}, &levels_);
  SymbolFamily slot_ = names.add("slot", {talks_, blocks_, slots_});
  SymbolFamily saved_ = names.add("saved", {series_, blocks_});

  /// The rows.
  SymbolFamily session_count_ = names.add("session_count", {series_});
  SymbolFamily talk_once_ = names.add("talk_once", {talks_});
  SymbolFamily track_parallel_ = names.add("track_parallel", {tracks_, blocks_});
  SymbolFamily in_session_ = names.add("in_session", {talks_, blocks_});
  SymbolFamily session_size_ = names.add("session_size", {series_, blocks_});
  SymbolFamily together_ = names.add("together", {talks_, blocks_});
  SymbolFamily has_chair_ = names.add("has_chair", {series_, blocks_});
  SymbolFamily has_organizer_ = names.add("has_organizer", {series_, blocks_});
  SymbolFamily one_duty_ = names.add("one_duty", {persons_, blocks_});
  SymbolFamily presenter_load_ = names.add("presenter_load", {persons_, blocks_});
  SymbolFamily off_duty_ = names.add("off_duty", {talks_, blocks_});
  SymbolFamily also_off_duty_ = names.add("also_off_duty", {talks_, persons_, blocks_});
  SymbolFamily has_slot_ = names.add("has_slot", {talks_, blocks_});
  SymbolFamily one_talk_ = names.add("one_talk", {series_, blocks_, slots_});
  SymbolFamily one_slot_ = names.add("one_slot", {persons_, blocks_, slots_});
  SymbolFamily room_count_ = names.add("room_count", {blocks_});
  SymbolFamily seating_ = names.add("seating", {level_count_, blocks_}, &levels_);
  SymbolFamily has_room_ = names.add("has_room", {series_, blocks_});
  SymbolFamily one_session_ = names.add("one_session", {rooms_, blocks_});
  SymbolFamily cap_ = names.add("cap", {blocks_});
  SymbolFamily saves_if_held_ = names.add("saves_if_held", {series_, blocks_});
  SymbolFamily saves_ = names.add("saves", {series_, tracks_, blocks_});
};

}  // namespace

std::unique_ptr<LinearModel> compact_model(const Instance& instance) {
  return std::make_unique<CompactModel>(instance);
}

}  // namespace trackbench::models::seats
