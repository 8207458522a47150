#include "solver/preferences/colouring/model.hpp"

#include <algorithm>

#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences::colouring {
namespace {

Lists<Neighbour> as_lists(const std::vector<std::vector<Neighbour>>& rows) {
  Lists<Neighbour> lists;
  for (const std::vector<Neighbour>& row : rows) {
    for (const Neighbour& neighbour : row) lists.add(neighbour);
    lists.end_list();
  }
  return lists;
}

void add_talks_and_tracks(Model& model) {
  const Instance& instance = model.instance;
  for (const TalkId talk : instance.talks().ids()) {
    const TalkPreferences& wishes = instance.preferences().talks[talk];
    model.talks.push_back({index_of(instance.talks()[talk].track), wishes.slots,
                           is_ordered(instance, talk) ? wishes.order : 0});
  }
  int room_slots = 0;
  for (const int slots : model.block_slots) room_slots += slots;
  for (const TrackId id : instance.tracks().ids()) {
    ColouredTrack& track = model.tracks.emplace_back();
    bool has_order = false;
    for (const TalkId talk : instance.talks_of(id)) {
      track.talks.push_back(index_of(talk));
      track.slots += model.talks[index_of(talk)].slots;
      has_order = has_order || is_ordered(instance, talk);
    }
    if (has_order) track.by_order = track.talks;
    std::ranges::stable_sort(track.by_order, {}, [&](int talk) {
      return model.talks[talk].order == 0 ? INT32_MAX : model.talks[talk].order;
    });
    std::ranges::stable_sort(track.talks, std::greater(),
                             [&](int talk) { return model.talks[talk].slots; });
    // A track that needs much of one room's time may be better off in two.
    track.lanes = std::min(most_lanes, 1 + 20 * track.slots / 10 / std::max(1, room_slots));
  }
}

void add_neighbours(Model& model) {
  std::vector<std::vector<Neighbour>> across(model.talks.size());
  std::vector<std::vector<Neighbour>> within(model.talks.size());
  std::vector<Objective> costs;
  for (const TalkPair& pair : costly_talk_pairs(model.instance)) {
    const int first = index_of(pair.first);
    const int second = index_of(pair.second);
    costs.push_back(pair.block_cost);
    if (model.talks[first].track == model.talks[second].track) {
      within[first].push_back({second, pair.block_cost});
    } else {
      across[first].push_back({second, pair.block_cost});
      across[second].push_back({first, pair.block_cost});
    }
  }
  model.talk_neighbours = as_lists(across);
  model.track_mates = as_lists(within);
  std::ranges::sort(costs);
  if (!costs.empty()) model.typical_cost = static_cast<double>(costs[costs.size() / 2]);

  std::vector<std::vector<Neighbour>> of_track(model.tracks.size());
  for (const TrackPair& pair : costly_track_pairs(model.instance)) {
    of_track[index_of(pair.first)].push_back({index_of(pair.second), pair.cost});
    of_track[index_of(pair.second)].push_back({index_of(pair.first), pair.cost});
  }
  model.track_neighbours = as_lists(of_track);
}

}  // namespace

bool Model::suits(const Instance& instance, double most_pairs) {
  using enum PreferenceTerm;
  constexpr double fewest_pairs_per_talk = 4;
  constexpr int most_talks = 20'000;
  constexpr int most_rooms = 500;
  constexpr std::size_t largest_track = 500;
  const Preferences& wishes = instance.preferences();
  const bool has_room_wish = std::ranges::any_of(
      wishes.talks, [](const TalkPreferences& talk) { return !talk.rooms.empty(); });
  if (instance.blocks().size() > most_blocks || instance.talks().size() > most_talks ||
      instance.tracks().size() > most_talks || instance.rooms().size() > most_rooms ||
      wishes.weight(PresenterSlot) > 0 || wishes.weight(AttendeeSlot) > 0 ||
      (wishes.weight(TalkRoom) > 0 && has_room_wish))
    return false;
  for (const TrackId track : instance.tracks().ids()) {
    if (instance.talks_of(track).size() > largest_track) return false;
  }
  const double pairs = pairs_at_most(instance);
  return pairs > fewest_pairs_per_talk * instance.talks().size() && pairs <= most_pairs;
}

Model::Model(const Instance& its_instance) : instance(its_instance) {
  constexpr double prohibitive_conflicts = 20;
  for (const BlockId block : instance.blocks().ids()) block_slots.push_back(instance.slots(block));
  add_talks_and_tracks(*this);
  add_neighbours(*this);
  for (const BlockPreferences& block : instance.preferences().blocks) {
    const auto closed = std::ranges::count_if(block.rooms, [&](const Penalty<RoomId>& room) {
      return static_cast<double>(room.penalty * weight(PreferenceTerm::BlockRoom)) >
             prohibitive_conflicts * typical_cost;
    });
    rooms_in.push_back(instance.rooms().size() - static_cast<int>(closed));
  }
}

}  // namespace trackbench::solver::preferences::colouring
