// k tracks of one session each share guest chairs, who are there for k - 1 sessions in all. The
// instance is planted with k, and one of them is then struck out. The track that loses its chair
// can take the place of any of the others, so no k - 1 of them fail together.

#include <algorithm>

#include <fmt/format.h>

#include "generator/seats/families/families.hpp"
#include "generator/seats/parts/plan.hpp"

namespace trackbench::generator::seats {
namespace {

/// The smallest comes first, since it fits wherever another does.
std::vector<int> draw_conflict_tracks(const HiddenPlan& plan, const Layout& layout, int count) {
  std::vector<int> tracks =
      plan.streams.of("conflict", {plan.track_count()}).order(plan.track_count());
  std::erase_if(tracks, [&](int track) {
    return layout[track].size() > 1 || plan.tracks[track].is_stand_in;
  });
  if (std::ssize(tracks) < count) {
    throw Refusal(fmt::format(
        "the conflict needs {} tracks of one session, but there are {}; lower conflict_tracks, or "
        "use skewed track_sizes",
        count, tracks.size()));
  }
  tracks.resize(count);
  std::stable_sort(tracks.begin(), tracks.end(),
                   [&](int a, int b) { return plan.tracks[a].size < plan.tracks[b].size; });
  return tracks;
}

const PlannedSession& only_session(const HiddenPlan& plan, int track) {
  return plan.sessions[plan.tracks[track].sessions[0]];
}

/// Any guest may run any of these tracks alone, but is there only for the other tracks' sessions.
void ration_guests(HiddenPlan& plan, const std::vector<int>& tracks) {
  for (int guest = 0; guest < plan.guests; ++guest) {
    plan.absences[guest].clear();
    for (int block = 0; block < plan.block_count(); ++block) plan.absences[guest].push_back(block);
    for (const int track : tracks) {
      plan.tracks[track].chairs.push_back(guest);
      plan.tracks[track].organizers.push_back(guest);
    }
  }
  const PlannedSession& struck = only_session(plan, tracks[0]);
  for (std::size_t index = 1; index < tracks.size(); ++index) {
    const PlannedSession& session = only_session(plan, tracks[index]);
    std::erase(plan.absences[session.chair], session.block);
    for (int talk = struck.first_talk; talk < struck.first_talk + struck.talks; ++talk) {
      std::erase(plan.absences[plan.talks[talk].presenter], session.block);
    }
  }
}

/// The witness becomes the proof that lifting one absence is enough.
Draft certify_conflict(const HiddenPlan& plan, const std::vector<int>& tracks) {
  Publication publication = publish(plan);
  Conflict conflict;
  for (const int track : tracks) conflict.tracks.push_back(TrackId(track));
  for (int guest = 0; guest < plan.guests; ++guest) {
    for (const int block : plan.absences[guest]) {
      conflict.absences.push_back({publication.person_id[guest], BlockId(block)});
    }
  }
  std::sort(conflict.tracks.begin(), conflict.tracks.end());
  std::sort(conflict.absences.begin(), conflict.absences.end());
  const PlannedSession& struck = only_session(plan, tracks[0]);
  Certificate& certificate = publication.draft.certificate;
  certificate.relaxation = {{{publication.person_id[struck.chair], BlockId(struck.block)}},
                            *std::exchange(certificate.schedule, std::nullopt),
                            {conflict}};
  certificate.conflict = std::move(conflict);
  return std::move(publication.draft);
}

template <Planting Kind>
Draft build_infeasible(const Values& values, const Streams& streams) {
  const int count = values.count("conflict_tracks").value_or(3);
  HiddenPlan plan = outline(values, streams, count);
  plan.planting = Kind;
  const Layout layout = balanced_layout(plan);
  const int rooms = rooms_for(plan, layout);
  const std::vector<int> tracks = draw_conflict_tracks(plan, layout, count);
  for (const int track : tracks) plan.tracks[track].has_guest_chairs = true;
  plan.tracks[tracks[0]].is_movable = true;
  hold_sessions(plan, layout);
  seat_sessions(plan, rooms);
  populate(plan);
  ration_guests(plan, tracks);
  return certify_conflict(plan, tracks);
}

}  // namespace

Family infeasible_family(int version) {
  return planting_family(
      {"infeasible", 1, "No schedule exists, for a cause that spans a chosen number of tracks",
       plan_keys({"conflict_tracks"}), build_infeasible<Planting::Around>},
      version, build_infeasible<Planting::Quiet>);
}

}  // namespace trackbench::generator::seats
