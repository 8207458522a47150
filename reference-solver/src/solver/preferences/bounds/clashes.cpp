// Separation of clique inequalities for the master problem. If k members of a clique of the
// conflict graph share a block, the schedule pays for at least k - 1 pairs. A fractional solution
// can avoid paying that, so this file looks for cliques whose members' values in a block sum to
// more than 1. It grows a clique greedily from each edge, trying the neighbours with the largest
// values first.
#include "solver/preferences/bounds/clashes.hpp"

#include <set>

#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences {

ClashGraph::ClashGraph(const Instance& instance, const std::vector<TrackId>& tracks)
    : instance_(instance),
      between_tracks_(instance.tracks().size() + instance.talks().size()),
      between_talks_(between_tracks_.size()) {
  constexpr double max_pairs = 300'000;
  if (pairs_at_most(instance) > max_pairs) return;
  const auto takes_part = [&](TrackId track) { return std::ranges::binary_search(tracks, track); };
  for (const auto& [first, second, cost, chair_cost] : costly_track_pairs(instance)) {
    if (!takes_part(first) || !takes_part(second)) continue;
    between_tracks_[index_of(first)][index_of(second)] = cost;
    between_tracks_[index_of(second)][index_of(first)] = cost;
  }
  for (const TalkPair& pair : costly_talk_pairs(instance)) {
    if (pair.block_cost == 0 || !takes_part(instance.talks()[pair.first].track) ||
        !takes_part(instance.talks()[pair.second].track))
      continue;
    between_talks_[node_of(pair.first)][node_of(pair.second)] = pair.block_cost;
    between_talks_[node_of(pair.second)][node_of(pair.first)] = pair.block_cost;
  }
  join_talks_to_tracks();
}

void ClashGraph::join_talks_to_tracks() {
  for (const TalkId talk : instance_.talks().ids()) {
    std::map<TrackId, std::vector<Objective>> costs;
    for (const auto& [other, cost] : between_talks_[node_of(talk)])
      costs[instance_.talks()[TalkId(other - instance_.tracks().size())].track].push_back(cost);
    for (const auto& [track, with_each] : costs) {
      if (with_each.size() < std::max<std::size_t>(2, instance_.talks_of(track).size())) continue;
      between_talks_[node_of(talk)][index_of(track)] =
          between_talks_[index_of(track)][node_of(talk)] = std::ranges::min(with_each);
    }
  }
}

Objective ClashGraph::cost_in(BlockId block, const Edges& edges, int one, int other) const {
  const auto found = edges[one].find(other);
  if (found == edges[one].end()) return 0;
  const int tracks = instance_.tracks().size();
  if (std::min(one, other) < tracks) return found->second;
  const auto first = TalkId(one - tracks);
  const auto second = TalkId(other - tracks);
  const auto& talks = instance_.preferences().talks;
  const bool may_share_session =
      instance_.talks()[first].track == instance_.talks()[second].track &&
      talks[first].slots + talks[second].slots <= instance_.slots(block);
  return may_share_session ? 0 : found->second;
}

ClashPrice ClashGraph::clash_of(BlockId block, std::vector<int> members) const {
  std::ranges::sort(members);
  ClashPrice clash{block};
  for (const int member : members) {
    if (member < instance_.tracks().size()) {
      clash.tracks.push_back(TrackId(member));
    } else {
      clash.talks.push_back(TalkId(member - instance_.tracks().size()));
    }
  }
  return clash;
}

std::vector<ClashPrice> ClashGraph::violated_clashes(const MasterSolution& solution, bool of_talks,
                                                     WorkBudget& budget) const {
  const Edges& edges = of_talks ? between_talks_ : between_tracks_;
  Table<BlockId, std::map<int, double>> shares(instance_.blocks().size());
  for (const auto& [pattern, share] : solution) {
    std::set<BlockId> blocks;
    if (of_talks) {
      for (const auto& [talk, block] : pattern->talks) {
        if (!edges[node_of(talk)].empty()) shares[block][node_of(talk)] += share;
        blocks.insert(block);
      }
    } else {
      for (const auto& session : pattern->sessions) blocks.insert(session.first);
    }
    for (const BlockId block : blocks) shares[block][index_of(pattern->track)] += share;
  }
  std::vector<ClashPrice> clashes;
  for (const BlockId block : shares.ids()) {
    const auto share_of = [&](int node) {
      const auto found = shares[block].find(node);
      return found == shares[block].end() ? 0 : found->second;
    };
    std::set<Pair> covered;
    for (const auto& [seed, seed_share] : shares[block]) {
      std::vector<std::pair<double, int>> neighbours;
      for (const auto& edge : edges[seed])
        neighbours.emplace_back(-share_of(edge.first), edge.first);
      std::ranges::sort(neighbours);
      budget.spend(100 * std::ssize(neighbours));
      for (const auto& [negated_share, partner] : neighbours) {
        const Objective cost = cost_in(block, edges, seed, partner);
        if (negated_share == 0 || cost == 0 || covered.contains(std::minmax(seed, partner)))
          continue;
        // Add only members whose pairs cost at least as much as the first pair, since the cheapest
        // pair limits the price of the whole clash.
        std::vector<int> members = {seed, partner};
        double sum = seed_share - negated_share;
        for (const auto& other : neighbours) {
          if (of_talks && other.first == 0) break;
          budget.spend(50);
          if (!std::ranges::all_of(members, [&](int member) {
                return cost_in(block, edges, member, other.second) >= cost;
              }))
            continue;
          members.push_back(other.second);
          sum -= other.first;
        }
        if (sum < 1.01 || budget.is_spent()) continue;
        clashes.push_back(clash_of(block, members));
        for (const auto& pair : pairs_of(clashes.back())) {
          if (pair.second == cost) covered.insert(pair.first);
        }
        if (const int depth = static_cast<int>(sum - 0.01); depth > 1)
          clashes.emplace_back(clash_of(block, members)).depth = depth;
      }
    }
  }
  return clashes;
}

std::vector<std::pair<ClashGraph::Pair, Objective>> ClashGraph::pairs_of(
    const ClashPrice& clash) const {
  std::vector<std::vector<int>> members;
  for (const TrackId track : clash.tracks) {
    members.emplace_back();
    if (clash.talks.empty()) {
      members.back().push_back(index_of(track));
    } else {
      for (const TalkId talk : instance_.talks_of(track)) members.back().push_back(node_of(talk));
    }
  }
  for (const TalkId talk : clash.talks) members.push_back({node_of(talk)});
  const Edges& edges = clash.talks.empty() ? between_tracks_ : between_talks_;
  std::vector<std::pair<Pair, Objective>> pairs;
  for (std::size_t later = 0; later < members.size(); ++later) {
    for (std::size_t first = 0; first < later; ++first) {
      for (const int one : members[first]) {
        for (const int other : members[later])
          pairs.emplace_back(std::minmax(one, other), edges[one].at(other));
      }
    }
  }
  return pairs;
}

}  // namespace trackbench::solver::preferences
