#include <map>
#include <set>

#include "schema/canonical_text.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::schema::preferences {
namespace {

template <typename Id>
void add_penalties(CanonicalText& text, const Penalties<Id>& list) {
  text.number(std::ssize(list));
  for (const auto& [id, penalty] : list) {
    text.number(index_of(id));
    text.number(penalty);
  }
}

/// Adds persons by id and not by their rank in `IdOrder`, so that a person whom nothing refers to
/// does not affect the digest.
void add_persons(CanonicalText& text, const Instance& instance, std::span<const PersonId> persons) {
  std::set<std::string_view> names;
  for (const PersonId person : persons) names.insert(instance.persons()[person].id);
  text.number(std::ssize(names));
  for (const std::string_view name : names) text.name(name);
}

}  // namespace

std::string compute_digest(const Instance& instance) {
  const Preferences& preferences = instance.preferences();
  const IdOrder<TrackId> tracks(instance.tracks());
  CanonicalText text("trackbench-preferences 1");
  for (const Objective weight : preferences.weights) text.number(weight);
  for (const int minutes :
       {preferences.local_zone, preferences.suitable.start, preferences.suitable.end,
        preferences.less_suitable.start, preferences.less_suitable.end})
    text.number(minutes);
  text.number(preferences.less_suitable_penalty);
  text.number(preferences.unsuitable_penalty);
  for (const BlockId block : instance.blocks().ids()) {
    text.row("block", instance.blocks()[block].id);
    for (const int number : {instance.slots(block), preferences.blocks[block].time.start,
                             preferences.blocks[block].time.end})
      text.number(number);
    add_penalties(text, preferences.blocks[block].rooms);
  }
  for (const Room& room : instance.rooms()) text.row("room", room.id);
  Table<TrackId, std::map<int, Objective>> similar_by_rank(instance.tracks().size());
  for (const TrackId track : tracks.sorted) {
    for (const auto& [other, penalty] : preferences.tracks[track].similar) {
      const auto [first, second] = std::minmax(tracks.rank[track], tracks.rank[other]);
      similar_by_rank[tracks.sorted[first]][second] = penalty;
    }
  }
  for (const TrackId track : tracks.sorted) {
    text.row("track", instance.tracks()[track].id);
    add_persons(text, instance, instance.chairs_of(track));
    add_penalties(text, preferences.tracks[track].blocks);
    add_penalties(text, preferences.tracks[track].rooms);
    Penalties<TrackId> similar;
    for (const auto& [rank, penalty] : similar_by_rank[track])
      similar.push_back({TrackId(rank), penalty});
    add_penalties(text, similar);
  }
  const IdOrder<TalkId> talks(instance.talks());
  for (const TalkId id : talks.sorted) {
    const TalkPreferences& talk = preferences.talks[id];
    text.row("talk", instance.talks()[id].id);
    for (const int number :
         {tracks.rank[instance.talks()[id].track], talk.slots, talk.order, talk.zone})
      text.number(number);
    add_persons(text, instance, talk.presenters);
    add_persons(text, instance, talk.attendees);
    add_penalties(text, talk.blocks);
    add_penalties(text, talk.rooms);
  }
  return text.digest();
}

}  // namespace trackbench::schema::preferences
