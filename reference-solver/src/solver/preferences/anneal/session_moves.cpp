// Moves that change which track owns a cell. When the objective strongly favours keeping a track in
// one room and in consecutive blocks, moving a single session is nearly always rejected. So most of
// these moves shift a whole run (cells of one room in consecutive blocks) at once.
#include "solver/preferences/anneal/moves.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// These three limits keep a move fast in a large grid.
constexpr int longest_run = 24;
constexpr int most_cells_searched = 160;
constexpr int most_swapped_rooms = 12;

/// The probabilities of variants of the moves below.
constexpr double third_cell_share = 0.25;
constexpr double relocate_displaced_share = 0.5;
constexpr double spare_session_share = 0.1;
constexpr double whole_block_share = 0.1;

}  // namespace

/// The run that contains the cell and extends, up to `longest_run`, over its neighbours with the
/// same owner. For a free cell, it is a run of free cells.
Moves::Run Moves::run_around(int cell) const {
  const int track = candidate_.cells[cell].track;
  Run run{model_.cells[cell].room, model_.cells[cell].block, 1};
  for (; run.length < longest_run && run.first > 0 && owner(run.first - 1, run.room) == track;
       --run.first)
    ++run.length;
  while (run.length < longest_run && run.end() < model_.blocks &&
         owner(run.end(), run.room) == track)
    ++run.length;
  return run;
}

Moves::Run Moves::run_for_track(int track, int room, int first) {
  Run run{room, first, 0};
  for (int shortfall = model_.tracks[track].slots; shortfall > 0; ++run.length) {
    if (run.length == std::min(model_.blocks, 4 * longest_run)) return {room, first, 0};
    const int block = run.end() < model_.blocks ? run.end() : --run.first;
    shortfall -= model_.cells[model_.cell_at(block, room)].slots;
  }
  return run;
}

void Moves::swap_owners(const Run& run, const Run& other) {
  for (int step = 0; step < run.length; ++step) {
    swap_owners(model_.cell_at(run.first + step, run.room),
                model_.cell_at(other.first + step, other.room));
  }
}

/// Frees all cells that the track had before this move.
void Moves::release(int track) {
  for (const int cell : current_.tracks[track].cells) {
    if (candidate_.cells[cell].track == track) state_.set_owner(cell, none);
  }
}

/// Searches from a random position for a run of free cells that is long enough and within the
/// track's budget, and gives the track the first such run.
bool Moves::place_in_free_run(int track) {
  const double budget = budget_of(track);
  const int window = std::min(model_.blocks, 2 * longest_run);
  int room = random_.below(model_.rooms);
  for (int searched = 0, rooms = 0; searched < most_cells_searched && rooms < model_.rooms;
       ++searched, ++rooms, room = room + 1 < model_.rooms ? room + 1 : 0) {
    if (static_cast<double>(model_.track_room(track, room)) > budget) continue;
    searched += window;
    int block = random_.below(model_.blocks);
    for (int tried = 0; tried < window;
         ++tried, block = block + 1 < model_.blocks ? block + 1 : 0) {
      int shortfall = model_.tracks[track].slots;
      Objective cost = 0;
      int end = block;
      for (; shortfall > 0 && end < model_.blocks && owner(end, room) == none; ++end) {
        shortfall -= model_.cells[model_.cell_at(end, room)].slots;
        cost += model_.session_cost(track, model_.cell_at(end, room));
      }
      if (shortfall > 0 || static_cast<double>(cost) > budget) continue;
      for (; block < end; ++block) state_.set_owner(model_.cell_at(block, room), track);
      return true;
    }
  }
  return false;
}

/// Moves a session to another cell. The session that was there takes the vacated cell, or sometimes
/// a third cell.
bool Moves::swap_cells() {
  const int track = draw_track();
  const int cell = draw_session(track);
  const int target = random_.below(5) == 0
                         ? model_.cell_at(model_.cells[cell].block, draw_room(track))
                         : draw_cell_for(track);
  const int occupant = current_.cells[target].track;
  if (occupant == track) return false;
  swap_owners(cell, target);
  if (occupant != none && chance(third_cell_share)) {
    const int third = random_.below(2) == 0
                          ? draw_cell_for(occupant)
                          : model_.cell_at(model_.cells[target].block, draw_room(occupant));
    swap_owners(cell, third);
  }
  return finish();
}

/// Exchanges a track's run with an equally long run elsewhere, usually aligned with the start or
/// the end of another track's run.
bool Moves::swap_runs() {
  const int track = draw_track();
  Run run = run_around(draw_session(track));
  const int room = draw_room(track);
  const int target = model_.cell_at(draw_block(track), room);
  Run other = run_around(target);
  const bool aligns_ends = random_.below(2) == 0;
  if (current_.cells[target].track == none) other = {other.room, model_.cells[target].block, 1};
  const int length = std::max(run.length, random_.below(4) == 0 ? 0 : other.length);
  for (Run* each : {&run, &other}) {
    const int first = aligns_ends ? each->end() - length : each->first;
    *each = {each->room, std::clamp(first, 0, model_.blocks - length), length};
  }
  if (run.room == other.room && std::abs(run.first - other.first) < length) return false;
  swap_owners(run, other);
  return finish();
}

/// Exchanges the sessions of two rooms over a range of blocks. The range usually grows until it
/// splits no track's run.
bool Moves::swap_rooms() {
  const int track = draw_track();
  Run run = run_around(draw_session(track));
  const int room = draw_room(track);
  if (room == run.room) return false;
  const auto splits_before = [&](int block) {
    if (block == 0 || block == model_.blocks || run.length >= 2 * longest_run) return false;
    const auto runs_on = [&](int in) {
      return owner(block, in) != none && owner(block, in) == owner(block - 1, in);
    };
    return runs_on(room) || runs_on(run.room);
  };
  const int sides = random_.below(6);
  for (; sides != 0 && splits_before(run.first); --run.first) ++run.length;
  while (sides != 1 && splits_before(run.end())) ++run.length;
  swap_owners(run, {room, run.first, run.length});
  return finish(false);
}

/// Moves all sessions of a track into one room, each within its block.
bool Moves::gather_in_one_room() {
  const int track = draw_track();
  const std::vector<int>& cells = current_.tracks[track].cells;
  if (std::ssize(cells) > 4 * longest_run) return false;
  const int room = random_.below(2) == 0 ? model_.cells[draw_from(cells)].room : draw_room(track);
  for (const int cell : cells) swap_owners(cell, model_.cell_at(model_.cells[cell].block, room));
  return finish(false);
}

/// Moves a run past its neighbours in the room, or pushes them along into the next free cell.
bool Moves::rotate_in_room() {
  const Run run = run_around(draw_session(draw_track()));
  const int step = random_.below(2) == 0 ? 1 : -1;
  const int first = step > 0 ? run.first : run.end() - 1;
  const int most = std::min(2 * longest_run, step > 0 ? model_.blocks - first : first + 1);
  const auto cell = [&](int offset) { return model_.cell_at(first + step * offset, run.room); };
  const auto track_at = [&](int offset) { return current_.cells[cell(offset)].track; };
  int length = run.length;
  if (length == most) return false;
  const bool pushes = random_.below(2) == 0;
  if (pushes) {
    while (length < most && track_at(length) != none) ++length;
    if (length++ == most) return false;
  } else {
    do {
      const int passed = track_at(length++);
      while (passed != none && length < most && track_at(length) == passed) ++length;
    } while (length < most && random_.below(2) == 0);
  }
  const int shift = pushes ? length - 1 : run.length;
  for (int offset = 0; offset < length; ++offset)
    state_.set_owner(cell(offset),
                     track_at(offset + shift - (offset + shift < length ? 0 : length)));
  return finish();
}

/// Moves a whole track into one run. The displaced tracks get its old cells, or move to free runs.
bool Moves::relocate_track() {
  const int track = draw_track();
  const std::vector<int>& cells = current_.tracks[track].cells;
  const int room = random_.below(4) == 0 ? model_.cells[draw_from(cells)].room : draw_room(track);
  const int block =
      random_.below(3) == 0
          ? std::clamp(model_.cells[cells[0]].block + random_.below(5) - 2, 0, model_.blocks - 1)
          : draw_block(track);
  Run run = run_for_track(track, room, block);
  if (run.length == 0) return false;
  if (run.end() < model_.blocks && chance(spare_session_share)) ++run.length;
  release(track);
  items_.clear();
  for (int next = run.first; next < run.end(); ++next) {
    if (owner(next, room) != none) items_.push_back(model_.cell_at(next, room));
    state_.set_owner(model_.cell_at(next, room), track);
  }
  if (!items_.empty() && chance(relocate_displaced_share)) {
    if (!state_.may_be_accepted(threshold_)) return reject();
    const int displaced = state_.changed_tracks().size();
    for (int next = 1; next < displaced; ++next) release(state_.changed_tracks()[next]);
    for (int next = 1; next < displaced; ++next) {
      if (!place_in_free_run(state_.changed_tracks()[next])) return reject();
    }
    return finish(false);
  }
  auto freed = cells.begin();
  for (const int taken : items_) {
    while (freed != cells.end() && candidate_.cells[*freed].track != none) ++freed;
    if (freed != cells.end()) state_.set_owner(*freed, current_.cells[taken].track);
  }
  return finish();
}

/// Gives a track one more cell. If the previous owner of the cell is left with too few slots, that
/// track looks for a free cell.
bool Moves::open_session() {
  const int track = draw_track();
  const int cell = random_.below(2) == 0 ? draw_cell_beside(track) : draw_cell_for(track);
  const int occupant = current_.cells[cell].track;
  if (occupant == track) return false;
  state_.set_owner(cell, track);
  if (occupant != none && candidate_.tracks[occupant].capacity < model_.tracks[occupant].slots &&
      state_.may_be_accepted(threshold_))
    extend(occupant);
  return finish(false);
}

/// Takes one cell away from a track.
bool Moves::close_session() {
  const int track = draw_track();
  const int cell = draw_session(track);
  const bool is_too_small =
      current_.tracks[track].capacity - model_.cells[cell].slots < model_.tracks[track].slots;
  state_.set_owner(cell, none);
  if (is_too_small) {
    // Also move another session, so that one long session can replace two short ones.
    const int other = draw_session(track);
    const int target = draw_cell_for(track);
    if (other == cell || current_.cells[target].track == track) return reject();
    swap_owners(other, target);
  }
  return finish(false);
}

/// Adds to `items_` each room whose session in `block` would conflict with the cell's session at a
/// cost above the threshold.
void Moves::add_clashing_rooms(int cell, int block) {
  const int track = current_.cells[cell].track;
  if (track == none) return;
  const auto add = [&](int other, Objective cost) {
    const GridCell& where = model_.cells[other];
    if (where.block == block && static_cast<double>(cost) > threshold_ &&
        std::find(items_.begin(), items_.end(), where.room) == items_.end())
      items_.push_back(where.room);
  };
  const auto add_track = [&](int other, Objective cost) {
    if ((current_.tracks[other].block_bits >> (block & 63) & 1) == 0) return;
    for (const int its : current_.tracks[other].cells) add(its, cost);
  };
  add_track(track, model_.weight(PreferenceTerm::ParallelTrack));
  for (const TrackConflicts::Entry& entry : model_.track_conflicts.listed(track))
    add_track(entry.track, entry.cost);
  for (const int talk : current_.cells[cell].talks) {
    for (const TalkConflicts::Entry& entry : model_.talk_conflicts.listed(talk))
      add(current_.places[entry.talk].cell, model_.shared_block_cost[entry.causes]);
  }
}

/// A Kempe chain: exchanges the sessions of two blocks in one room, then in each room whose session
/// would conflict with a moved session, and so on.
bool Moves::swap_blocks() {
  const int track = draw_track();
  const GridCell& from = model_.cells[draw_session(track)];
  const int to =
      random_.below(2) == 0 ? model_.cells[draw_cell_beside(track)].block : draw_block(track);
  if (to == from.block) return false;
  const bool takes_all = model_.rooms <= 3 * most_swapped_rooms && chance(whole_block_share);
  std::vector<int>& rooms = items_;
  rooms.assign(1, from.room);
  for (int room = 0; takes_all && room < model_.rooms; ++room) {
    if (room != from.room) rooms.push_back(room);
  }
  for (std::size_t next = 0; next < rooms.size(); ++next) {
    const int here = model_.cell_at(from.block, rooms[next]);
    const int there = model_.cell_at(to, rooms[next]);
    swap_owners(here, there);
    if (candidate_.cells[here].track != none) state_.mark_changed(candidate_.cells[here].track);
    if (takes_all) continue;
    if (state_.reassigned_cells().size() > 0 && !state_.may_be_accepted(threshold_))
      return reject();
    add_clashing_rooms(here, to);
    add_clashing_rooms(there, from.block);
    if (std::ssize(rooms) > most_swapped_rooms) return reject();
  }
  if (state_.reassigned_cells().size() == 0) return reject();
  const double talk_budget = state_.evaluate_sessions(threshold_);
  if (talk_budget < 0) return reject();
  for (const int room : rooms) {
    const int here = model_.cell_at(from.block, room);
    const int there = model_.cell_at(to, room);
    const int occupant = candidate_.cells[here].track;
    if (occupant != candidate_.cells[there].track ||
        (occupant != none && model_.tracks[occupant].ordered_talks == 0))
      swap_contents(here, there);
  }
  return packer_.repack(talk_budget, temperature_) ? state_.accept_within(threshold_) : reject();
}

}  // namespace trackbench::solver::preferences::annealing
