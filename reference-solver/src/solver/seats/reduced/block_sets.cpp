// Enumerates the sets of blocks in which a track could hold its sessions. Placing the talks into
// the sessions of a set is a bipartite matching problem, so Hall's theorem decides whether it is
// possible: for each subset of the blocks, the talks that are available only there must not
// outnumber its slots.
#include "solver/seats/reduced/block_sets.hpp"

#include <algorithm>
#include <bit>

namespace trackbench::solver::seats {
namespace {

class BlockSets {
 public:
  static constexpr int max_units = 64;

  struct Candidate {
    int block;
    int slots;
    std::uint64_t units = 0;  ///< A bit for each unit of the track that is available in the block.
  };

  BlockSets(const ReducedProblem& problem, int track)
      : shape_(problem.tracks[track]),
        sessions_(problem.series[track].sessions),
        first_unit_size_(problem.units[shape_.first_unit].size) {
    for (int block = 0; block < problem.blocks; ++block) {
      if (!problem.eligible.has(track, block)) continue;
      Candidate& candidate = candidates_.emplace_back(Candidate{block, problem.slots[block]});
      for (int unit = 0; unit < shape_.units; ++unit) {
        if (problem.unit_available.has(shape_.first_unit + unit, block)) {
          candidate.units |= std::uint64_t{1} << unit;
        }
      }
    }
  }

  double count() const {
    double sets = 1;
    for (int taken = 0; taken < sessions_; ++taken)
      sets = sets * static_cast<double>(std::ssize(candidates_) - taken) / (taken + 1);
    return sets;
  }

  void list(std::size_t from, std::vector<int>& sets) {
    if (std::ssize(chosen_) == sessions_) {
      if (!can_hold_all_talks()) return;
      for (const Candidate* candidate : chosen_) sets.push_back(candidate->block);
      return;
    }
    for (std::size_t place = from; place < candidates_.size(); ++place) {
      chosen_.push_back(&candidates_[place]);
      list(place + 1, sets);
      chosen_.pop_back();
    }
  }

  bool is_feasible_with(std::span<const int> blocks, int unit, int block) {
    const std::uint64_t bit = std::uint64_t{1} << (unit - shape_.first_unit);
    std::vector<Candidate> set;
    for (const int member : blocks) {
      set.push_back(*std::ranges::lower_bound(candidates_, member, {}, &Candidate::block));
      if (member != block) set.back().units &= ~bit;
    }
    chosen_.clear();
    for (Candidate& candidate : set) chosen_.push_back(&candidate);
    return can_hold_all_talks();
  }

 private:
  /// Checks Hall's condition for the chosen blocks.
  bool can_hold_all_talks() const {
    for (unsigned subset = 0; subset < 1U << chosen_.size(); ++subset) {
      std::uint64_t confined = ~std::uint64_t{0} >> (max_units - shape_.units);
      int slots = 0;
      for (std::size_t place = 0; place < chosen_.size(); ++place) {
        if ((subset >> place & 1) != 0) {
          slots += chosen_[place]->slots;
        } else {
          confined &= ~chosen_[place]->units;
        }
      }
      // Only a track's first unit can hold more than one talk.
      if (std::popcount(confined) + ((confined & 1) != 0 ? first_unit_size_ - 1 : 0) > slots) {
        return false;
      }
    }
    return true;
  }

  const ReducedProblem::TrackShape& shape_;
  int sessions_;
  int first_unit_size_;
  std::vector<Candidate> candidates_;
  std::vector<Candidate*> chosen_;
};

}  // namespace

std::vector<int> block_sets(const ReducedProblem& problem, int track) {
  // These are the limits that the validator uses when it checks a dual bound.
  constexpr int max_sessions = 7;
  constexpr double max_sets = 3500;
  const int sessions = problem.series[track].sessions;
  const auto talks = std::ssize(problem.instance.talks_of(TrackId(track)));
  std::vector<int> sets;
  if (problem.tracks[track].is_mixed || sessions == 0 || sessions > max_sessions || talks == 0 ||
      talks > BlockSets::max_units)
    return sets;
  BlockSets all(problem, track);
  if (all.count() <= max_sets) all.list(0, sets);
  return sets;
}

std::vector<bool> places_in_sets(const ReducedProblem& problem, int unit,
                                 std::span<const int> sets) {
  const int track = problem.units[unit].track;
  const std::size_t sessions = problem.series[track].sessions;
  BlockSets all(problem, track);
  std::vector<bool> is_feasible;
  for (std::size_t place = 0; place < sets.size(); ++place)
    is_feasible.push_back(
        all.is_feasible_with(sets.subspan(place - place % sessions, sessions), unit, sets[place]));
  return is_feasible;
}

}  // namespace trackbench::solver::seats
