// Moves that give cells to other tracks. Where a track must stay in one room and in blocks in a
// row, no single session can move, so most of these move runs of cells at once.
#include "solver/preferences/anneal/moves.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// These keep a move short in a large grid.
constexpr int longest_run = 24;
constexpr int most_cells_searched = 160;
constexpr int most_swapped_rooms = 12;

constexpr double third_cell_share = 0.25;
constexpr double relay_displaced_share = 0.5;
constexpr double spare_session_share = 0.1;
constexpr double whole_block_share = 0.1;

}  // namespace

/// The cells of the same track, or the free ones, that adjoin a cell in its room.
Moves::Run Moves::run_around(int cell) const {
  const int track = draft_.cells[cell].track;
  Run run{prices_.cells[cell].room, prices_.cells[cell].block, 1};
  for (; run.length < longest_run && run.first > 0 && owner(run.first - 1, run.room) == track;
       --run.first)
    ++run.length;
  while (run.length < longest_run && run.end() < prices_.blocks &&
         owner(run.end(), run.room) == track)
    ++run.length;
  return run;
}

Moves::Run Moves::run_to_hold(int track, int room, int first) {
  Run run{room, first, 0};
  for (int lack = prices_.tracks[track].slots; lack > 0; ++run.length) {
    if (run.length == std::min(prices_.blocks, 4 * longest_run)) return {room, first, 0};
    const int block = run.end() < prices_.blocks ? run.end() : --run.first;
    lack -= prices_.cells[prices_.cell_at(block, room)].slots;
  }
  return run;
}

void Moves::swap_owners(const Run& run, const Run& other) {
  for (int step = 0; step < run.length; ++step) {
    swap_owners(prices_.cell_at(run.first + step, run.room),
                prices_.cell_at(other.first + step, other.room));
  }
}

void Moves::release(int track) {
  for (const int cell : current_.tracks[track].cells) {
    if (draft_.cells[cell].track == track) ledger_.give(cell, none);
  }
}

/// Takes the first run of free cells that holds the track and that it can afford.
bool Moves::lay_in_free_run(int track) {
  const double means = means_of(track);
  const int window = std::min(prices_.blocks, 2 * longest_run);
  int room = random_.below(prices_.rooms);
  for (int searched = 0, rooms = 0; searched < most_cells_searched && rooms < prices_.rooms;
       ++searched, ++rooms, room = room + 1 < prices_.rooms ? room + 1 : 0) {
    if (static_cast<double>(prices_.track_room(track, room)) > means) continue;
    searched += window;
    int block = random_.below(prices_.blocks);
    for (int tried = 0; tried < window;
         ++tried, block = block + 1 < prices_.blocks ? block + 1 : 0) {
      int lack = prices_.tracks[track].slots;
      Objective price = 0;
      int end = block;
      for (; lack > 0 && end < prices_.blocks && owner(end, room) == none; ++end) {
        lack -= prices_.cells[prices_.cell_at(end, room)].slots;
        price += prices_.of_session(track, prices_.cell_at(end, room));
      }
      if (lack > 0 || static_cast<double>(price) > means) continue;
      for (; block < end; ++block) ledger_.give(prices_.cell_at(block, room), track);
      return true;
    }
  }
  return false;
}

/// A session takes another cell. Its holder gets the first, or moves to another room of its block.
bool Moves::swap_cells() {
  const int track = draw_track();
  const int cell = draw_session(track);
  const int target = random_.below(5) == 0
                         ? prices_.cell_at(prices_.cells[cell].block, draw_room(track))
                         : draw_cell_for(track);
  const int holder = current_.cells[target].track;
  if (holder == track) return false;
  swap_owners(cell, target);
  if (holder != none && chance(third_cell_share)) {
    const int third = random_.below(2) == 0
                          ? draw_cell_for(holder)
                          : prices_.cell_at(prices_.cells[target].block, draw_room(holder));
    swap_owners(cell, third);
  }
  return finish();
}

/// A track's run changes places with as many cells elsewhere, mostly where another run begins or
/// ends.
bool Moves::swap_runs() {
  const int track = draw_track();
  Run run = run_around(draw_session(track));
  const int room = draw_room(track);
  const int target = prices_.cell_at(draw_block(track), room);
  Run other = run_around(target);
  const bool aligns_ends = random_.below(2) == 0;
  if (current_.cells[target].track == none) other = {other.room, prices_.cells[target].block, 1};
  const int length = std::max(run.length, random_.below(4) == 0 ? 0 : other.length);
  for (Run* each : {&run, &other}) {
    const int first = aligns_ends ? each->end() - length : each->first;
    *each = {each->room, std::clamp(first, 0, prices_.blocks - length), length};
  }
  if (run.room == other.room && std::abs(run.first - other.first) < length) return false;
  swap_owners(run, other);
  return finish();
}

/// Two rooms swap their sessions over blocks that mostly grow until they split no run.
bool Moves::swap_rooms() {
  const int track = draw_track();
  Run run = run_around(draw_session(track));
  const int room = draw_room(track);
  if (room == run.room) return false;
  const auto splits_before = [&](int block) {
    if (block == 0 || block == prices_.blocks || run.length >= 2 * longest_run) return false;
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

bool Moves::gather_in_one_room() {
  const int track = draw_track();
  const std::vector<int>& cells = current_.tracks[track].cells;
  if (std::ssize(cells) > 4 * longest_run) return false;
  const int room = random_.below(2) == 0 ? prices_.cells[draw_from(cells)].room : draw_room(track);
  for (const int cell : cells) swap_owners(cell, prices_.cell_at(prices_.cells[cell].block, room));
  return finish(false);
}

/// A run passes its neighbours in the room, or pushes them on into the next free cell.
bool Moves::rotate_in_room() {
  const Run run = run_around(draw_session(draw_track()));
  const int step = random_.below(2) == 0 ? 1 : -1;
  const int first = step > 0 ? run.first : run.end() - 1;
  const int most = std::min(2 * longest_run, step > 0 ? prices_.blocks - first : first + 1);
  const auto cell = [&](int offset) { return prices_.cell_at(first + step * offset, run.room); };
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
    ledger_.give(cell(offset), track_at(offset + shift - (offset + shift < length ? 0 : length)));
  return finish();
}

/// A whole track moves into one run. Those that it displaces get its old cells, or runs of their
/// own.
bool Moves::lay_track_anew() {
  const int track = draw_track();
  const std::vector<int>& cells = current_.tracks[track].cells;
  const int room = random_.below(4) == 0 ? prices_.cells[draw_from(cells)].room : draw_room(track);
  const int block =
      random_.below(3) == 0
          ? std::clamp(prices_.cells[cells[0]].block + random_.below(5) - 2, 0, prices_.blocks - 1)
          : draw_block(track);
  Run run = run_to_hold(track, room, block);
  if (run.length == 0) return false;
  if (run.end() < prices_.blocks && chance(spare_session_share)) ++run.length;
  release(track);
  items_.clear();
  for (int next = run.first; next < run.end(); ++next) {
    if (owner(next, room) != none) items_.push_back(prices_.cell_at(next, room));
    ledger_.give(prices_.cell_at(next, room), track);
  }
  if (!items_.empty() && chance(relay_displaced_share)) {
    if (!ledger_.cells_are_affordable(allowed_)) return give_up();
    const int displaced = ledger_.changed_tracks().size();
    for (int next = 1; next < displaced; ++next) release(ledger_.changed_tracks()[next]);
    for (int next = 1; next < displaced; ++next) {
      if (!lay_in_free_run(ledger_.changed_tracks()[next])) return give_up();
    }
    return finish(false);
  }
  auto freed = cells.begin();
  for (const int taken : items_) {
    while (freed != cells.end() && draft_.cells[*freed].track != none) ++freed;
    if (freed != cells.end()) ledger_.give(*freed, current_.cells[taken].track);
  }
  return finish();
}

/// In a free cell, or in that of another track, which has to manage without or find another.
bool Moves::open_session() {
  const int track = draw_track();
  const int cell = random_.below(2) == 0 ? draw_cell_beside(track) : draw_cell_for(track);
  const int holder = current_.cells[cell].track;
  if (holder == track) return false;
  ledger_.give(cell, track);
  if (holder != none && draft_.tracks[holder].capacity < prices_.tracks[holder].slots &&
      ledger_.cells_are_affordable(allowed_))
    extend(holder);
  return finish(false);
}

bool Moves::close_session() {
  const int track = draw_track();
  const int cell = draw_session(track);
  const bool lacks =
      current_.tracks[track].capacity - prices_.cells[cell].slots < prices_.tracks[track].slots;
  ledger_.give(cell, none);
  if (lacks) {
    // Two short sessions may give way to one long one.
    const int other = draw_session(track);
    const int target = draw_cell_for(track);
    if (other == cell || current_.cells[target].track == track) return give_up();
    swap_owners(other, target);
  }
  return finish(false);
}

/// Adds to `items_` the rooms of that block beside whose sessions the cell's would pay more than
/// this move may spend.
void Moves::add_clashing_rooms(int cell, int block) {
  const int track = current_.cells[cell].track;
  if (track == none) return;
  const auto add = [&](int other, Objective price) {
    const GridCell& where = prices_.cells[other];
    if (where.block == block && static_cast<double>(price) > allowed_ &&
        std::find(items_.begin(), items_.end(), where.room) == items_.end())
      items_.push_back(where.room);
  };
  const auto add_track = [&](int other, Objective price) {
    if ((current_.tracks[other].block_bits >> (block & 63) & 1) == 0) return;
    for (const int its : current_.tracks[other].cells) add(its, price);
  };
  add_track(track, prices_.weight(PreferenceTerm::ParallelTrack));
  for (const TrackRivals::Entry& rival : prices_.track_rivals.listed(track))
    add_track(rival.track, rival.price);
  for (const int talk : current_.cells[cell].talks) {
    for (const TalkRivals::Entry& rival : prices_.talk_rivals.listed(talk))
      add(current_.places[rival.talk].cell, prices_.of_shared_block[rival.conflict]);
  }
}

/// A session moves to another block of its room, and every room whose session it would clash with
/// there swaps these two blocks too, and so on: a Kempe chain.
bool Moves::swap_blocks() {
  const int track = draw_track();
  const GridCell& from = prices_.cells[draw_session(track)];
  const int to =
      random_.below(2) == 0 ? prices_.cells[draw_cell_beside(track)].block : draw_block(track);
  if (to == from.block) return false;
  const bool takes_all = prices_.rooms <= 3 * most_swapped_rooms && chance(whole_block_share);
  std::vector<int>& rooms = items_;
  rooms.assign(1, from.room);
  for (int room = 0; takes_all && room < prices_.rooms; ++room) {
    if (room != from.room) rooms.push_back(room);
  }
  for (std::size_t next = 0; next < rooms.size(); ++next) {
    const int here = prices_.cell_at(from.block, rooms[next]);
    const int there = prices_.cell_at(to, rooms[next]);
    swap_owners(here, there);
    if (draft_.cells[here].track != none) ledger_.involve(draft_.cells[here].track);
    if (takes_all) continue;
    if (ledger_.given_cells().size() > 0 && !ledger_.cells_are_affordable(allowed_))
      return give_up();
    add_clashing_rooms(here, to);
    add_clashing_rooms(there, from.block);
    if (std::ssize(rooms) > most_swapped_rooms) return give_up();
  }
  if (ledger_.given_cells().size() == 0) return give_up();
  const double allowance = ledger_.allowance_for_talks(allowed_);
  if (allowance < 0) return give_up();
  for (const int room : rooms) {
    const int here = prices_.cell_at(from.block, room);
    const int there = prices_.cell_at(to, room);
    const int holder = draft_.cells[here].track;
    if (holder != draft_.cells[there].track ||
        (holder != none && prices_.tracks[holder].ordered_talks == 0))
      swap_contents(here, there);
  }
  return packer_.settle(allowance, temperature_) ? ledger_.keep_within(allowed_) : give_up();
}

}  // namespace trackbench::solver::preferences::annealing
