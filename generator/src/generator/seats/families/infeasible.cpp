// The family `infeasible` makes instances that have no schedule, for a known reason. It picks k
// tracks of one session each, which only a separate group of staff (the guests) may chair, and
// builds a hidden schedule as usual. It then makes the guests absent everywhere except where they
// chair k - 1 of these sessions. One session is left without a chair, so no schedule exists.
//
// Removing a single absence makes the hidden schedule valid again. The conflict is also minimal:
// the track that lost its chair can take the place of any of the others, so any k - 1 of the tracks
// can be scheduled.

#include <algorithm>

#include <fmt/format.h>

#include "generator/seats/families/families.hpp"
#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

/// Picks `count` tracks of one session. The smallest comes first and will lose its chair, because
/// it fits into the session of any of the others.
std::vector<int> draw_conflict_tracks(const DraftInstance& draft, const BlockAssignment& assignment,
                                      int count) {
  std::vector<int> tracks =
      draft.streams.of("conflict", {draft.track_count()}).permutation(draft.track_count());
  std::erase_if(tracks, [&](int track) {
    return assignment[track].size() > 1 || draft.tracks[track].is_placeholder;
  });
  if (std::ssize(tracks) < count) {
    throw Refusal(fmt::format(
        "the conflict needs {} tracks of one session, but there are {}; lower conflict_tracks, or "
        "use skewed track_sizes",
        count, tracks.size()));
  }
  tracks.resize(count);
  std::ranges::stable_sort(tracks, {}, [&](int track) { return draft.tracks[track].size; });
  return tracks;
}

const DraftSession& only_session(const DraftInstance& draft, int track) {
  return draft.sessions[draft.tracks[track].sessions[0]];
}

/// Lets every guest both chair and organize each of these tracks, and makes each guest absent
/// except in the blocks in which they chair one of these tracks other than the first. The first
/// track's presenters are made available in those blocks, so that this track could replace any of
/// the others.
void remove_one_chair(DraftInstance& draft, const std::vector<int>& tracks) {
  for (int guest = 0; guest < draft.guests; ++guest) {
    draft.absences[guest].clear();
    for (int block = 0; block < draft.block_count(); ++block)
      draft.absences[guest].push_back(block);
    for (const int track : tracks) {
      draft.tracks[track].chairs.push_back(guest);
      draft.tracks[track].organizers.push_back(guest);
    }
  }
  const DraftSession& unchaired = only_session(draft, tracks[0]);
  for (std::size_t index = 1; index < tracks.size(); ++index) {
    const DraftSession& session = only_session(draft, tracks[index]);
    std::erase(draft.absences[session.chair], session.block);
    for (int talk = unchaired.first_talk; talk < unchaired.first_talk + unchaired.talks; ++talk) {
      std::erase(draft.absences[draft.talks[talk].presenter], session.block);
    }
  }
}

/// Records the conflict in the certificate. The hidden schedule goes there too, as proof that
/// removing one absence makes the instance feasible.
BuiltInstance certify_conflict(const DraftInstance& draft, const std::vector<int>& tracks) {
  ConvertedDraft converted = to_instance(draft);
  Conflict conflict;
  for (const int track : tracks) conflict.tracks.push_back(TrackId(track));
  for (int guest = 0; guest < draft.guests; ++guest) {
    for (const int block : draft.absences[guest]) {
      conflict.absences.push_back({converted.person_id[guest], BlockId(block)});
    }
  }
  std::sort(conflict.tracks.begin(), conflict.tracks.end());
  std::sort(conflict.absences.begin(), conflict.absences.end());
  const DraftSession& unchaired = only_session(draft, tracks[0]);
  Certificate& certificate = converted.built.certificate;
  certificate.relaxation = {{{converted.person_id[unchaired.chair], BlockId(unchaired.block)}},
                            *std::exchange(certificate.schedule, std::nullopt),
                            {conflict}};
  certificate.conflict = std::move(conflict);
  return std::move(converted.built);
}

template <Planting Kind>
BuiltInstance build_infeasible(const SettingValues& values, const RandomStreams& streams) {
  const int count = values.count("conflict_tracks").value_or(3);
  DraftInstance draft = start_draft(values, streams, Kind, count);
  const BlockAssignment assignment = assign_blocks_evenly(draft);
  const int rooms = count_rooms(draft, assignment);
  const std::vector<int> tracks = draw_conflict_tracks(draft, assignment, count);
  for (const int track : tracks) draft.tracks[track].has_guest_chairs = true;
  draft.tracks[tracks[0]].is_movable = true;
  create_sessions(draft, assignment);
  assign_rooms(draft, rooms);
  draw_people_and_rules(draft);
  remove_one_chair(draft, tracks);
  return certify_conflict(draft, tracks);
}

}  // namespace

Family infeasible_family(int version) {
  return family_in_version(
      {"infeasible", 1, "Infeasible, because of a conflict among a chosen number of tracks",
       common_keys({"conflict_tracks"}), build_infeasible<Planting::ScheduleFirst>},
      version, build_infeasible<Planting::DataFirst>);
}

}  // namespace trackbench::generator::seats
