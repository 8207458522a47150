// The cost terms that depend on all sessions of a track together. Each is computed from scratch for
// one track, which is cheap because a track has few sessions.
#include "solver/preferences/anneal/session_grid.hpp"

namespace trackbench::solver::preferences::annealing {

SessionGrid::SessionGrid(const CostModel& its_model, const CellAssignment& assignment)
    : model(&its_model),
      cells(its_model.cells.size()),
      tracks(its_model.tracks.size()),
      places(its_model.talks.size()),
      counts_(std::max(its_model.rooms, its_model.instance.max_slots())) {
  auto talks_at = talks_by_cell(assignment);
  for (int cell = 0; cell < model->cell_count(); ++cell) {
    CellContent& content = cells[cell];
    content = {assignment.track_at[cell], 0, std::move(talks_at[cell])};
    if (content.track == none) continue;
    tracks[content.track].cells.push_back(cell);
    tracks[content.track].capacity += model->cells[cell].slots;
    for (const int talk : content.talks) {
      const int start = assignment.start_of[talk];
      places[talk] = {cell, model->cells[cell].block, start, start + model->talks[talk].slots};
      content.load += model->talks[talk].slots;
    }
  }
  for (int track = 0; track < model->track_count(); ++track) update_block_bits(track);
}

void SessionGrid::update_block_bits(int track) {
  std::uint64_t bits = 0;
  for (const int cell : tracks[track].cells)
    bits |= std::uint64_t{1} << (model->cells[cell].block & 63);
  tracks[track].block_bits = bits;
}

Objective SessionGrid::parallel_pairs(int track, int other) const {
  const std::vector<int>& others = tracks[other].cells;
  Objective pairs = 0;
  auto first = others.begin();
  auto last = first;
  for (const int cell : tracks[track].cells) {
    const int row = cell - model->cells[cell].room;
    while (first != others.end() && *first < row) ++first;
    while (last != others.end() && *last < row + model->rooms) ++last;
    pairs += last - first;
  }
  return pairs;
}

int SessionGrid::distinct_rooms(const std::vector<int>& own) const {
  int rooms = 0;
  for (const int cell : own) rooms += 1 - std::exchange(counts_[model->cells[cell].room], 1);
  for (const int cell : own) counts_[model->cells[cell].room] = 0;
  return rooms;
}

Objective SessionGrid::shape_cost(int track) const {
  using enum PreferenceTerm;
  const std::vector<int>& own = tracks[track].cells;
  if (own.size() < 2) return 0;
  const int first_block = model->cells[own.front()].block;
  int last_block = first_block;
  int blocks = 1;
  for (const int cell : own) {
    const int block = model->cells[cell].block;
    blocks += block != std::exchange(last_block, block) ? 1 : 0;
  }
  return model->weight(RoomsPerTrack) * (distinct_rooms(own) - 1) +
         model->weight(ParallelTrack) * (std::ssize(own) - blocks) +
         (last_block - first_block >= blocks ? model->weight(ConsecutiveTrack) : 0);
}

Objective SessionGrid::ordered_pairs_in_parallel(std::span<const int> parallel) const {
  const int slots = model->cells[parallel[0]].slots;
  Objective pairs = 0;
  for (const int cell : parallel) {
    for (const int talk : cells[cell].talks) {
      if (model->talks[talk].order == 0) continue;
      for (int slot = places[talk].start; slot < std::min(places[talk].end, slots); ++slot)
        pairs += counts_[slot]++;
    }
  }
  std::fill_n(counts_.begin(), slots, 0);
  return pairs;
}

Objective SessionGrid::order_cost(int track) const {
  if (model->tracks[track].ordered_talks == 0) return 0;
  const std::span<const int> own = tracks[track].cells;
  Objective count = 0;
  int number = 0;
  std::size_t first_of_block = 0;
  for (std::size_t session = 0; session < own.size(); ++session) {
    for (const int talk : cells[own[session]].talks) {
      const int order = model->talks[talk].order;
      ++number;
      count += order != 0 && order != number ? 1 : 0;
    }
    const std::size_t next = session + 1;
    if (next < own.size() && model->cells[own[next]].block == model->cells[own[session]].block)
      continue;
    if (session > first_of_block)
      count += ordered_pairs_in_parallel(own.subspan(first_of_block, next - first_of_block));
    first_of_block = next;
  }
  return count * model->weight(PreferenceTerm::TalkOrder);
}

}  // namespace trackbench::solver::preferences::annealing
