// What all moves share: how they draw what they change, and how a move of sessions ends.
#include "solver/preferences/anneal/moves.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

constexpr double swap_cells_share = 20;
constexpr double swap_runs_share = 8;
constexpr double swap_rooms_share = 6;
constexpr double gather_share = 2;
constexpr double rotate_share = 6;
constexpr double lay_share = 9;
constexpr double open_share = 6;
constexpr double close_share = 4;
constexpr double swap_blocks_share = 3;
constexpr double exchange_share = 14;
constexpr double shift_share = 4;
constexpr double improve_share = 9;
constexpr double swap_sessions_share = 2;
constexpr double cut_share = 2;

/// How often a draw is repeated if it has hit something that costs nothing.
constexpr double contentment = 2;
constexpr double focus = 0.8;
constexpr double extend_share = 0.8;
constexpr double trim_share = 0.5;
/// Draws of a room or block that the track can afford.
constexpr int most_draws = 6;

}  // namespace

Moves::Moves(const Prices& prices, Ledger& ledger, Random& random)
    : prices_(prices),
      ledger_(ledger),
      current_(ledger.current()),
      draft_(ledger.draft()),
      random_(random),
      packer_(prices, ledger, random) {
  const auto some_track = [&](const auto& test) {
    return std::any_of(prices.tracks.begin(), prices.tracks.end(), test) ? 1 : 0;
  };
  const int has_order = some_track([](const PricedTrack& own) { return own.ordered_talks > 0; });
  const int minds_slots = some_track([](const PricedTrack& own) { return own.minds_slots; });
  const auto add = [&](bool (Moves::*move)(), double share) {
    deck_.insert(deck_.end(), static_cast<std::size_t>(share), move);
  };
  add(&Moves::swap_cells, swap_cells_share);
  add(&Moves::swap_runs, swap_runs_share);
  add(&Moves::swap_rooms, swap_rooms_share);
  add(&Moves::gather_in_one_room, gather_share);
  add(&Moves::rotate_in_room, rotate_share);
  add(&Moves::lay_track_anew, lay_share);
  add(&Moves::open_session, open_share);
  add(&Moves::close_session, close_share);
  add(&Moves::swap_blocks, swap_blocks_share);
  forcing_deck_ = {&Moves::swap_cells,         &Moves::swap_cells,     &Moves::swap_runs,
                   &Moves::gather_in_one_room, &Moves::lay_track_anew, &Moves::lay_track_anew,
                   &Moves::open_session};
  add(&Moves::exchange_talks, exchange_share);
  add(&Moves::shift_talk, shift_share * minds_slots);
  add(&Moves::improve_talk, improve_share);
  add(&Moves::swap_sessions, swap_sessions_share);
  add(&Moves::cut_track_anew, cut_share * has_order);
}

bool Moves::try_one(double temperature) {
  temperature_ = temperature;
  wished_ = allowed_ = temperature * random_.exponential();
  return (this->*deck_[random_.below(static_cast<int>(deck_.size()))])();
}

int Moves::draw_track() {
  if (!losers_.empty()) return draw_from(losers_);
  // Half of the draws favour large tracks, and all pass over those without talks.
  const auto draw = [&] {
    const int drawn = random_.below(2 * prices_.track_count());
    return drawn < prices_.track_count() && !current_.tracks[drawn].cells.empty()
               ? drawn
               : prices_.talks[random_.below(prices_.talk_count())].track;
  };
  const auto is_content = [&](int track) {
    return ledger_.energy_of(track) <= contentment * temperature_;
  };
  int track = draw();
  while (is_content(track) && chance(focus)) track = draw();
  return track;
}

int Moves::draw_talk() {
  const std::vector<int>* own =
      losers_.empty() ? nullptr : &prices_.tracks[draw_from(losers_)].talks;
  const auto draw = [&] {
    return own != nullptr ? draw_from(*own) : random_.below(prices_.talk_count());
  };
  int talk = draw();
  while (ledger_.charge_of_talk(talk) == 0 && chance(focus)) talk = draw();
  return talk;
}

int Moves::draw_session(int track) {
  const std::vector<int>& cells = current_.tracks[track].cells;
  if (cells.size() == 1) return cells[0];
  const int drawn = random_.below(4);
  return drawn == 0 ? cells.front() : drawn == 1 ? cells.back() : draw_from(cells);
}

double Moves::means_of(int track) const {
  const double energy = ledger_.energy_of(track);
  if (chain_gain_ < 0 || !ledger_.tracks_since_mark().has(track)) return wished_ + energy;
  // What a chain has put on the track is not for spending, since the chain has to get rid of it.
  return wished_ + std::min(energy, energy - ledger_.rise_since_mark(track) + chain_gain_);
}

int Moves::draw_room(int track) {
  const double means = means_of(track);
  for (int draws = 1;; ++draws) {
    const int room = random_.below(prices_.rooms);
    if (draws == most_draws || static_cast<double>(prices_.track_room(track, room)) <= means)
      return room;
  }
}

int Moves::draw_block(int track) {
  const double means = means_of(track);
  for (int draws = 1;; ++draws) {
    const int block = random_.below(prices_.blocks);
    if (draws == most_draws || static_cast<double>(prices_.track_block(track, block)) <= means)
      return block;
  }
}

/// In a block just before, among or just after the track's own, and mostly in one of its rooms.
int Moves::draw_cell_beside(int track) {
  const std::vector<int>& cells = current_.tracks[track].cells;
  const int first = std::max(0, prices_.cells[cells.front()].block - 1);
  const int last = std::min(prices_.blocks - 1, prices_.cells[cells.back()].block + 1);
  const int drawn = random_.below(3);
  const int block = drawn == 0   ? first
                    : drawn == 1 ? last
                                 : first + random_.below(last - first + 1);
  const int cell = prices_.cell_at(block, prices_.cells[draw_from(cells)].room);
  return current_.cells[cell].track != track && random_.below(3) != 0
             ? cell
             : prices_.cell_at(block, draw_room(track));
}

int Moves::draw_cell_for(int track) {
  const std::vector<int>& cells = current_.tracks[track].cells;
  const int drawn = random_.below(4);
  if (drawn < 2 && cells.size() > 1) return draw_cell_beside(track);
  const int room = drawn == 2 ? prices_.cells[draw_from(cells)].room : draw_room(track);
  return prices_.cell_at(draw_block(track), room);
}

void Moves::swap_owners(int cell, int other) {
  const int track = draft_.cells[cell].track;
  ledger_.give(cell, draft_.cells[other].track);
  ledger_.give(other, track);
}

/// Gives the track a free cell before or after its own, in the same room if one is free there.
void Moves::extend(int track) {
  ledger_.list_cells();
  const std::vector<int>& cells = draft_.tracks[track].cells;
  if (cells.empty()) {
    lay_in_free_run(track);
    return;
  }
  std::array<int, 2> ends = {cells.front() - prices_.rooms, cells.back() + prices_.rooms};
  if (random_.below(2) == 0) std::swap(ends[0], ends[1]);
  const double means = means_of(track);
  for (int draws = 0; draws < 2 + most_draws; ++draws) {
    int cell = ends[draws & 1];
    if (cell < 0 || cell >= prices_.cell_count()) continue;
    if (draws >= 2) cell = prices_.cell_at(prices_.cells[cell].block, random_.below(prices_.rooms));
    if (draft_.cells[cell].track == none &&
        static_cast<double>(prices_.of_session(track, cell)) <= means) {
      ledger_.give(cell, track);
      return;
    }
  }
}

/// Frees the track's first or last cell, if it can do without.
void Moves::trim(int track) {
  ledger_.list_cells();
  const TrackCells& own = draft_.tracks[track];
  const int cell = random_.below(2) == 0 ? own.cells.front() : own.cells.back();
  if (own.capacity - prices_.cells[cell].slots >= prices_.tracks[track].slots)
    ledger_.give(cell, none);
}

bool Moves::give_up() {
  ledger_.drop();
  return false;
}

bool Moves::finish(bool adjusts_capacity) {
  if (!ledger_.cells_are_affordable(allowed_)) return give_up();
  if (adjusts_capacity) {
    for (const int track : ledger_.changed_tracks()) {
      const int capacity = draft_.tracks[track].capacity;
      if (capacity > current_.tracks[track].capacity && chance(trim_share)) trim(track);
    }
    for (const int track : ledger_.changed_tracks()) {
      if (draft_.tracks[track].capacity < prices_.tracks[track].slots && chance(extend_share))
        extend(track);
    }
  }
  const double allowance = ledger_.allowance_for_talks(allowed_);
  if (allowance < 0) return give_up();
  packer_.follow_cells();
  return packer_.settle(allowance, temperature_) ? ledger_.keep_within(allowed_) : give_up();
}

}  // namespace trackbench::solver::preferences::annealing
