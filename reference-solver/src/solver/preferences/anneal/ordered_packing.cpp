// Divides a fixed sequence of talks among a track's sessions, so that every talk keeps its position
// for the term `talk-order`. A cut is the point in the sequence where one session ends and the next
// begins. Filling the sessions greedily from the front gives the latest possible position of each
// cut, and filling them from the back gives the earliest. Dynamic programming over these ranges
// then finds the cheapest cuts.
#include "solver/preferences/anneal/packer.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// If a cut has more possible positions than this, only the latest are tried.
constexpr int widest_cut_range = 24;

}  // namespace

bool Packer::pack_in_sequence(int track, bool sorts) {
  const SessionGrid& current = state_.current();
  sequence_.clear();
  for (const int cell : current.tracks[track].cells)
    sequence_.insert(sequence_.end(), current.cells[cell].talks.begin(),
                     current.cells[cell].talks.end());
  if (sorts) sort_sequence();
  const std::span<const int> cells = candidate_.tracks[track].cells;
  if (!find_cut_ranges(cells)) return false;
  for (const int cell : cells) state_.empty(cell);
  find_cheapest_cuts(cells);
  int end = static_cast<int>(sequence_.size());
  for (std::size_t session = cells.size(); session > 0; --session) {
    const CutRange& range = ranges_[session];
    const int begin = cuts_[range.first_entry + end - range.least].previous;
    for (int next = begin; next < end; ++next) state_.append(cells[session - 1], sequence_[next]);
    end = begin;
  }
  return true;
}

/// Moves each talk to its requested position, unless another talk has taken it. Talks that are
/// already in position go first. The remaining talks fill the gaps in their present order.
void Packer::sort_sequence() {
  unplaced_.assign(sequence_.size(), none);
  for (const bool stays : {true, false}) {
    for (int position = 0; position < std::ssize(sequence_); ++position) {
      int& talk = sequence_[position];
      if (talk == none) continue;
      const int requested = model_.talks[talk].order - 1;
      if (requested >= 0 && requested < std::ssize(unplaced_) && (requested == position) == stays &&
          unplaced_[requested] == none)
        unplaced_[requested] = std::exchange(talk, none);
    }
  }
  auto gap = unplaced_.begin();
  for (const int talk : sequence_) {
    if (talk == none) continue;
    gap = std::find(gap, unplaced_.end(), none);
    *gap = talk;
  }
  sequence_.swap(unplaced_);
}

/// Returns false if the sequence does not fit into the cells.
bool Packer::find_cut_ranges(std::span<const int> cells) {
  const int talks = static_cast<int>(sequence_.size());
  ends_.assign(1, 0);
  for (const int talk : sequence_) ends_.push_back(ends_.back() + model_.talks[talk].slots);
  ranges_.assign(cells.size() + 1, {});
  int held = 0;
  for (std::size_t session = 0; session < cells.size(); ++session) {
    const int limit = ends_[held] + model_.cells[cells[session]].slots;
    while (held < talks && ends_[held + 1] <= limit) ++held;
    ranges_[session + 1].most = held;
  }
  if (held < talks) return false;
  for (std::size_t session = cells.size(); session > 0; --session) {
    ranges_[session].least = std::max(held, ranges_[session].most - widest_cut_range);
    const int limit = ends_[held] - model_.cells[cells[session - 1]].slots;
    while (held > 0 && ends_[held - 1] >= limit) --held;
  }
  return true;
}

void Packer::find_cheapest_cuts(std::span<const int> cells) {
  constexpr Objective unreachable = INT64_MAX / 2;
  const Objective tie_break = random_.below(2);
  cuts_.assign(1, {0, 0});
  for (std::size_t session = 0; session < cells.size(); ++session) {
    const CutRange& before = ranges_[session];
    CutRange& after = ranges_[session + 1];
    after.first_entry = static_cast<int>(cuts_.size());
    const bool has_choice = before.least < before.most || after.least < after.most;
    sums_.assign(1, 0);
    for (int next = before.least; next < after.most; ++next) {
      sums_.push_back(sums_.back() +
                      (has_choice ? candidate_.cost_in(sequence_[next], cells[session]) : 0));
    }
    const int slots = model_.cells[cells[session]].slots;
    for (int end = after.least; end <= after.most; ++end) {
      Cut best{unreachable, none};
      for (int begin = std::min(end, before.most);
           begin >= before.least && ends_[end] - ends_[begin] <= slots; --begin) {
        const Objective cost = cuts_[before.first_entry + begin - before.least].cost +
                               sums_[end - before.least] - sums_[begin - before.least];
        if (cost < best.cost + tie_break) best = {cost, begin};
      }
      cuts_.push_back(best);
    }
  }
}

}  // namespace trackbench::solver::preferences::annealing
