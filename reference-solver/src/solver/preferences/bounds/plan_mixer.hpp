#pragma once

#include <map>
#include <set>
#include <tuple>
#include <vector>

#include "solver/preferences/bounds/clashes.hpp"
#include "solver/preferences/bounds/pricing.hpp"
#include "solver/preferences/bounds/simplex.hpp"

namespace trackbench::solver::preferences {

/// The linear program that mixes the known plans of each track as cheaply as the cells, the talks
/// and the clashes allow. Its dual values are the prices.
class PlanMixer {
 public:
  /// One price for each row, in penalty points. Rows past its end cost nothing.
  using RowPrices = std::vector<double>;

  /// Starts with each track's cheapest plan without prices.
  PlanMixer(const Instance& instance, const std::vector<TrackPlan>& plans);

  /// Plans that do not keep to the answers, and breaches of a row, cost more with the price cap.
  void set_terms(const Answers& answers, double price_cap);
  /// Also adds a row for each cell that is overused.
  void solve(WorkBudget& budget);
  double cost() const { return simplex_.objective(); }
  bool is_held_by_cap() const;
  PlanMix mix() const;
  RowPrices duals() const;

  /// Rounds to whole units, such that the validator accepts them.
  void round(RowPrices& prices) const;
  PriceCase price_case(const RowPrices& rounded) const;
  /// Takes a plan that was found under those prices, if it would make the mix cheaper.
  bool offer(TrackPlan plan, const RowPrices& rounded);

  /// These two do nothing if the row is there, or if there are too many.
  bool require_talks(const std::vector<TalkId>& talks);
  bool limit_clash(const ClashPrice& clash);
  /// Rules out the plans that place these talks more or less often than their number.
  void rule_out_miscounts(const std::vector<TalkId>& talks);
  const ClashGraph& clash_graph() const { return graph_; }

 private:
  struct Row {
    enum class Kind { Track, Cell, Talks, Clash };
    Kind kind{};
    RoomId room{};
    ClashPrice members;      ///< The block, tracks and talks that the row is about.
    std::vector<int> pairs;  ///< Places in `pairs_`.
  };
  struct KnownPlan {
    TrackPlan plan;
    double cost = 0;
    bool is_miscounted = false;
    bool is_allowed = true;
  };
  struct PricedPair {
    int column;
    Objective cost;
  };

  static int coefficient(const Row& row, const TrackPlan& plan);
  std::vector<Simplex::Entry> entries_of(const TrackPlan& plan) const;
  bool is_full() const;
  void add_row(Row row, double bound);
  bool limit_cells();
  void forget_dear_plans();

  const Instance& instance_;
  ClashGraph graph_;
  Simplex simplex_;
  std::vector<Row> rows_;
  std::map<int, KnownPlan> plans_;   ///< By column.
  std::vector<double> first_costs_;  ///< By the track's row.
  Table<TrackId, std::vector<int>> rows_of_track_;
  std::map<std::pair<BlockId, RoomId>, int> cell_rows_;
  std::set<std::vector<TalkId>> required_talks_;
  std::set<std::tuple<BlockId, std::vector<TrackId>, std::vector<TalkId>, int>> limited_clashes_;
  std::vector<PricedPair> pairs_;
  std::map<std::pair<BlockId, ClashGraph::Pair>, int> pair_places_;
  double price_cap_ = 1;
};

}  // namespace trackbench::solver::preferences
