#pragma once

#include <map>
#include <set>
#include <tuple>
#include <vector>

#include "solver/preferences/bounds/clashes.hpp"
#include "solver/preferences/bounds/pricing.hpp"
#include "solver/preferences/bounds/simplex.hpp"

namespace trackbench::solver::preferences {

/// The restricted master problem. A *pattern* is a relaxed schedule of one track (TrackPattern).
/// This linear program chooses a convex combination of each track's known patterns at least cost.
/// Its dual values are the prices (Lagrangian multipliers) of the price bound.
class MasterProblem {
 public:
  /// One price for each row, in penalty points. Rows beyond the end of the vector have the price 0.
  using RowPrices = std::vector<double>;

  /// The first columns are each track's cheapest pattern when all prices are 0.
  MasterProblem(const Instance& instance, const std::vector<TrackPattern>& patterns);

  /// Sets the costs for a branch. Violating a row costs `price_cap` for each unit, and a pattern
  /// that contradicts the decisions costs a multiple of `price_cap`.
  void set_branch(const Decisions& decisions, double price_cap);
  /// Solves the linear program, adding a row for each cell that the solution overuses.
  void solve(WorkBudget& budget);
  double cost() const { return simplex_.objective(); }
  /// Whether the solution violates a row or uses a forbidden pattern. If so, the price cap is too
  /// low, or the branch is infeasible.
  bool uses_artificial_variables() const;
  MasterSolution solution() const;
  RowPrices duals() const;

  /// Rounds the prices to thousandths, and lowers them where the validator would reject them.
  void round(RowPrices& prices) const;
  /// The prices in the form that a certificate stores.
  PriceCase price_case(const RowPrices& rounded) const;
  /// Adds a pattern that was found under the prices `rounded`, if its reduced cost is negative.
  bool add_if_improving(TrackPattern pattern, const RowPrices& rounded);

  /// These return false, and do nothing, if the row exists or the limit on rows is reached.
  bool add_talks_row(const std::vector<TalkId>& talks);
  bool add_clash_row(const ClashPrice& clash);
  /// Forbids the patterns that place these talks, in total, more or fewer than `talks.size()`
  /// times. The talks must belong to one track.
  void rule_out_miscounts(const std::vector<TalkId>& talks);
  const ClashGraph& clash_graph() const { return graph_; }

 private:
  struct Row {
    enum class Kind { Track, Cell, Talks, Clash };
    Kind kind{};
    RoomId room{};
    ClashPrice members;      ///< The block, tracks and talks that the row is about.
    std::vector<int> pairs;  ///< For a clash: its pairs, as indices into `pairs_`.
  };
  struct StoredPattern {
    TrackPattern pattern;
    double cost = 0;
    bool is_miscounted = false;
    bool is_allowed = true;
  };
  /// A pair of conflicting tracks or talks in a block. Its column pays the pair's cost, and relaxes
  /// every clash row that contains the pair.
  struct PricedPair {
    int column;
    Objective cost;
  };

  static int coefficient(const Row& row, const TrackPattern& pattern);
  std::vector<Simplex::Entry> entries_of(const TrackPattern& pattern) const;
  bool is_full() const;
  void add_row(Row row, double bound);
  bool add_violated_cell_rows();
  void drop_expensive_columns();

  const Instance& instance_;
  ClashGraph graph_;
  Simplex simplex_;
  std::vector<Row> rows_;
  std::map<int, StoredPattern> patterns_;  ///< By column.
  /// The cost of each track's first pattern, by the track's row.
  std::vector<double> initial_costs_;
  Table<TrackId, std::vector<int>> rows_of_track_;
  std::map<std::pair<BlockId, RoomId>, int> cell_rows_;
  std::set<std::vector<TalkId>> known_talks_rows_;
  std::set<std::tuple<BlockId, std::vector<TrackId>, std::vector<TalkId>, int>> known_clash_rows_;
  std::vector<PricedPair> pairs_;
  std::map<std::pair<BlockId, ClashGraph::Pair>, int> pair_places_;
  double price_cap_ = 1;
};

}  // namespace trackbench::solver::preferences
