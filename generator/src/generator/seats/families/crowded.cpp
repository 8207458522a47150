// The family `crowded` makes instances whose optimum lies above the seating bound. The best
// attended tracks are chaired by guests who are present only in a range of consecutive blocks, the
// peak. These tracks then compete for the large rooms during the peak, while large rooms are wasted
// on small sessions outside it.
//
// The family proves a lower bound by counting. For each seat number s, take the sessions with an
// attendance of at least s, and subtract the cells with a capacity of at least s. If the difference
// is positive, at least that many sessions have no seat for their s-th listener. The sum of these
// counts over all s is the seating bound. The same count is valid for the peak alone, with the
// sessions that cannot be held outside it. Taking the larger of the two counts for each s gives a
// stronger bound.

#include <algorithm>
#include <map>
#include <numeric>

#include "generator/seats/families/families.hpp"
#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

/// Draws the peak: consecutive blocks that begin with the first block of a day.
std::vector<int> draw_peak(const DraftInstance& draft) {
  const int blocks = draft.block_count();
  if (blocks < 2) throw Refusal("the family crowded needs at least 2 blocks; raise blocks");
  const auto length =
      std::clamp<std::int64_t>(draft.values.decimal("peak")->rounded_of(blocks), 1, blocks - 1);
  const int day =
      draft.streams.of("peak", {blocks}).below((blocks - length) / draft.blocks_per_day() + 1);
  std::vector<int> peak(length);
  std::iota(peak.begin(), peak.end(), day * draft.blocks_per_day());
  return peak;
}

/// Gives guest chairs to the best attended tracks that fit into the peak, until they have up to
/// `sessions` sessions in all. `unrestricted` tells how many sessions each track needs.
void restrict_popular_tracks(DraftInstance& draft, const std::vector<int>& peak,
                             const BlockAssignment& unrestricted, std::int64_t sessions) {
  int peak_slots = 0;
  for (const int block : peak) peak_slots += draft.block_slots[block];
  for (const int number : tracks_by_attendance(draft)) {
    DraftTrack& track = draft.tracks[number];
    track.has_guest_chairs = !track.is_placeholder && track.size <= peak_slots &&
                             std::ssize(unrestricted[number]) <= sessions;
    if (track.has_guest_chairs) sessions -= std::ssize(unrestricted[number]);
  }
}

/// The tracks in descending order of attendance, with the share `disorder` of them shuffled. Tracks
/// with guest chairs are shuffled among themselves, and so are the others.
std::vector<int> perturbed_track_order(const DraftInstance& draft) {
  std::vector<int> tracks = tracks_by_attendance(draft);
  RandomStream stream = draft.streams.of("disorder", {draft.track_count()});
  const Decimal disorder = *draft.values.decimal("disorder");
  for (const bool has_guests : {true, false}) {
    std::vector<int> positions;
    for (int position = 0; position < draft.track_count(); ++position) {
      if (draft.tracks[tracks[position]].has_guest_chairs != has_guests || !stream.chance(disorder))
        continue;
      positions.push_back(position);
      std::swap(tracks[position], tracks[positions[stream.below(std::ssize(positions))]]);
    }
  }
  return tracks;
}

/// Assigns blocks so that the tracks with guest chairs lie in the peak. Long tracks need cells in
/// the peak too, so the number of sessions with guest chairs is lowered until no block has more
/// sessions than rooms. At 0, the result is `unrestricted`, which always fits.
BlockAssignment assign_crowded_blocks(DraftInstance& draft, const std::vector<int>& peak,
                                      const BlockAssignment& unrestricted, int rooms) {
  std::int64_t sessions = draft.values.decimal("crowding")->rounded_of(std::ssize(peak) * rooms);
  for (;; sessions = sessions * 7 / 8) {
    restrict_popular_tracks(draft, peak, unrestricted, sessions);
    if (sessions == 0) return unrestricted;
    BlockAssignment assignment = assign_blocks_in_order(draft, perturbed_track_order(draft), peak);
    if (most_parallel_sessions(draft, assignment) <= rooms) return assignment;
  }
}

bool is_in_peak(const std::vector<int>& peak, int block) {
  return block >= peak.front() && block <= peak.back();
}

/// The bound that the top of this file describes, with dual prices that let the validator check it.
/// The price of a cell is the number of seat numbers s, up to its capacity, for which the larger
/// count is positive and includes that cell.
struct PeakBound {
  Seats bound = 0;
  Seats seating_bound = 0;
  std::map<Seats, Seats> price_in_peak;  ///< The price of a cell, by its capacity.
  std::map<Seats, Seats> price_elsewhere;
};

PeakBound peak_bound(const DraftInstance& draft, const std::vector<int>& peak) {
  const std::int64_t peak_length = std::ssize(peak);
  struct Shortage {
    std::int64_t overall = 0;
    std::int64_t in_peak = 0;
  };
  // `shortage` is sessions minus cells, counting those whose attendance or capacity is at least the
  // current seat number. At first all of them count. `ending_at[s]` is the contribution of those
  // with exactly s seats.
  std::map<Seats, Shortage> ending_at;
  Shortage shortage;
  const auto add = [&](Seats seats, std::int64_t overall, std::int64_t in_peak) {
    for (Shortage* sum : {&ending_at[seats], &shortage}) {
      sum->overall += overall;
      sum->in_peak += in_peak;
    }
  };
  for (const DraftTrack& track : draft.tracks) {
    std::int64_t sessions = 0;
    for (const int session : track.sessions) {
      const std::optional<ListedData>& listed = draft.sessions[session].listed;
      if (listed) add(listed->attendance, 1, 0);
      sessions += listed ? 0 : 1;
    }
    // A track can hold one session in each block outside the peak, unless it has guest chairs.
    const std::int64_t elsewhere = track.has_guest_chairs ? 0 : draft.block_count() - peak_length;
    add(track.attendance, sessions, std::max<std::int64_t>(0, sessions - elsewhere));
  }
  for (int room = 0; room < draft.room_count(); ++room) {
    add(draft.capacities[room], -draft.block_count(), -peak_length);
    for (const int block : draft.closures[room])
      add(draft.capacities[room], 1, is_in_peak(peak, block) ? 1 : 0);
  }

  PeakBound result;
  Seats previous = 0;
  Seats in_peak = 0;
  Seats elsewhere = 0;
  for (const auto& [seats, ending] : ending_at) {
    const Seats width = seats - std::exchange(previous, seats);
    const std::int64_t most = std::max({shortage.overall, shortage.in_peak, std::int64_t{0}});
    result.bound += width * most;
    result.seating_bound += width * std::max<std::int64_t>(shortage.overall, 0);
    if (most > 0) in_peak += width;
    if (most > 0 && most == shortage.overall) elsewhere += width;
    result.price_in_peak[seats] = in_peak;
    result.price_elsewhere[seats] = elsewhere;
    shortage = {shortage.overall - ending.overall, shortage.in_peak - ending.in_peak};
  }
  return result;
}

/// Writes the bound into the certificate as a flow bound, with a price for each open cell.
void certify_peak_bound(const DraftInstance& draft, const std::vector<int>& peak,
                        const PeakBound& bound, Certificate& certificate) {
  certificate.evidence = Evidence::FlowBound;
  certificate.lower_bound = bound.bound;
  for (int block = 0; block < draft.block_count(); ++block) {
    const auto& prices = is_in_peak(peak, block) ? bound.price_in_peak : bound.price_elsewhere;
    for (int room = 0; room < draft.room_count(); ++room) {
      const Seats price = prices.at(draft.capacities[room]);
      if (price > 0 && std::ranges::count(draft.closures[room], block) == 0)
        certificate.prices.push_back({RoomId(room), BlockId(block), price});
    }
  }
}

void make_guests_absent_outside(DraftInstance& draft, const std::vector<int>& peak) {
  refuse_if_too_large({.persons = draft.guests, .blocks = draft.block_count()}, percent(100));
  for (int guest = 0; guest < draft.guests; ++guest) {
    for (int block = 0; block < draft.block_count(); ++block) {
      if (!is_in_peak(peak, block)) draft.absences[guest].push_back(block);
    }
  }
}

/// Makes one attempt. Returns nothing if the bound does not exceed the seating bound, which happens
/// for some draws of a small conference.
std::optional<BuiltInstance> try_crowded(const SettingValues& values, const RandomStreams& streams,
                                         Planting planting) {
  DraftInstance draft = start_draft(values, streams, planting);
  const std::vector<int> peak = draw_peak(draft);
  const BlockAssignment unrestricted = assign_blocks_evenly(draft);
  const int rooms = count_rooms(draft, unrestricted);
  create_sessions(draft, assign_crowded_blocks(draft, peak, unrestricted, rooms));
  assign_rooms(draft, rooms);
  const PeakBound bound = peak_bound(draft, peak);
  if (bound.bound == bound.seating_bound) return std::nullopt;
  draw_people_and_rules(draft);
  make_guests_absent_outside(draft, peak);
  BuiltInstance built = to_instance(draft).built;
  certify_peak_bound(draft, peak, bound, built.certificate);
  return built;
}

template <Planting Kind>
BuiltInstance build_crowded(const SettingValues& values, const RandomStreams& streams) {
  constexpr int attempts = 20;
  const SettingValues complete =
      values.with_defaults({{"peak", "0.5"}, {"crowding", "0.6"}, {"disorder", "0"}});
  for (int attempt = 0; attempt < attempts; ++attempt) {
    if (auto built = try_crowded(complete, streams.attempt(attempt), Kind))
      return std::move(*built);
  }
  throw Refusal(
      "restricting the best attended tracks to the peak does not raise the lower bound; raise "
      "talks, crowding or peak, or widen the range of attendance and capacity");
}

}  // namespace

Family crowded_family(int version) {
  return family_in_version(
      {"crowded", 1,
       "Feasible by construction, with absences that raise the optimum above the seating bound",
       common_keys({"peak", "crowding", "disorder"}), build_crowded<Planting::ScheduleFirst>},
      version, build_crowded<Planting::DataFirst>);
}

}  // namespace trackbench::generator::seats
