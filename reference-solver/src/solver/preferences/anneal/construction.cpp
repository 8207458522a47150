// Greedy construction of the first schedule, by best-fit bin packing. Each talk goes into the
// fullest session of its track that has space for it, or else into a new session. The first attempt
// opens a track's sessions one after the other in one room, which the objective usually favours. If
// that overfills a session, a second attempt places the longest talks first and chooses the blocks
// that waste the fewest slots. The attempt with fewer violations is used.
#include "solver/preferences/anneal/construction.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "base/text.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

class Construction {
 public:
  /// Places the talks that have no cell in `partial`.
  Construction(const CostModel& model, CellAssignment partial)
      : assignment(std::move(partial)),
        model_(model),
        sessions_(model.tracks.size()),
        slots_left_(model.tracks.size()),
        last_cell_(model.tracks.size(), none) {
    std::vector<int> load(model.cells.size());
    for (int talk = 0; talk < model.talk_count(); ++talk) {
      const int cell = assignment.cell_of[talk];
      (cell == none ? slots_left_[model.talks[talk].track] : load[cell]) += model.talks[talk].slots;
      if (cell == none) waiting_.push_back(talk);
    }
    for (int cell = 0; cell < model.cell_count(); ++cell) {
      int& track = assignment.track_at[cell];
      // Free the start schedule's empty sessions, since unplaced talks of other tracks may need the
      // cells.
      if (track != none && load[cell] == 0 && !waiting_.empty() && slots_left_[track] == 0)
        track = none;
      if (track == none) {
        free_cells_[model.cells[cell].slots].insert(rank_of(cell));
        ++free_count_;
      } else {
        sessions_[track].emplace(model.cells[cell].slots - load[cell], cell);
        last_cell_[track] = cell;
      }
    }
    for (int track = 0; track < model.track_count(); ++track)
      tracks_without_session_ += slots_left_[track] > 0 && sessions_[track].empty() ? 1 : 0;
  }

  /// `saves_slots` selects the second attempt that the top of this file describes.
  void place_talks(bool saves_slots) {
    const auto key = [&](int talk) {
      const TalkData& own = model_.talks[talk];
      const int longest = saves_slots ? own.slots : model_.tracks[own.track].longest_talk;
      return std::tuple(-longest, own.track, -own.slots, own.order, talk);
    };
    std::sort(waiting_.begin(), waiting_.end(), [&](int a, int b) { return key(a) < key(b); });
    for (const int talk : waiting_) place(talk, saves_slots);
  }

  CellAssignment assignment;
  /// The number of talks without a session, and the number of slots by which sessions are overfull.
  std::pair<int, std::int64_t> violations;

 private:
  /// The position of a cell when cells are ordered by room and then by block.
  int rank_of(int cell) const {
    return model_.cells[cell].room * model_.blocks + model_.cells[cell].block;
  }
  int cell_of_rank(int rank) const {
    return model_.cell_at(rank % model_.blocks, rank / model_.blocks);
  }

  /// The next free cell after the track's latest one that has at least `length` slots, or `none`.
  int next_along_the_room(int track, int length) const {
    const int after = last_cell_[track] == none ? none : rank_of(last_cell_[track]);
    int next = INT32_MAX;
    for (auto size = free_cells_.lower_bound(length); size != free_cells_.end(); ++size) {
      const auto later = size->second.upper_bound(after);
      if (later != size->second.end()) next = std::min(next, *later);
    }
    return next == INT32_MAX ? none : cell_of_rank(next);
  }

  /// A free cell with at least `length` slots. Its size is the one that leaves the fewest slots
  /// unused, assuming that the track's remaining talks then go into cells that all have one size.
  /// Ties go to the more common size.
  int least_wasteful(int track, int length) const {
    std::tuple<int, std::int64_t, int> best(INT32_MAX, 0, none);
    for (auto size = free_cells_.lower_bound(length); size != free_cells_.end(); ++size) {
      const int rest = slots_left_[track] - size->first;
      int waste = rest <= 0 ? -rest : INT32_MAX;
      for (const auto& other : free_cells_) {
        if (rest > 0) waste = std::min(waste, other.first - 1 - (rest - 1) % other.first);
      }
      best = std::min(best, {waste, -std::ssize(size->second), *size->second.begin()});
    }
    return std::get<2>(best) == none ? none : cell_of_rank(std::get<2>(best));
  }

  void open_session(int track, int cell) {
    const auto size = free_cells_.find(model_.cells[cell].slots);
    size->second.erase(rank_of(cell));
    if (size->second.empty()) free_cells_.erase(size);
    --free_count_;
    tracks_without_session_ -= sessions_[track].empty() ? 1 : 0;
    sessions_[track].emplace(model_.cells[cell].slots, cell);
    assignment.track_at[cell] = track;
    last_cell_[track] = cell;
  }

  void place(int talk, bool saves_slots) {
    const int track = model_.talks[talk].track;
    const int length = model_.talks[talk].slots;
    auto& sessions = sessions_[track];
    // A further session may be opened only if each track without a session can still get a cell.
    if (sessions.lower_bound({length, 0}) == sessions.end() &&
        free_count_ > (sessions.empty() ? 0 : tracks_without_session_)) {
      int cell = saves_slots ? none : next_along_the_room(track, length);
      if (cell == none) cell = least_wasteful(track, length);
      if (cell == none && sessions.empty())
        cell = cell_of_rank(*free_cells_.rbegin()->second.begin());
      if (cell != none) open_session(track, cell);
    }
    if (sessions.empty()) {
      ++violations.first;
      return;
    }
    auto chosen = sessions.lower_bound({length, 0});
    if (chosen == sessions.end()) --chosen;
    const auto [free_slots, cell] = *chosen;
    sessions.erase(chosen);
    sessions.emplace(free_slots - length, cell);
    violations.second += std::clamp(length - free_slots, 0, length);
    slots_left_[track] -= length;
    assignment.cell_of[talk] = cell;
    assignment.start_of[talk] = model_.cells[cell].slots - free_slots;
  }

  const CostModel& model_;
  std::vector<int> waiting_;                 ///< The talks to place.
  std::map<int, std::set<int>> free_cells_;  ///< The ranks of the free cells, by number of slots.
  int free_count_ = 0;
  int tracks_without_session_ = 0;
  /// By track: pairs of free slots and cell.
  std::vector<std::set<std::pair<int, int>>> sessions_;
  std::vector<int> slots_left_;  ///< By track: the total length of its unplaced talks.
  std::vector<int> last_cell_;
};

/// A talk that was added to a session with gaps may overlap another talk. This removes the gaps
/// between the talks of such a session.
void close_gaps_on_overlap(const CostModel& model, CellAssignment& assignment) {
  for (const std::vector<int>& talks : talks_by_cell(assignment)) {
    bool overlaps = false;
    int end = 0;
    for (const int talk : talks) {
      overlaps = overlaps || assignment.start_of[talk] < end;
      end = assignment.start_of[talk] + model.talks[talk].slots;
    }
    if (!overlaps) continue;
    end = 0;
    for (const int talk : talks)
      assignment.start_of[talk] = std::exchange(end, end + model.talks[talk].slots);
  }
}

}  // namespace

std::string infeasibility_by_counting(const CostModel& model) {
  const Instance& instance = model.instance;
  if (model.talks.empty()) return "";
  if (model.cells.empty()) return "there are talks, but no room in any block";
  const int longest_block = instance.max_slots();
  std::vector<std::int64_t> talks_of_length(longest_block + 1);
  for (const TalkId talk : instance.talks().ids()) {
    const int slots = model.talks[index_of(talk)].slots;
    if (slots > longest_block) {
      return fmt::format("talk {} needs {} slots, but the longest block has {}",
                         in_quotes(instance.talks()[talk].id), slots, longest_block);
    }
    ++talks_of_length[slots];
  }

  const std::int64_t rooms = instance.rooms().size();
  std::int64_t sessions = 0;
  for (const TrackData& track : model.tracks) {
    const auto long_talks = std::count_if(track.talks.begin(), track.talks.end(), [&](int talk) {
      return 2 * model.talks[talk].slots > longest_block;
    });
    sessions +=
        std::max<std::int64_t>(long_talks, (track.slots + longest_block - 1) / longest_block);
  }
  if (sessions > rooms * model.blocks) {
    return fmt::format("the tracks need at least {}, but the rooms and blocks hold {}",
                       counted(sessions, "session"), rooms * model.blocks);
  }

  // A block of s slots holds s / length (rounded down) disjoint stretches of `length` slots, and a
  // talk of t slots uses up t / length of them.
  for (int length = 1; length <= longest_block; ++length) {
    if (length > 1 && talks_of_length[length] == 0) continue;
    std::int64_t needed = 0;
    std::int64_t offered = 0;
    for (int slots = length; slots <= longest_block; ++slots)
      needed += talks_of_length[slots] * (slots / length);
    for (const BlockId block : instance.blocks().ids())
      offered += rooms * (instance.slots(block) / length);
    if (needed <= offered) continue;
    return fmt::format("the talks need {} {}, but the rooms and blocks hold {}", needed,
                       length == 1 ? "slots" : fmt::format("stretches of {} slots", length),
                       offered);
  }
  return "";
}

CellAssignment construct(const CostModel& model, const std::optional<Schedule>& start) {
  std::optional<CellAssignment> best;
  std::pair<int, std::int64_t> violations;
  const auto attempt = [&](CellAssignment partial, bool saves_slots) {
    Construction construction(model, std::move(partial));
    construction.place_talks(saves_slots);
    if (best && construction.violations >= violations) return;
    best = std::move(construction.assignment);
    violations = construction.violations;
  };
  if (start) attempt(to_assignment(model, *start), false);
  // The annealer can repair overfull sessions, but not a track that has no session at all.
  if (!best || violations.first > 0) {
    attempt(CellAssignment(model), false);
    if (violations.first + violations.second > 0) attempt(CellAssignment(model), true);
  }
  close_gaps_on_overlap(model, *best);
  return std::move(*best);
}

}  // namespace trackbench::solver::preferences::annealing
