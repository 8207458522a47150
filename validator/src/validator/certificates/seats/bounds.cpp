// The seating bound and the flow bound of `seats`, and the definitions that all kinds of evidence
// for `seats` share. The flow bound is checked without computing a flow. Given a price for each
// cell, every series takes its cheapest blocks and rooms, as if no other series existed. A valid
// schedule uses each cell at most once, so the total cost minus the sum of all prices is a lower
// bound.
#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include <trackbench/validator.hpp>

#include "base/limits.hpp"
#include "validator/certificates/seats/evidence.hpp"
#include "validator/certificates/seats/room_costs.hpp"

namespace trackbench::validator::seats {

namespace {

/// The talks that a listed session names, and the other nominees of a track whose nominee it names.
std::set<TalkId> required_talks(const Instance& instance, const Series& series) {
  std::set<TalkId> required;
  if (!series.listed) return required;
  for (const TalkId id : instance.listed_sessions()[*series.listed].talks) {
    const Talk& talk = instance.talks()[id];
    if (!required.insert(id).second || !talk.best_paper) continue;
    required.insert(instance.nominees_of(talk.track).begin(),
                    instance.nominees_of(talk.track).end());
  }
  return required;
}

}  // namespace

bool can_be_given(const Instance& instance, TalkId talk, BlockId block) {
  return std::ranges::all_of(instance.presenters_of(talk),
                             [&](PersonId person) { return instance.is_available(person, block); });
}

bool fits_block(const Instance& instance, std::span<const TalkId> talks, BlockId block) {
  const auto is_possible = [&](TalkId talk) { return can_be_given(instance, talk, block); };
  return std::ssize(talks) <= instance.slots(block) && std::ranges::all_of(talks, is_possible);
}

std::vector<std::vector<TalkId>> talk_groups(const Instance& instance, TrackId track) {
  std::vector<std::vector<TalkId>> groups;
  const auto nominees = instance.nominees_of(track);
  if (!nominees.empty()) groups.emplace_back(nominees.begin(), nominees.end());
  for (const TalkId talk : instance.talks_of(track)) {
    if (!instance.talks()[talk].best_paper) groups.push_back({talk});
  }
  return groups;
}

bool is_first_track_of_its_sessions(const Instance& instance, TrackId track) {
  return std::ranges::all_of(instance.series_of(track), [&](SeriesId series) {
    return instance.series()[series].tracks[0] == track;
  });
}

std::vector<BlockId> eligible_blocks(const Instance& instance, SeriesId id) {
  const Series& series = instance.series()[id];
  const std::set<TalkId> required = required_talks(instance, series);
  std::vector<BlockId> blocks;
  for (const BlockId block : instance.blocks().ids()) {
    const auto is_present = [&](PersonId person) { return instance.is_available(person, block); };
    const auto is_open = [&](RoomId room) { return instance.is_open(room, block); };
    const auto is_possible = [&](TalkId talk) { return can_be_given(instance, talk, block); };
    // This session must hold the talks that do not fit into the track's other sessions.
    const auto has_enough_talks = [&](TrackId track) {
      const auto talks = instance.talks_of(track);
      const std::int64_t least =
          std::ssize(talks) -
          static_cast<std::int64_t>(instance.session_count(track) - 1) * instance.max_slots();
      return least <= 0 ||
             (instance.slots(block) >= least && std::ranges::count_if(talks, is_possible) >= least);
    };
    if (std::ranges::any_of(series.chairs, is_present) &&
        std::ranges::any_of(series.organizers, is_present) &&
        std::ranges::any_of(instance.rooms_for(id), is_open) &&
        std::ssize(required) <= instance.slots(block) &&
        std::ranges::all_of(required, is_possible) &&
        std::ranges::all_of(series.tracks, has_enough_talks)) {
      blocks.push_back(block);
    }
  }
  return blocks;
}

/// Returns nothing if a series has fewer eligible blocks than sessions.
std::optional<Seats> flow_bound(const Instance& instance, std::span<const CellPrice> prices) {
  Table<BlockId, Table<RoomId, Seats>> price(instance.blocks().size(),
                                             Table<RoomId, Seats>(instance.rooms().size()));
  for (const CellPrice& cell : prices) price[cell.block][cell.room] = cell.price;

  Seats bound = 0;
  for (const auto& row : price) bound -= std::accumulate(row.begin(), row.end(), Seats{0});
  const RoomCosts rooms(instance, std::move(price), 1);
  for (const SeriesId series : instance.series().ids()) {
    const int sessions = instance.series()[series].sessions;
    if (sessions == 0) continue;
    std::vector<Seats> costs;
    for (const BlockId block : eligible_blocks(instance, series))
      costs.push_back(rooms.least(series, block));
    if (std::ssize(costs) < sessions) return std::nullopt;
    std::sort(costs.begin(), costs.end());
    bound = std::accumulate(costs.begin(), costs.begin() + sessions, bound);
  }
  return bound;
}

std::optional<Objective> recompute_bound(const Instance& instance, const Certificate& certificate,
                                         Findings& findings) {
  for (const CellPrice& cell : certificate.prices) {
    if (!instance.rooms().contains(cell.room) || !instance.blocks().contains(cell.block) ||
        cell.price < 0 || cell.price > 100 * limits::seats) {
      findings.reject("it holds a price that is out of range, or for an unknown cell");
      return std::nullopt;
    }
  }
  if (certificate.evidence == Evidence::SeatingBound) return seating_bound(instance);
  if (certificate.evidence == Evidence::DualBound)
    return dual_bound(instance, certificate.dual_prices, findings);
  if (certificate.evidence != Evidence::FlowBound) {
    findings.reject("its evidence is for another problem");
    return std::nullopt;
  }
  const auto bound = flow_bound(instance, certificate.prices);
  if (!bound) findings.reject("a track cannot be held at all, so the instance has no bound");
  return bound;
}

}  // namespace trackbench::validator::seats

namespace trackbench {

Seats seating_bound(const Instance& instance) {
  // For each v, the sessions that need at least v seats may outnumber the open cells that have v
  // seats. Each surplus session lacks its v-th seat, so the bound is the sum of these surpluses.
  // The loop takes v from the largest down.
  std::map<Seats, std::int64_t, std::greater<>> change_at_seat = {{0, 0}};
  for (const Series& series : instance.series())
    change_at_seat[series.attendance] += series.sessions;
  for (const RoomId room : instance.rooms().ids()) {
    std::int64_t& change = change_at_seat[instance.rooms()[room].capacity];
    for (const BlockId block : instance.blocks().ids())
      change -= instance.is_open(room, block) ? 1 : 0;
  }
  Seats bound = 0;
  Seats previous_seat = 0;
  std::int64_t shortage = 0;
  for (const auto& [seat, change] : change_at_seat) {
    if (shortage > 0) bound += shortage * (previous_seat - seat);
    shortage += change;
    previous_seat = seat;
  }
  return bound;
}

}  // namespace trackbench
