#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace trackbench::solver {

/// A maximum flow of least cost by the primal-dual method. Boost.Graph runs Dijkstra's search once
/// for each unit of flow and keeps its potentials to itself; this runs it once for each distinct
/// path length, of which seat counts leave few, and the potentials are the certificate.
class MinCostFlow {
 public:
  static constexpr int source = 0;
  static constexpr int sink = 1;
  /// Callers leave a larger network unbuilt: it would take longer than a search.
  static constexpr std::int64_t most_arcs = 4'000'000;

  /// Returns the first of `count` new nodes.
  int add_nodes(int count);
  /// Costs are not negative.
  void add_arc(int from, int to, int capacity, int cost);

  /// False if `stop` ended it early, or it would have to look at more than `most_visits` arcs.
  bool solve(const std::function<bool()>& stop, std::int64_t most_visits = INT64_MAX);

  std::int64_t flow() const { return flow_; }
  std::int64_t cost() const { return cost_; }
  std::int64_t potential(int node) const { return potentials_[node]; }
  /// Whether the node is on the source's side of a minimum cut.
  bool is_reachable(int node) const { return distances_[node] != INT64_MAX; }

 private:
  struct Arc {
    int to;
    int reverse;  ///< Until the arcs are sorted, the node that it comes from.
    int capacity;
    int cost;
  };

  std::int64_t reduced_cost(int from, const Arc& arc) const {
    return arc.cost + potentials_[from] - potentials_[arc.to];
  }
  void sort_arcs();
  bool raise_potentials();
  void list_free_arcs();
  bool find_depths();
  void push_downwards();

  int nodes_ = 2;
  /// With their reverses, node by node.
  std::vector<Arc> arcs_;
  std::vector<int> first_arc_;
  /// The arcs of reduced cost 0, likewise. Most time is spent on these few.
  std::vector<int> free_arcs_;
  std::vector<int> first_free_arc_;
  std::vector<int> depths_;  ///< From the source along free arcs; -1 for a node that leads nowhere.
  std::int64_t visits_ = 0;
  std::vector<std::int64_t> potentials_;
  std::vector<std::int64_t> distances_;
  std::int64_t flow_ = 0;
  std::int64_t cost_ = 0;
};

}  // namespace trackbench::solver
