// The construction of Riquelme et al. (2022), section 5.2. It groups each track's talks into
// sessions whose presenters have many available blocks in common, draws random chairs and
// organizers, and fills the grid room by room. A track's sessions thus lie in consecutive blocks,
// wrapping from the last block to the first, and do not run in parallel.
#include "solver/seats/paper/session_grid.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace trackbench::solver::seats::paper {
namespace {

/// Puts each talk of one track into the session that then keeps the most blocks in which all of its
/// presenters are available.
class TalkGrouper {
 public:
  TalkGrouper(const Instance& instance, std::span<SessionGrid::Entry> sessions, WorkBudget& budget)
      : instance_(instance),
        sessions_(sessions),
        budget_(budget),
        blocks_(instance.blocks().size()),
        all_blocks_(1, blocks_),
        available_(1, blocks_),
        common_(static_cast<int>(sessions.size()), blocks_),
        common_counts_(sessions.size(), blocks_) {
    for (int block = 0; block < blocks_; ++block) all_blocks_.flip(0, block);
    for (int session = 0; session < std::ssize(sessions); ++session) {
      common_.copy(session, all_blocks_, 0);
      open_.push_back(session);
    }
  }

  /// A talk that fits into no session is left out. Such an instance is infeasible.
  void add(TalkId talk) {
    if (open_.empty()) return;
    const Talk& row = instance_.talks()[talk];
    const std::vector<BlockId>& absences = instance_.persons()[row.presenter].unavailable;
    available_.copy(0, all_blocks_, 0);
    for (const BlockId block : absences) available_.clear(0, index_of(block));
    const auto chosen = row.best_paper || budget_.is_spent() ? open_.begin() : most_in_common();
    for (const BlockId block : absences) common_.clear(*chosen, index_of(block));
    common_counts_[*chosen] = common_.count_shared(*chosen, all_blocks_, 0);
    std::vector<int>& talks = sessions_[*chosen].talks;
    *std::find(talks.begin(), talks.end(), none) = index_of(talk);
    if (talks.back() != none) open_.erase(chosen);
  }

 private:
  std::deque<int>::iterator most_in_common() {
    const int possible = available_.count_shared(0, all_blocks_, 0);
    auto chosen = open_.begin();
    int most = -1;
    for (auto session = open_.begin(); session != open_.end() && most < possible; ++session) {
      budget_.spend(2);
      if (common_counts_[*session] <= most) continue;
      budget_.spend(blocks_ / 16);
      const int common = common_.count_shared(*session, available_, 0);
      if (common > most) chosen = session;
      most = std::max(most, common);
    }
    return chosen;
  }

  const Instance& instance_;
  std::span<SessionGrid::Entry> sessions_;
  WorkBudget& budget_;
  int blocks_;
  BitRows all_blocks_;
  BitRows available_;  ///< The blocks in which the current talk's presenter is available.
  BitRows common_;     ///< By session: the blocks in which all its presenters are available.
  std::vector<int> common_counts_;
  std::deque<int> open_;  ///< The sessions that have a free slot.
};

int random_member(std::span<const PersonId> pool, Random& random) {
  return pool.empty() ? none : index_of(pool[random.below(static_cast<int>(pool.size()))]);
}

/// Takes the tracks in random order, and fills all blocks of one room before the next room.
void fill_grid(const Instance& instance, SessionGrid& grid, Random& random) {
  const int blocks = instance.blocks().size();
  const int rooms = instance.rooms().size();
  grid.cells.assign(blocks * rooms, none);
  std::vector<int> tracks(instance.tracks().size());
  std::iota(tracks.begin(), tracks.end(), 0);
  for (int last = static_cast<int>(tracks.size()) - 1; last > 0; --last) {
    std::swap(tracks[last], tracks[random.below(last + 1)]);
  }
  int placed = 0;
  for (const int track : tracks) {
    for (int session = grid.first_session[track];
         session < grid.first_session[track + 1] && placed < blocks * rooms; ++session) {
      grid.cells[placed % blocks * rooms + placed / blocks] = session;
      ++placed;
    }
  }
}

}  // namespace

SessionGrid construct_grid(const Instance& instance, Random& random, WorkBudget budget) {
  SessionGrid grid;
  for (const TrackId track : instance.tracks().ids()) {
    const int first = static_cast<int>(grid.sessions.size());
    grid.first_session.push_back(first);
    for (int count = instance.session_count(track); count > 0; --count) {
      const int chair = random_member(instance.chairs_of(track), random);
      const int organizer = random_member(instance.organizers_of(track), random);
      grid.sessions.push_back(
          {track, chair, organizer, std::vector<int>(std::max(1, instance.max_slots()), none)});
    }
    TalkGrouper grouper(instance, std::span(grid.sessions).subspan(first), budget);
    for (const TalkId nominee : instance.nominees_of(track)) grouper.add(nominee);
    for (const TalkId talk : instance.talks_of(track)) {
      if (!instance.talks()[talk].best_paper) grouper.add(talk);
    }
  }
  grid.first_session.push_back(static_cast<int>(grid.sessions.size()));
  fill_grid(instance, grid, random);
  return grid;
}

Schedule to_schedule(const Instance& instance, const SessionGrid& grid) {
  const int rooms = instance.rooms().size();
  Schedule schedule;
  for (int cell = 0; cell < std::ssize(grid.cells); ++cell) {
    if (grid.cells[cell] == none) continue;
    const SessionGrid::Entry& entry = grid.sessions[grid.cells[cell]];
    Session session{entry.track, RoomId(cell % rooms), BlockId(cell / rooms)};
    if (entry.chair != none) session.chair = PersonId(entry.chair);
    if (entry.organizer != none) session.organizer = PersonId(entry.organizer);
    for (const int talk : entry.talks) {
      session.talks.push_back(talk == none ? std::nullopt : std::optional(TalkId(talk)));
    }
    while (!session.talks.empty() && !session.talks.back()) session.talks.pop_back();
    schedule.sessions.push_back(std::move(session));
  }
  return schedule;
}

}  // namespace trackbench::solver::seats::paper
