// Upper bounds on the number of nonzero coefficients in the models of `seats`. They are computed
// without generating a model, so that one that is too large can be refused at once. A name such as
// `of_x` is the count for the variables x.
#include <algorithm>

#include "models/seats/models.hpp"
#include "schema/seats/block_layout.hpp"

namespace trackbench::models::seats {
namespace {

template <typename Range>
double count_of(const Range& range) {
  return static_cast<double>(range.size());
}

double paper_nonzeros_at_most(const Instance& instance) {
  const double sessions = instance.session_count();
  const double slots = std::max(1, instance.max_slots());
  const double rooms = std::max(1, instance.rooms().size());
  const double blocks = std::max(1, instance.blocks().size());
  const double cells = rooms * blocks;
  const double persons = instance.persons().size();
  double absences = 0;
  for (const Person& person : instance.persons()) absences += count_of(person.unavailable);
  double pools = 0;
  for (const Series& series : instance.series())
    pools += (count_of(series.chairs) + count_of(series.organizers)) * series.sessions;
  double per_session_slot = 0;
  for (const TalkId talk : instance.talks().ids())
    per_session_slot += 4 + 2 * count_of(instance.presenters_of(talk));
  double of_listed = 0;
  for (const TrackId track : instance.tracks().ids()) {
    if (instance.series_of(track).size() == 1) continue;
    of_listed +=
        instance.session_count(track) *
        (2 * slots * count_of(instance.nominees_of(track)) + 2 * cells + blocks * (slots + 2));
  }
  const double of_x = per_session_slot * sessions * slots;
  const double of_sigma = sessions * slots * (8 * persons * cells + 2 * absences * rooms);
  const double of_y = cells * (sessions * (7 + slots) + pools);
  const double of_staff = 2 * persons * sessions * (1 + slots);
  const double of_nil = 1 + instance.talks().size() + sessions;
  return of_x + of_sigma + of_y + of_staff + of_listed + of_nil;
}

double compact_nonzeros_at_most(const Instance& instance) {
  Table<PersonId, double> members(instance.persons().size());
  double per_block = 4 * count_of(seat_levels(instance));
  for (const PoolMember& member : pool_members(instance)) {
    ++members[member.person];
    per_block += 3;
  }
  const Table<TalkId, bool> needs_slot = schema::seats::talks_needing_slots(instance);
  for (const TalkId id : instance.talks().ids()) {
    const Talk& talk = instance.talks()[id];
    const double series = count_of(instance.series_of(talk.track));
    per_block += 2 + 2 * series + (talk.best_paper ? 3 : 0);
    for (const PersonId person : instance.presenters_of(id)) per_block += 2 + members[person];
    if (needs_slot[id])
      per_block += 1 + instance.max_slots() * (1 + series + count_of(instance.presenters_of(id)));
  }
  for (const SeriesId id : instance.series().ids()) {
    const double tracks = count_of(instance.series()[id].tracks);
    per_block += 6 + (instance.has_room_lists() ? 2 * count_of(instance.rooms_for(id)) : 0);
    if (instance.series()[id].listed)
      per_block += (tracks + 2) * (tracks + 2) + instance.max_slots();
  }
  const double of_nil = 1 + instance.talks().size() + instance.series().size();
  return per_block * instance.blocks().size() + of_nil;
}

}  // namespace

double nonzeros_at_most(const Instance& instance, Model model) {
  return model == Model::Paper ? paper_nonzeros_at_most(instance)
                               : compact_nonzeros_at_most(instance);
}

}  // namespace trackbench::models::seats
