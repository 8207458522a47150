// The integer program of Riquelme et al. (2022), section 4, with all of its rows. The rows con9 to
// con28 are named after the paper's equations, and docs/reference/models.md explains the variables.
// The indices are k for a talk, s for a session, l for a slot, p for a person, t for a track, r for
// a room and b for a block. The variable w means that a person is present. Equations 26 and 28 set
// it for chairs and organizers, so equations 18 (absences) and 21 (clashes) cover them too.
#include <algorithm>

#include "models/seats/models.hpp"

namespace trackbench::models::seats {
namespace {

/// Calls `visit` with each combination of indices below the sizes, the last index fastest.
template <typename Visit, typename... Sizes>
void for_indices(const Visit& visit, int size, Sizes... sizes) {
  for (int index = 0; index < size; ++index) {
    if constexpr (sizeof...(sizes) == 0) {
      visit(index);
    } else {
      for_indices([&](auto... rest) { visit(index, rest...); }, sizes...);
    }
  }
}

class PaperModel final : public LinearModel {
 public:
  explicit PaperModel(Instance instance)
      : LinearModel("missing_seats"), instance_(std::move(instance)) {
    for (const SeriesId series : instance_.series().ids()) {
      first_session_.add(static_cast<int>(series_of_.size()));
      series_of_.resize(series_of_.size() + instance_.series()[series].sessions, series);
    }
  }

 private:
  const Series& series(int s) const { return instance_.series()[series_of_[s]]; }

  /// Whether the track has no listed sessions. Its sessions are then interchangeable, so the model
  /// puts the nominees into the first.
  bool is_plain(TrackId track) const { return instance_.series_of(track).size() == 1; }
  int first_session(TrackId track) const { return first_session_[instance_.series_id(track)]; }

  /// Whether the session needs `best` variables, which tell the best-paper cap if it has nominees.
  bool may_get_nominees(int s) const {
    return instance_.best_paper_cap() && std::ranges::any_of(series(s).tracks, [&](TrackId track) {
             return !is_plain(track) && !instance_.nominees_of(track).empty();
           });
  }

  void add_talk(RowBuilder& row, int k, int s, int coefficient = 1) const {
    for (int l = 0; l < slots_; ++l) row.add(x_(k, s, l), coefficient);
  }

  void add_session(RowBuilder& row, int s, int b) const {
    for (int r = 0; r < rooms_; ++r) row.add(y_(s, r, b));
  }

  void list_variables(const VariableSink& sink) const override {
    const auto list = [&](const SymbolFamily& family, auto... sizes) {
      for_indices([&](auto... indices) { sink({family(indices...)}); }, sizes...);
    };
    list(x_, talks_, sessions_, slots_);
    list(w_, persons_, sessions_, slots_);
    list(c_, persons_, sessions_);
    list(o_, persons_, sessions_);
    for_indices(
        [&](int s, int r, int b) {
          sink({y_(s, r, b), missing_seats(s, r)});
        },
        sessions_, rooms_, blocks_);
    list(sigma_, persons_, sessions_, slots_, rooms_, blocks_);
    for (int s = 0; s < sessions_; ++s) {
      for (int b = 0; b < blocks_ && may_get_nominees(s); ++b) sink({best_(s, b)});
    }
  }

  /// The seats that session s lacks in room r, which the paper calls Δ.
  Seats missing_seats(int s, int r) const {
    return std::max<Seats>(0, series(s).attendance - instance_.rooms()[RoomId(r)].capacity);
  }

  void list_rows(RowBuilder& row) const override {
    talks_once(row);
    session_sizes(row);
    grid(row);
    talks_in_their_sessions(row);
    absences(row);
    clashes(row);
    duty(row, c_, &Series::chairs, con25_, con26_);
    duty(row, o_, &Series::organizers, con27_, con28_);
    room_lists(row);
    if (const auto cap = instance_.best_paper_cap()) best_paper_cap(row, *cap);
  }

  void talks_once(RowBuilder& row) const {
    for (int k = 0; k < talks_; ++k) {
      for_indices([&](int s, int l) { row.add(x_(k, s, l)); }, sessions_, slots_);
      row.equals(1, con9_(k));
    }
  }

  void session_sizes(RowBuilder& row) const {
    for (int s = 0; s < sessions_; ++s) {
      for_indices([&](int k, int l) { row.add(x_(k, s, l)); }, talks_, slots_);
      row.at_most(slots_, con10_(s));
    }
    const auto one_talk = [&](int s, int l) {
      for (int k = 0; k < talks_; ++k) row.add(x_(k, s, l));
      // If the session is in a block that is too short for this slot, its y is 1, which leaves no
      // room in the row for a talk.
      for (int b = 0; b < blocks_; ++b) {
        if (l >= instance_.slots(BlockId(b))) add_session(row, s, b);
      }
      row.at_most(1, con11_(s, l));
    };
    for_indices(one_talk, sessions_, slots_);
  }

  void grid(RowBuilder& row) const {
    for (int s = 0; s < sessions_; ++s) {
      for_indices([&](int r, int b) { row.add(y_(s, r, b)); }, rooms_, blocks_);
      row.equals(1, con12_(s));
    }
    const auto one_per_cell = [&](int r, int b) {
      for (int s = 0; s < sessions_; ++s) row.add(y_(s, r, b));
      row.at_most(instance_.is_open(RoomId(r), BlockId(b)) ? 1 : 0, con13_(r, b));
    };
    for_indices(one_per_cell, rooms_, blocks_);
    const auto one_per_block = [&](int t, int b) {
      for (const SeriesId id : instance_.series_of(TrackId(t))) {
        for (int nth = 0; nth < instance_.series()[id].sessions; ++nth)
          add_session(row, first_session_[id] + nth, b);
      }
      row.at_most(1, con17_(t, b));
    };
    for_indices(one_per_block, tracks_, blocks_);
  }

  void talks_in_their_sessions(RowBuilder& row) const {
    const auto talk_in_session = [&](int k, int s) {
      const Talk& talk = instance_.talks()[TalkId(k)];
      for (const PersonId p : instance_.presenters_of(TalkId(k))) {
        for (int l = 0; l < slots_; ++l) {
          row.add(x_(k, s, l)).add(w_(p, s, l), -1);
          row.at_most(0, p == talk.presenter ? con15_(k, s, l) : con15_also_(k, p, s, l));
        }
      }
      add_talk(row, k, s);
      const std::optional<SessionId> named_by = instance_.session_naming(TalkId(k));
      if (!series(s).has_track(talk.track) || (named_by && named_by != series(s).listed))
        return row.equals(0, con14_(k, s));
      if (talk.best_paper && is_plain(talk.track) && s == first_session(talk.track))
        return row.equals(1, con16_(k));
      row.discard();
    };
    const auto with_first_nominee = [&](int k, int s) {
      const Talk& talk = instance_.talks()[TalkId(k)];
      if (!talk.best_paper || is_plain(talk.track) || !series(s).has_track(talk.track)) return;
      const int first = index_of(instance_.nominees_of(talk.track)[0]);
      if (k == first) return;
      add_talk(row, k, s);
      add_talk(row, first, s, -1);
      row.equals(0, together_(k, s));
    };
    for_indices(talk_in_session, talks_, sessions_);
    for_indices(with_first_nominee, talks_, sessions_);
  }

  void absences(RowBuilder& row) const {
    const auto absence = [&](int p, int b) {
      if (instance_.is_available(PersonId(p), BlockId(b))) return;
      const auto stay_away = [&](int s, int l, int r) {
        row.add(w_(p, s, l)).add(y_(s, r, b)).at_most(1, con18_(p, s, l, r, b));
      };
      for_indices(stay_away, sessions_, slots_, rooms_);
    };
    for_indices(absence, persons_, blocks_);
  }

  void clashes(RowBuilder& row) const {
    const auto one_place = [&](int p, int b, int l) {
      for_indices([&](int s, int r) { row.add(sigma_(p, s, l, r, b)); }, sessions_, rooms_);
      row.at_most(1, con21_(p, b, l));
    };
    if (sessions_ > 0) for_indices(one_place, persons_, blocks_, slots_);
    const auto product = [&](int p, int s, int l, int r, int b) {
      const Symbol sigma = sigma_(p, s, l, r, b);
      row.add(w_(p, s, l)).add(y_(s, r, b)).add(sigma, -1).at_most(1, con22_(p, s, l, r, b));
      row.add(sigma).add(w_(p, s, l), -1).at_most(0, con23_(p, s, l, r, b));
      row.add(sigma).add(y_(s, r, b), -1).at_most(0, con24_(p, s, l, r, b));
    };
    for_indices(product, persons_, sessions_, slots_, rooms_, blocks_);
  }

  using Pool = std::vector<PersonId> Series::*;

  void duty(RowBuilder& row, const SymbolFamily& serves, Pool pool, const SymbolFamily& staffed,
            const SymbolFamily& stays) const {
    const auto someone_serves = [&](int s, int r, int b) {
      row.add(y_(s, r, b));
      for (const PersonId p : series(s).*pool) row.add(serves(p, s), -1);
      row.at_most(0, staffed(s, r, b));
    };
    for_indices(someone_serves, sessions_, rooms_, blocks_);
    const auto whole_session = [&](int p, int s) {
      row.add(serves(p, s), slots_);
      for (int l = 0; l < slots_; ++l) row.add(w_(p, s, l), -1);
      row.at_most(0, stays(p, s));
    };
    for_indices(whole_session, persons_, sessions_);
  }

  void room_lists(RowBuilder& row) const {
    const auto barred = [&](int s, int r) {
      if (series(s).may_use(RoomId(r))) return;
      for (int b = 0; b < blocks_; ++b) row.add(y_(s, r, b));
      row.equals(0, barred_(s, r));
    };
    for_indices(barred, sessions_, rooms_);
  }

  void best_paper_cap(RowBuilder& row, int cap) const {
    for (int b = 0; b < blocks_; ++b) {
      for (const TrackId track : instance_.tracks().ids()) {
        if (!instance_.nominees_of(track).empty() && instance_.session_count(track) > 0 &&
            is_plain(track))
          add_session(row, first_session(track), b);
      }
      for (int s = 0; s < sessions_; ++s) {
        if (may_get_nominees(s)) row.add(best_(s, b));
      }
      row.at_most(cap, cap_(b));
    }
    const auto marks_nominees = [&](int s, int b) {
      for (const TrackId track : series(s).tracks) {
        if (is_plain(track) || instance_.nominees_of(track).empty()) continue;
        add_talk(row, index_of(instance_.nominees_of(track)[0]), s);
        add_session(row, s, b);
        row.add(best_(s, b), -1).at_most(1, is_best_(track, s, b));
      }
    };
    for_indices(marks_nominees, sessions_, blocks_);
  }

  Instance instance_;
  Table<SeriesId, int> first_session_;
  std::vector<SeriesId> series_of_;
  int talks_ = instance_.talks().size();
  int persons_ = instance_.persons().size();
  int tracks_ = instance_.tracks().size();
  int sessions_ = instance_.session_count();
  int slots_ = std::max(1, instance_.max_slots());
  int rooms_ = instance_.rooms().size();
  int blocks_ = instance_.blocks().size();

  SymbolFamily x_ = names.add("x", {talks_, sessions_, slots_});
  SymbolFamily w_ = names.add("w", {persons_, sessions_, slots_});
  SymbolFamily c_ = names.add("c", {persons_, sessions_});
  SymbolFamily o_ = names.add("o", {persons_, sessions_});
  SymbolFamily y_ = names.add("y", {sessions_, rooms_, blocks_});
  SymbolFamily sigma_ = names.add("sigma1", {persons_, sessions_, slots_, rooms_, blocks_});
  SymbolFamily best_ = names.add("best", {sessions_, blocks_});

  SymbolFamily con9_ = names.add("con9", {talks_});
  SymbolFamily con10_ = names.add("con10", {sessions_});
  SymbolFamily con11_ = names.add("con11", {sessions_, slots_});
  SymbolFamily con12_ = names.add("con12", {sessions_});
  SymbolFamily con13_ = names.add("con13", {rooms_, blocks_});
  SymbolFamily con14_ = names.add("con14", {talks_, sessions_});
  SymbolFamily con15_ = names.add("con15", {talks_, sessions_, slots_});
  SymbolFamily con16_ = names.add("con16", {talks_});
  SymbolFamily con17_ = names.add("con17", {tracks_, blocks_});
  SymbolFamily con18_ = names.add("con18", {persons_, sessions_, slots_, rooms_, blocks_});
  SymbolFamily con21_ = names.add("con21", {persons_, blocks_, slots_});
  SymbolFamily con22_ = names.add("con22", {persons_, sessions_, slots_, rooms_, blocks_});
  SymbolFamily con23_ = names.add("con23", {persons_, sessions_, slots_, rooms_, blocks_});
  SymbolFamily con24_ = names.add("con24", {persons_, sessions_, slots_, rooms_, blocks_});
  SymbolFamily con25_ = names.add("con25", {sessions_, rooms_, blocks_});
  SymbolFamily con26_ = names.add("con26", {persons_, sessions_});
  SymbolFamily con27_ = names.add("con27", {sessions_, rooms_, blocks_});
  SymbolFamily con28_ = names.add("con28", {persons_, sessions_});
  SymbolFamily barred_ = names.add("barred", {sessions_, rooms_});
  SymbolFamily cap_ = names.add("cap", {blocks_});
  SymbolFamily con15_also_ = names.add("con15_also", {talks_, persons_, sessions_, slots_});
  SymbolFamily together_ = names.add("together", {talks_, sessions_});
  SymbolFamily is_best_ = names.add("is_best", {tracks_, sessions_, blocks_});
};

}  // namespace

std::unique_ptr<LinearModel> paper_model(const Instance& instance) {
  return std::make_unique<PaperModel>(instance);
}

}  // namespace trackbench::models::seats
