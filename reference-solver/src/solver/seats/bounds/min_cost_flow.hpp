#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace trackbench::solver {

/// A minimum-cost maximum flow, with the node potentials that prove it optimal. Boost.Graph does
/// not serve here: it runs Dijkstra's algorithm once for each unit of flow, and does not return its
/// potentials.
class MinCostFlow {
 public:
  static constexpr int source = 0;
  static constexpr int sink = 1;
  /// Callers do not build a larger network, since it would take longer than the search for a
  /// schedule.
  static constexpr std::int64_t max_arcs = 4'000'000;

  /// Returns the first of `count` new nodes.
  int add_nodes(int count);
  /// The cost must not be negative.
  void add_arc(int from, int to, int capacity, int cost);

  /// False if `stop` ended it early, or it would have to look at more than `max_visits` arcs.
  bool solve(const std::function<bool()>& stop, std::int64_t max_visits = INT64_MAX);

  std::int64_t flow() const { return flow_; }
  std::int64_t cost() const { return cost_; }
  std::int64_t potential(int node) const { return potentials_[node]; }
  /// Whether the node is on the source's side of a minimum cut.
  bool is_reachable(int node) const { return distances_[node] != INT64_MAX; }

 private:
  struct Arc {
    int to;
    int reverse;  ///< The index of the reverse arc. Before `sort_arcs`, it holds the tail node.
    int capacity;
    int cost;
  };

  std::int64_t reduced_cost(int from, const Arc& arc) const {
    return arc.cost + potentials_[from] - potentials_[arc.to];
  }
  void sort_arcs();
  bool raise_potentials();
  void list_admissible_arcs();
  bool find_depths();
  void push_blocking_flow();

  int nodes_ = 2;
  /// After `sort_arcs`: all arcs and their reverse arcs, grouped by tail node.
  std::vector<Arc> arcs_;
  std::vector<int> first_arc_;
  /// The arcs of reduced cost 0, also grouped by tail node. Most of the time is spent on these.
  std::vector<int> admissible_arcs_;
  std::vector<int> first_admissible_arc_;
  /// By node: the fewest admissible arcs on a path from the source, or -1 for a dead end.
  std::vector<int> depths_;
  std::int64_t visits_ = 0;
  std::vector<std::int64_t> potentials_;
  std::vector<std::int64_t> distances_;
  std::int64_t flow_ = 0;
  std::int64_t cost_ = 0;
};

}  // namespace trackbench::solver
