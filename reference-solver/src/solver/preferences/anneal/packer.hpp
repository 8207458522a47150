#pragma once

#include <span>
#include <vector>

#include "solver/preferences/anneal/search_state.hpp"
#include "solver/search/random.hpp"

namespace trackbench::solver::preferences::annealing {

/// Distributes a track's talks over the cells that the track has in the candidate schedule.
class Packer {
 public:
  Packer(const CostModel& model, SearchState& state, Random& random)
      : model_(model), state_(state), candidate_(state.candidate()), random_(random) {}

  /// Moves the talks from the cells that each track has lost to the cells that it has gained.
  void move_with_sessions();
  /// Makes the talks of the changed tracks fit, and moves talks whose cost has become high. Returns
  /// false as soon as the talks cost more than `talk_budget`.
  bool repack(double talk_budget, double temperature);

  /// Divides the track's talks among its sessions without changing their sequence, after sorting
  /// them by their requested order if `sorts`. Returns false and changes nothing if they do not
  /// fit.
  bool pack_in_sequence(int track, bool sorts);
  /// Moves or swaps the talk within its track to the place that saves most, if any place saves
  /// something. Returns the talk's new cost.
  Objective improve(int talk);

 private:
  void move_with_sessions(int track);
  bool may_have_lost_its_order(int track) const;
  void make_fit(int track);
  void insert(int talk, std::span<const int> cells);
  void sort_sequence();
  bool find_cut_ranges(std::span<const int> cells);
  void find_cheapest_cuts(std::span<const int> cells);

  const CostModel& model_;
  SearchState& state_;
  const SessionGrid& candidate_;
  Random& random_;

  // Scratch space, kept between calls to avoid allocations.
  std::vector<int> lost_;
  std::vector<int> gained_;
  std::vector<int> unplaced_;
  std::vector<int> sequence_;
  std::vector<int> ends_;  ///< At index n, the total length of the first n talks of the sequence.
  /// At index n of `ranges_`: how many talks the first n sessions can hold together.
  struct CutRange {
    int least;
    int most;
    int first_entry;  ///< The index in `cuts_` of the entry for `least` talks.
  };
  /// An entry of the dynamic program: the least cost so far, and the cut before this one.
  struct Cut {
    Objective cost;
    int previous;
  };
  std::vector<CutRange> ranges_;
  std::vector<Cut> cuts_;
  std::vector<Objective> sums_;
};

}  // namespace trackbench::solver::preferences::annealing
