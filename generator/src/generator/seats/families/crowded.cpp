// The best attended tracks are chaired by guests who come only for a run of blocks, the peak. Those
// tracks then compete for the large rooms, and the optimum lies above the seating bound.

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>

#include "generator/seats/families/families.hpp"
#include "generator/seats/parts/plan.hpp"

namespace trackbench::generator::seats {
namespace {

/// Consecutive blocks from the start of a day.
std::vector<int> draw_peak(const HiddenPlan& plan) {
  const int blocks = plan.block_count();
  if (blocks < 2) throw Refusal("a single block has no peak; raise blocks");
  const auto length =
      std::clamp<std::int64_t>(plan.values.decimal("peak")->rounded_of(blocks), 1, blocks - 1);
  const int day =
      plan.streams.of("peak", {blocks}).below((blocks - length) / plan.blocks_per_day() + 1);
  std::vector<int> peak(length);
  std::iota(peak.begin(), peak.end(), day * plan.blocks_per_day());
  return peak;
}

/// Ties the best attended tracks that fit into the peak, up to a number of sessions.
void tie_popular_tracks(HiddenPlan& plan, const std::vector<int>& peak, const Layout& untied,
                        std::int64_t sessions) {
  int peak_slots = 0;
  for (const int block : peak) peak_slots += plan.block_slots[block];
  for (const int number : tracks_by_attendance(plan)) {
    PlannedTrack& track = plan.tracks[number];
    track.has_guest_chairs =
        !track.is_stand_in && track.size <= peak_slots && std::ssize(untied[number]) <= sessions;
    if (track.has_guest_chairs) sessions -= std::ssize(untied[number]);
  }
}

/// By falling attendance, but a share of the tracks trade places with others of their kind.
std::vector<int> disordered_tracks(const HiddenPlan& plan) {
  std::vector<int> tracks = tracks_by_attendance(plan);
  Stream stream = plan.streams.of("disorder", {plan.track_count()});
  const Decimal disorder = *plan.values.decimal("disorder");
  for (const bool tied : {true, false}) {
    std::vector<int> places;
    for (int place = 0; place < plan.track_count(); ++place) {
      if (plan.tracks[tracks[place]].has_guest_chairs != tied || !stream.chance(disorder)) continue;
      places.push_back(place);
      std::swap(tracks[place], tracks[places[stream.below(std::ssize(places))]]);
    }
  }
  return tracks;
}

/// Long tracks need the peak too, so fewer are tied until all fit. With none tied, all do.
Layout crowded_layout(HiddenPlan& plan, const std::vector<int>& peak, const Layout& untied,
                      int rooms) {
  std::int64_t sessions = plan.values.decimal("crowding")->rounded_of(std::ssize(peak) * rooms);
  for (;; sessions = sessions * 7 / 8) {
    tie_popular_tracks(plan, peak, untied, sessions);
    if (sessions == 0) return untied;
    Layout layout = layout_in_order(plan, disordered_tracks(plan), peak);
    if (busiest_block(plan, layout) <= rooms) return layout;
  }
}

bool is_in_peak(const std::vector<int>& peak, int block) {
  return block >= peak.front() && block <= peak.back();
}

/// The seating bound's count for each seat number, taken either over all blocks or over the peak,
/// whichever lacks more. A cell's price is the number of its seats for which it was counted.
struct PeakBound {
  Seats bound = 0;
  Seats seating_bound = 0;
  std::map<Seats, Seats> price_in_peak;  ///< By capacity.
  std::map<Seats, Seats> price_elsewhere;
};

PeakBound peak_bound(const HiddenPlan& plan, const std::vector<int>& peak) {
  const std::int64_t peak_length = std::ssize(peak);
  struct Lack {
    std::int64_t overall = 0;
    std::int64_t in_peak = 0;
  };
  // Sessions less cells, of those that reach each seat number; `lack` starts with all of them.
  std::map<Seats, Lack> ending_at;
  Lack lack;
  const auto add = [&](Seats seats, std::int64_t overall, std::int64_t in_peak) {
    for (Lack* sum : {&ending_at[seats], &lack}) {
      sum->overall += overall;
      sum->in_peak += in_peak;
    }
  };
  for (const PlannedTrack& track : plan.tracks) {
    std::int64_t sessions = 0;
    for (const int session : track.sessions) {
      const std::optional<Listing>& own = plan.sessions[session].listing;
      if (own) add(own->attendance, 1, 0);
      sessions += own ? 0 : 1;
    }
    const std::int64_t elsewhere = track.has_guest_chairs ? 0 : plan.block_count() - peak_length;
    add(track.attendance, sessions, std::max<std::int64_t>(0, sessions - elsewhere));
  }
  for (int room = 0; room < plan.room_count(); ++room) {
    add(plan.capacities[room], -plan.block_count(), -peak_length);
    for (const int block : plan.closures[room])
      add(plan.capacities[room], 1, is_in_peak(peak, block) ? 1 : 0);
  }

  PeakBound result;
  Seats previous = 0;
  Seats in_peak = 0;
  Seats elsewhere = 0;
  for (const auto& [seats, ending] : ending_at) {
    const Seats width = seats - std::exchange(previous, seats);
    const std::int64_t most = std::max({lack.overall, lack.in_peak, std::int64_t{0}});
    result.bound += width * most;
    result.seating_bound += width * std::max<std::int64_t>(lack.overall, 0);
    if (most > 0) in_peak += width;
    if (most > 0 && most == lack.overall) elsewhere += width;
    result.price_in_peak[seats] = in_peak;
    result.price_elsewhere[seats] = elsewhere;
    lack = {lack.overall - ending.overall, lack.in_peak - ending.in_peak};
  }
  return result;
}

void certify_peak_bound(const HiddenPlan& plan, const std::vector<int>& peak,
                        const PeakBound& bound, Certificate& certificate) {
  certificate.evidence = Evidence::FlowBound;
  certificate.lower_bound = bound.bound;
  for (int block = 0; block < plan.block_count(); ++block) {
    const auto& prices = is_in_peak(peak, block) ? bound.price_in_peak : bound.price_elsewhere;
    for (int room = 0; room < plan.room_count(); ++room) {
      const Seats price = prices.at(plan.capacities[room]);
      if (price > 0 && std::ranges::count(plan.closures[room], block) == 0)
        certificate.prices.push_back({RoomId(room), BlockId(block), price});
    }
  }
}

void send_guests_home(HiddenPlan& plan, const std::vector<int>& peak) {
  refuse_past_limits({0, plan.guests, 0, 0, plan.block_count()}, percent(100));
  for (int guest = 0; guest < plan.guests; ++guest) {
    for (int block = 0; block < plan.block_count(); ++block) {
      if (!is_in_peak(peak, block)) plan.absences[guest].push_back(block);
    }
  }
}

/// Nothing where the tie costs no seats, as happens to some draws of a small conference.
std::optional<Draft> try_crowded(const Values& values, const Streams& streams, Planting planting) {
  HiddenPlan plan = outline(values, streams);
  plan.planting = planting;
  const std::vector<int> peak = draw_peak(plan);
  const Layout untied = balanced_layout(plan);
  const int rooms = rooms_for(plan, untied);
  hold_sessions(plan, crowded_layout(plan, peak, untied, rooms));
  seat_sessions(plan, rooms);
  const PeakBound bound = peak_bound(plan, peak);
  if (bound.bound == bound.seating_bound) return std::nullopt;
  populate(plan);
  send_guests_home(plan, peak);
  Draft draft = publish(plan).draft;
  certify_peak_bound(plan, peak, bound, draft.certificate);
  return draft;
}

template <Planting Kind>
Draft build_crowded(const Values& values, const Streams& streams) {
  constexpr int attempts = 20;
  const Values complete =
      values.with_defaults({{"peak", "0.5"}, {"crowding", "0.6"}, {"disorder", "0"}});
  for (int attempt = 0; attempt < attempts; ++attempt) {
    if (auto draft = try_crowded(complete, streams.attempt(attempt), Kind))
      return std::move(*draft);
  }
  throw Refusal(
      "tying popular tracks to the peak costs no seats here; raise talks, crowding or peak, or "
      "widen the range of attendance and capacity");
}

}  // namespace

Family crowded_family(int version) {
  return planting_family(
      {"crowded", 1, "Absences lift the optimum above the seating bound; feasible by construction",
       plan_keys({"peak", "crowding", "disorder"}), build_crowded<Planting::Around>},
      version, build_crowded<Planting::Quiet>);
}

}  // namespace trackbench::generator::seats
