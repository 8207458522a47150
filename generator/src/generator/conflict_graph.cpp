// Measures the conflict graph, in which two tracks are adjacent if a person is involved in both.
// The tracks of one person form a clique, so the graph is built from these cliques: with a
// union-find structure for the connected components, and with one bit set of neighbours per track
// for degrees and triangles. The bit sets need quadratic space, so a large graph is sampled.

#include <algorithm>
#include <bitset>
#include <numeric>

#include <boost/pending/disjoint_sets.hpp>

#include "generator/features.hpp"

namespace trackbench::generator {
namespace {

/// With more tracks than this, degrees and triangles are counted among evenly spaced tracks.
constexpr int most_sampled_tracks = 2048;

using TrackSet = std::bitset<most_sampled_tracks>;
using TracksByPerson = Table<PersonId, std::vector<int>>;

TracksByPerson tracks_by_person(const Instance& instance) {
  TracksByPerson tracks(instance.persons().size());
  for (const TrackId track : instance.tracks().ids()) {
    const auto add = [&](PersonId person) {
      std::vector<int>& of_person = tracks[person];
      if (of_person.empty() || of_person.back() != index_of(track))
        of_person.push_back(index_of(track));
    };
    for (const SeriesId series : instance.series_of(track)) {
      for (const PersonId chair : instance.series()[series].chairs) add(chair);
      for (const PersonId organizer : instance.series()[series].organizers) add(organizer);
    }
    for (const TalkId talk : instance.talks_of(track)) {
      for (const PersonId person : instance.presenters_of(talk)) add(person);
      if (!instance.data().preferences) continue;
      for (const PersonId person : instance.preferences().talks[talk].attendees) add(person);
    }
  }
  return tracks;
}

/// The number of tracks in each connected component.
std::vector<int> component_sizes(const TracksByPerson& tracks_of, int tracks) {
  boost::disjoint_sets_with_storage<> sets(tracks);
  for (const std::vector<int>& of_person : tracks_of) {
    for (const int track : of_person) sets.union_set(of_person[0], track);
  }
  std::vector<int> sizes(tracks);
  for (int track = 0; track < tracks; ++track) ++sizes[sets.find_set(track)];
  std::erase(sizes, 0);
  return sizes;
}

std::vector<TrackSet> sampled_neighbours(const TracksByPerson& tracks_of, int tracks) {
  const int stride = std::max(1, (tracks + most_sampled_tracks - 1) / most_sampled_tracks);
  std::vector<TrackSet> neighbours((tracks + stride - 1) / stride);
  for (const std::vector<int>& of_person : tracks_of) {
    if (of_person.size() < 2) continue;
    TrackSet clique;
    for (const int track : of_person) {
      if (track % stride == 0) clique.set(track / stride);
    }
    for (const int track : of_person) {
      if (track % stride == 0) neighbours[track / stride] |= clique;
    }
  }
  for (std::size_t track = 0; track < neighbours.size(); ++track) neighbours[track].reset(track);
  return neighbours;
}

}  // namespace

std::vector<Feature> conflict_graph_features(const Instance& instance) {
  const int tracks = instance.tracks().size();
  const TracksByPerson tracks_of = tracks_by_person(instance);
  const std::vector<TrackSet> neighbours = sampled_neighbours(tracks_of, tracks);
  std::vector<double> degrees;
  double neighbour_pairs = 0;
  double adjacent_pairs = 0;
  for (const TrackSet& adjacent : neighbours) {
    degrees.push_back(static_cast<double>(adjacent.count()));
    neighbour_pairs += degrees.back() * (degrees.back() - 1);
    for (std::size_t other = 0; other < neighbours.size(); ++other) {
      if (adjacent[other])
        adjacent_pairs += static_cast<double>((adjacent & neighbours[other]).count());
    }
  }
  const double density = ratio(std::accumulate(degrees.begin(), degrees.end(), 0.0),
                               std::ssize(degrees) * (std::ssize(degrees) - 1));
  const std::vector<int> components = component_sizes(tracks_of, tracks);
  const int largest = components.empty() ? 0 : std::ranges::max(components);
  constexpr std::string_view group = "Conflict graph";
  return {{group, "conflict_density", density,
           "share of the pairs of tracks that have a person in common"},
          {group, "conflict_degree", density * std::max(0, tracks - 1),
           "mean number of neighbours of a track"},
          {group, "conflict_degree_variation", coefficient_of_variation(degrees),
           "standard deviation / mean of the number of neighbours"},
          {group, "conflict_clustering", ratio(adjacent_pairs, neighbour_pairs),
           "share of the pairs of a track's neighbours that are adjacent"},
          {group, "conflict_components", static_cast<double>(components.size()),
           "number of connected components"},
          {group, "conflict_largest_component", ratio(largest, tracks),
           "share of the tracks in the largest component"}};
}

}  // namespace trackbench::generator
