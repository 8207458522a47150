// The parts that all moves share: choosing a move, drawing the tracks, talks and cells that it
// changes, and completing it. The draws are biased towards tracks and talks that have a cost, and
// towards cells that are cheap for the track, because uniform draws would nearly always be
// rejected.
#include "solver/preferences/anneal/moves.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// The relative frequencies of the moves.
constexpr double swap_cells_share = 20;
constexpr double swap_runs_share = 8;
constexpr double swap_rooms_share = 6;
constexpr double gather_share = 2;
constexpr double rotate_share = 6;
constexpr double relocate_share = 9;
constexpr double open_share = 6;
constexpr double close_share = 4;
constexpr double swap_blocks_share = 3;
constexpr double exchange_share = 14;
constexpr double shift_share = 4;
constexpr double improve_share = 9;
constexpr double swap_sessions_share = 2;
constexpr double repack_share = 2;

/// A track whose energy is at most this multiple of the temperature has little to gain.
constexpr double low_energy = 2;
/// The probability of drawing again after drawing a track of low energy, or a talk without a cost.
constexpr double redraw_share = 0.8;
/// The probabilities that a track gains a cell if a move leaves it too few slots for its talks, and
/// that it loses a cell if the move has given it more slots.
constexpr double extend_share = 0.8;
constexpr double trim_share = 0.5;
/// The most attempts to draw a room or block that is within a track's budget.
constexpr int most_draws = 6;

}  // namespace

Moves::Moves(const CostModel& model, SearchState& state, Random& random)
    : model_(model),
      state_(state),
      current_(state.current()),
      candidate_(state.candidate()),
      random_(random),
      packer_(model, state, random) {
  const auto some_track = [&](const auto& test) {
    return std::any_of(model.tracks.begin(), model.tracks.end(), test) ? 1 : 0;
  };
  const int has_order = some_track([](const TrackData& own) { return own.ordered_talks > 0; });
  const int slots_matter = some_track([](const TrackData& own) { return own.slots_matter; });
  const auto add = [&](bool (Moves::*move)(), double share) {
    move_table_.insert(move_table_.end(), static_cast<std::size_t>(share), move);
  };
  add(&Moves::swap_cells, swap_cells_share);
  add(&Moves::swap_runs, swap_runs_share);
  add(&Moves::swap_rooms, swap_rooms_share);
  add(&Moves::gather_in_one_room, gather_share);
  add(&Moves::rotate_in_room, rotate_share);
  add(&Moves::relocate_track, relocate_share);
  add(&Moves::open_session, open_share);
  add(&Moves::close_session, close_share);
  add(&Moves::swap_blocks, swap_blocks_share);
  chain_starters_ = {&Moves::swap_cells,         &Moves::swap_cells,     &Moves::swap_runs,
                     &Moves::gather_in_one_room, &Moves::relocate_track, &Moves::relocate_track,
                     &Moves::open_session};
  add(&Moves::exchange_talks, exchange_share);
  add(&Moves::shift_talk, shift_share * slots_matter);
  add(&Moves::improve_talk, improve_share);
  add(&Moves::swap_sessions, swap_sessions_share);
  add(&Moves::repack_track, repack_share * has_order);
}

bool Moves::try_one(double temperature) {
  temperature_ = temperature;
  track_threshold_ = threshold_ = temperature * random_.exponential();
  return (this->*move_table_[random_.below(static_cast<int>(move_table_.size()))])();
}

int Moves::draw_track() {
  if (!worsened_tracks_.empty()) return draw_from(worsened_tracks_);
  // Half of the draws go through a random talk, which favours large tracks. A track without
  // sessions is never drawn.
  const auto draw = [&] {
    const int drawn = random_.below(2 * model_.track_count());
    return drawn < model_.track_count() && !current_.tracks[drawn].cells.empty()
               ? drawn
               : model_.talks[random_.below(model_.talk_count())].track;
  };
  const auto has_low_energy = [&](int track) {
    return state_.energy_of(track) <= low_energy * temperature_;
  };
  int track = draw();
  while (has_low_energy(track) && chance(redraw_share)) track = draw();
  return track;
}

int Moves::draw_talk() {
  const std::vector<int>* own =
      worsened_tracks_.empty() ? nullptr : &model_.tracks[draw_from(worsened_tracks_)].talks;
  const auto draw = [&] {
    return own != nullptr ? draw_from(*own) : random_.below(model_.talk_count());
  };
  int talk = draw();
  while (state_.talk_cost(talk) == 0 && chance(redraw_share)) talk = draw();
  return talk;
}

/// Favours the track's first and last session, which can move without leaving a gap between the
/// track's blocks.
int Moves::draw_session(int track) {
  const std::vector<int>& cells = current_.tracks[track].cells;
  if (cells.size() == 1) return cells[0];
  const int drawn = random_.below(4);
  return drawn == 0 ? cells.front() : drawn == 1 ? cells.back() : draw_from(cells);
}

double Moves::budget_of(int track) const {
  const double energy = state_.energy_of(track);
  if (chain_gain_ < 0 || !state_.tracks_since_checkpoint().has(track))
    return track_threshold_ + energy;
  // The cost that the chain has added to the track does not raise its budget, because the chain has
  // to remove that cost again.
  return track_threshold_ +
         std::min(energy, energy - state_.rise_since_checkpoint(track) + chain_gain_);
}

int Moves::draw_room(int track) {
  const double budget = budget_of(track);
  for (int draws = 1;; ++draws) {
    const int room = random_.below(model_.rooms);
    if (draws == most_draws || static_cast<double>(model_.track_room(track, room)) <= budget)
      return room;
  }
}

int Moves::draw_block(int track) {
  const double budget = budget_of(track);
  for (int draws = 1;; ++draws) {
    const int block = random_.below(model_.blocks);
    if (draws == most_draws || static_cast<double>(model_.track_block(track, block)) <= budget)
      return block;
  }
}

/// A cell in a block just before, among or just after the track's blocks, usually in one of its
/// rooms.
int Moves::draw_cell_beside(int track) {
  const std::vector<int>& cells = current_.tracks[track].cells;
  const int first = std::max(0, model_.cells[cells.front()].block - 1);
  const int last = std::min(model_.blocks - 1, model_.cells[cells.back()].block + 1);
  const int drawn = random_.below(3);
  const int block = drawn == 0   ? first
                    : drawn == 1 ? last
                                 : first + random_.below(last - first + 1);
  const int cell = model_.cell_at(block, model_.cells[draw_from(cells)].room);
  return current_.cells[cell].track != track && random_.below(3) != 0
             ? cell
             : model_.cell_at(block, draw_room(track));
}

int Moves::draw_cell_for(int track) {
  const std::vector<int>& cells = current_.tracks[track].cells;
  const int drawn = random_.below(4);
  if (drawn < 2 && cells.size() > 1) return draw_cell_beside(track);
  const int room = drawn == 2 ? model_.cells[draw_from(cells)].room : draw_room(track);
  return model_.cell_at(draw_block(track), room);
}

void Moves::swap_owners(int cell, int other) {
  const int track = candidate_.cells[cell].track;
  state_.set_owner(cell, candidate_.cells[other].track);
  state_.set_owner(other, track);
}

/// Gives the track a free cell in the block before or after its sessions, preferably in the same
/// room.
void Moves::extend(int track) {
  state_.update_cell_lists();
  const std::vector<int>& cells = candidate_.tracks[track].cells;
  if (cells.empty()) {
    place_in_free_run(track);
    return;
  }
  std::array<int, 2> ends = {cells.front() - model_.rooms, cells.back() + model_.rooms};
  if (random_.below(2) == 0) std::swap(ends[0], ends[1]);
  const double budget = budget_of(track);
  for (int draws = 0; draws < 2 + most_draws; ++draws) {
    int cell = ends[draws & 1];
    if (cell < 0 || cell >= model_.cell_count()) continue;
    if (draws >= 2) cell = model_.cell_at(model_.cells[cell].block, random_.below(model_.rooms));
    if (candidate_.cells[cell].track == none &&
        static_cast<double>(model_.session_cost(track, cell)) <= budget) {
      state_.set_owner(cell, track);
      return;
    }
  }
}

/// Frees the track's first or last cell, if the other cells have enough slots for its talks.
void Moves::trim(int track) {
  state_.update_cell_lists();
  const TrackCells& own = candidate_.tracks[track];
  const int cell = random_.below(2) == 0 ? own.cells.front() : own.cells.back();
  if (own.capacity - model_.cells[cell].slots >= model_.tracks[track].slots)
    state_.set_owner(cell, none);
}

bool Moves::reject() {
  state_.reject();
  return false;
}

bool Moves::finish(bool adjusts_capacity) {
  if (!state_.may_be_accepted(threshold_)) return reject();
  if (adjusts_capacity) {
    for (const int track : state_.changed_tracks()) {
      const int capacity = candidate_.tracks[track].capacity;
      if (capacity > current_.tracks[track].capacity && chance(trim_share)) trim(track);
    }
    for (const int track : state_.changed_tracks()) {
      if (candidate_.tracks[track].capacity < model_.tracks[track].slots && chance(extend_share))
        extend(track);
    }
  }
  const double talk_budget = state_.evaluate_sessions(threshold_);
  if (talk_budget < 0) return reject();
  packer_.move_with_sessions();
  return packer_.repack(talk_budget, temperature_) ? state_.accept_within(threshold_) : reject();
}

}  // namespace trackbench::solver::preferences::annealing
