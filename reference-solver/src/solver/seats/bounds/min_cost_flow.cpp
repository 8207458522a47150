// The primal-dual method for minimum-cost flow. Dijkstra's algorithm raises the node potentials
// until the shortest paths to the sink consist of *admissible* arcs, whose reduced cost is 0.
// Dinic's algorithm then sends a maximum flow along admissible arcs. No residual arc ever has a
// negative reduced cost, so the flow is always the cheapest of its size. There is one round for
// each distinct path length, and costs in seats give few of those.
#include "solver/seats/bounds/min_cost_flow.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

namespace trackbench::solver {

int MinCostFlow::add_nodes(int count) {
  return std::exchange(nodes_, nodes_ + count);
}

void MinCostFlow::add_arc(int from, int to, int capacity, int cost) {
  arcs_.push_back({to, from, capacity, cost});
}

void MinCostFlow::sort_arcs() {
  first_arc_.assign(nodes_ + 1, 0);
  for (const Arc& arc : arcs_) {
    ++first_arc_[arc.reverse];
    ++first_arc_[arc.to];
  }
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
  for (const auto& [to, from, capacity, cost] :
       std::exchange(arcs_, std::vector<Arc>(2 * arcs_.size()))) {
    const int forward = --first_arc_[from];
    const int back = --first_arc_[to];
    arcs_[forward] = {to, back, capacity, cost};
    arcs_[back] = {from, forward, 0, -cost};
  }
}

/// Gives the shortest paths to the sink the reduced cost 0. Returns false if there is no path.
bool MinCostFlow::raise_potentials() {
  using Entry = std::pair<std::int64_t, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::vector<int> same_distance;
  distances_.assign(nodes_, INT64_MAX);
  distances_[source] = 0;
  for (queue.emplace(0, source); !queue.empty() && queue.top().first < distances_[sink];) {
    const auto [distance, start] = queue.top();
    queue.pop();
    if (distance > distances_[start]) continue;
    for (same_distance.push_back(start); !same_distance.empty();) {
      const int node = same_distance.back();
      same_distance.pop_back();
      for (int number = first_arc_[node]; number < first_arc_[node + 1]; ++number) {
        const Arc& arc = arcs_[number];
        if (arc.capacity == 0) continue;
        const std::int64_t new_distance = distance + reduced_cost(node, arc);
        if (new_distance >= distances_[arc.to]) continue;
        distances_[arc.to] = new_distance;
        if (new_distance == distance) {
          same_distance.push_back(arc.to);
        } else {
          queue.emplace(new_distance, arc.to);
        }
      }
    }
  }
  if (!is_reachable(sink)) return false;
  for (std::size_t node = 0; node < potentials_.size(); ++node) {
    potentials_[node] += std::min(distances_[node], distances_[sink]);
  }
  return true;
}

void MinCostFlow::list_admissible_arcs() {
  admissible_arcs_.clear();
  first_admissible_arc_.assign(1, 0);
  for (int node = 0; node < nodes_; ++node) {
    for (int number = first_arc_[node]; number < first_arc_[node + 1]; ++number) {
      if (reduced_cost(node, arcs_[number]) == 0) admissible_arcs_.push_back(number);
    }
    first_admissible_arc_.push_back(static_cast<int>(admissible_arcs_.size()));
  }
  visits_ += std::ssize(arcs_);
}

/// The breadth-first search of Dinic's algorithm, except that it continues past the sink's depth.
/// Returns false if no admissible path reaches the sink.
bool MinCostFlow::find_depths() {
  depths_.assign(nodes_, -1);
  depths_[source] = 0;
  std::vector<int> queue = {source};
  for (std::size_t done = 0; done < queue.size(); ++done) {
    const int node = queue[done];
    if (node == sink) continue;
    visits_ += 2 * (first_admissible_arc_[node + 1] - first_admissible_arc_[node]);
    for (int place = first_admissible_arc_[node]; place < first_admissible_arc_[node + 1];
         ++place) {
      const Arc& arc = arcs_[admissible_arcs_[place]];
      if (arc.capacity == 0 || depths_[arc.to] >= 0) continue;
      depths_[arc.to] = depths_[node] + 1;
      queue.push_back(arc.to);
    }
  }
  return depths_[sink] >= 0;
}

/// Saturates all paths on which each arc, except the last one into the sink, goes one level deeper.
void MinCostFlow::push_blocking_flow() {
  std::vector<int> next = first_admissible_arc_;
  std::vector<int> path;
  while (depths_[source] == 0) {
    const int node = path.empty() ? source : arcs_[path.back()].to;
    if (node == sink) {
      for (const int number : path) {
        --arcs_[number].capacity;
        ++arcs_[arcs_[number].reverse].capacity;
        cost_ += arcs_[number].cost;
      }
      ++flow_;
      path.clear();
    } else if (next[node] == first_admissible_arc_[node + 1]) {
      depths_[node] = -1;
      if (!path.empty()) path.pop_back();
    } else if (const Arc& arc = arcs_[admissible_arcs_[next[node]]];
               arc.capacity > 0 && (arc.to == sink || depths_[arc.to] == depths_[node] + 1)) {
      path.push_back(admissible_arcs_[next[node]]);
    } else {
      ++next[node];
    }
  }
}

bool MinCostFlow::solve(const std::function<bool()>& stop, std::int64_t max_visits) {
  const auto must_end = [&] { return visits_ > max_visits || (stop && stop()); };
  if (must_end()) return false;
  sort_arcs();
  potentials_.assign(nodes_, 0);
  while (!must_end()) {
    if (!raise_potentials()) return true;
    for (list_admissible_arcs(); !must_end() && find_depths();) push_blocking_flow();
  }
  return false;
}

}  // namespace trackbench::solver
