// Lists the conflicting pairs of talks and of tracks, by going through the persons whom they share.
// conflicts.hpp defines conflicts, and explains which pairs are left unlisted.
#include "solver/preferences/anneal/conflicts.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace trackbench::solver::preferences::annealing {
namespace {

constexpr std::int64_t most_listed_pairs = 4'000'000;

/// `pairs` has the number of pairs that each person causes. Marks the persons with the most pairs,
/// until the pairs of the remaining persons are few enough to list.
std::vector<char> persons_left_unlisted(const std::vector<std::int64_t>& pairs) {
  std::vector<int> persons(pairs.size());
  std::iota(persons.begin(), persons.end(), 0);
  std::stable_sort(persons.begin(), persons.end(),
                   [&](int a, int b) { return pairs[a] < pairs[b]; });
  std::vector<char> is_unlisted(pairs.size());
  std::int64_t listed = 0;
  for (const int person : persons) {
    listed = std::min(listed + pairs[person], most_listed_pairs + 1);
    is_unlisted[person] = listed > most_listed_pairs ? 1 : 0;
  }
  return is_unlisted;
}

/// Both lists must be sorted.
bool share_a_person(std::span<const PersonId> some, std::span<const PersonId> others) {
  for (auto one = some.begin(), other = others.begin();
       one != some.end() && other != others.end();) {
    if (*one == *other) return true;
    ++(*one < *other ? one : other);
  }
  return false;
}

struct Duties {
  std::vector<TalkId> presents;
  std::vector<TalkId> attends;
  std::vector<TrackId> chairs;
};

/// What each person presents, attends and chairs. Talks are omitted if their terms have no weight.
Table<PersonId, Duties> duties_of_persons(const Instance& instance) {
  using enum PreferenceTerm;
  const Preferences& preferences = instance.preferences();
  const bool counts_attendees =
      preferences.weight(AttendeeBlock) + preferences.weight(AttendeeSlot) > 0;
  const bool counts_presenters =
      preferences.weight(PresenterBlock) + preferences.weight(PresenterSlot) > 0;
  Table<PersonId, Duties> duties(instance.persons().size());
  for (const TalkId talk : instance.talks().ids()) {
    if (!counts_presenters && !counts_attendees) break;
    for (const PersonId person : preferences.talks[talk].presenters)
      duties[person].presents.push_back(talk);
    if (!counts_attendees) continue;
    for (const PersonId person : preferences.talks[talk].attendees)
      duties[person].attends.push_back(talk);
  }
  for (const TrackId track : instance.tracks().ids()) {
    for (const PersonId person : instance.chairs_of(track)) duties[person].chairs.push_back(track);
  }
  return duties;
}

}  // namespace

TalkConflicts::TalkConflicts(const Instance& instance)
    : instance_(instance), is_dense_(instance.talks().size()) {
  const Table<PersonId, Duties> duties = duties_of_persons(instance);
  std::vector<std::int64_t> pairs;
  for (const Duties& person : duties) {
    const std::int64_t own = std::ssize(person.presents) + std::ssize(person.attends);
    std::int64_t chaired = 0;
    for (const TrackId track : person.chairs) chaired += std::ssize(instance.talks_of(track));
    pairs.push_back(own * (own + 2 * chaired));
  }
  const std::vector<char> is_unlisted = persons_left_unlisted(pairs);
  const auto for_each_person = [&](TalkId talk, const auto& visit) {
    const TalkPreferences& preferences = instance.preferences().talks[talk];
    for (const PersonId person : preferences.presenters) visit(person, true);
    for (const PersonId person : preferences.attendees) visit(person, true);
    for (const PersonId person : instance.chairs_of(instance.talks()[talk].track))
      visit(person, false);
  };
  for (const TalkId talk : instance.talks().ids()) {
    for_each_person(talk, [&](PersonId person, bool /*is_own*/) {
      if (is_unlisted[index_of(person)] != 0) is_dense_[index_of(talk)] = 1;
    });
  }

  // Two talks may share several persons, but the pair must be listed only once.
  std::vector<int> last_seen_by(is_dense_.size(), none);
  for (int talk = 0; talk < instance.talks().size(); ++talk) {
    last_seen_by[talk] = talk;
    const auto visit_pair = [&](std::span<const TalkId> others) {
      for (const TalkId id : others) {
        const int other = index_of(id);
        if (std::exchange(last_seen_by[other], talk) == talk) continue;
        if (is_dense(talk) && is_dense(other)) continue;
        if (const int found = causes(talk, other)) listed_.add({other, found});
      }
    };
    for_each_person(static_cast<TalkId>(talk), [&](PersonId person, bool is_own) {
      if (is_unlisted[index_of(person)] != 0 || pairs[index_of(person)] == 0) return;
      visit_pair(duties[person].presents);
      visit_pair(duties[person].attends);
      if (!is_own) return;
      for (const TrackId track : duties[person].chairs) visit_pair(instance.talks_of(track));
    });
    listed_.end_list();
  }
}

int TalkConflicts::causes(int one, int other) const {
  using enum PreferenceTerm;
  const Preferences& preferences = instance_.preferences();
  int found = 0;
  for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
    const TalkPreferences& own = preferences.talks[static_cast<TalkId>(from)];
    const TalkPreferences& its = preferences.talks[static_cast<TalkId>(to)];
    const TrackId track = instance_.talks()[static_cast<TalkId>(to)].track;
    const auto chairs = track == instance_.talks()[static_cast<TalkId>(from)].track
                            ? std::span<const PersonId>()
                            : instance_.chairs_of(track);
    if (share_a_person(own.presenters, its.presenters) || share_a_person(own.presenters, chairs))
      found |= through_presenters;
    if (share_a_person(own.attendees, its.attendees) ||
        share_a_person(own.attendees, its.presenters) || share_a_person(own.attendees, chairs))
      found |= through_attendees;
  }
  if (preferences.weight(PresenterBlock) + preferences.weight(PresenterSlot) == 0)
    found &= ~through_presenters;
  if (preferences.weight(AttendeeBlock) + preferences.weight(AttendeeSlot) == 0)
    found &= ~through_attendees;
  return found;
}

TrackConflicts::TrackConflicts(const Instance& instance)
    : instance_(instance), is_dense_(instance.tracks().size()) {
  const Preferences& preferences = instance.preferences();
  const Objective similar_weight = preferences.weight(PreferenceTerm::SimilarTracks);
  const Objective chair_weight = preferences.weight(PreferenceTerm::ChairBlock);
  std::vector<std::vector<int>> chaired(instance.persons().size());
  std::vector<std::map<int, Objective>> similar_costs(is_dense_.size());
  for (const TrackId track : instance.tracks().ids()) {
    for (const Penalty<TrackId>& similar : preferences.tracks[track].similar) {
      if (similar_weight == 0) break;
      similar_costs[index_of(track)][index_of(similar.id)] = similar_weight * similar.penalty;
      similar_costs[index_of(similar.id)][index_of(track)] = similar_weight * similar.penalty;
    }
    if (chair_weight == 0) continue;
    for (const PersonId person : instance.chairs_of(track))
      chaired[index_of(person)].push_back(index_of(track));
  }
  std::vector<std::int64_t> pairs;
  pairs.reserve(chaired.size());
  for (const auto& tracks : chaired) pairs.push_back(std::ssize(tracks) * std::ssize(tracks));
  const std::vector<char> is_unlisted = persons_left_unlisted(pairs);
  for (std::size_t person = 0; person < chaired.size(); ++person) {
    if (is_unlisted[person] == 0) continue;
    for (const int track : chaired[person]) is_dense_[track] = 1;
  }

  std::vector<int> last_seen_by(is_dense_.size(), none);
  for (int track = 0; track < instance.tracks().size(); ++track) {
    std::map<int, Objective> own = std::move(similar_costs[track]);
    last_seen_by[track] = track;
    for (const PersonId person : instance.chairs_of(static_cast<TrackId>(track))) {
      if (is_unlisted[index_of(person)] != 0) continue;
      for (const int other : chaired[index_of(person)]) {
        if (std::exchange(last_seen_by[other], track) == track) continue;
        if (!is_dense(track) || !is_dense(other)) own[other] += chair_weight;
      }
    }
    for (const auto& [other, cost] : own) listed_.add({other, cost});
    listed_.end_list();
  }
}

Objective TrackConflicts::shared_chair_cost(int one, int other) const {
  return share_a_person(instance_.chairs_of(static_cast<TrackId>(one)),
                        instance_.chairs_of(static_cast<TrackId>(other)))
             ? instance_.preferences().weight(PreferenceTerm::ChairBlock)
             : 0;
}

}  // namespace trackbench::solver::preferences::annealing
