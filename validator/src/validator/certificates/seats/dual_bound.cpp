// Checks the dual bound, a Lagrangian relaxation of `seats`. Each constraint that links different
// series has the form "usage ≤ limit", and the certificate gives it a price. Adding price × (usage
// - limit) to the objective cannot raise the objective of a valid schedule. With these terms added
// and the constraints dropped, each series can be minimised alone. The sum of the minima, minus
// each price times its limit, is therefore a lower bound for any prices of 0 or more. All
// arithmetic is in integers, in thousandths of a seat.
#include <algorithm>
#include <iterator>
#include <map>

#include "base/limits.hpp"
#include "validator/certificates/seats/evidence.hpp"
#include "validator/certificates/seats/room_costs.hpp"

namespace trackbench::validator::seats {
namespace {

template <typename Key>
Objective price_at(const std::map<Key, Objective>& prices, const Key& key) {
  const auto found = prices.find(key);
  return found == prices.end() ? 0 : found->second;
}

class DualCheck {
 public:
  explicit DualCheck(const Instance& instance)
      : instance_(instance),
        cells_(instance.blocks().size(), Table<RoomId, Objective>(instance.rooms().size())),
        caps_(instance.blocks().size()),
        talks_(instance.talks().size()) {}

  /// Returns false if the price is for a constraint that the instance does not have.
  bool add_price(const DualPrice& entry) {
    using enum DualPrice::Kind;
    const auto& [kind, price, block, room, person, track, talk] = entry;
    const bool has_person = instance_.persons().contains(person);
    const bool has_talk = instance_.talks().contains(talk);
    if (kind == Talk && has_talk) return add(talks_[talk], price, -1);
    if (!instance_.blocks().contains(block)) return false;
    if (kind == Cell && instance_.rooms().contains(room)) return add(cells_[block][room], price, 1);
    if (kind == Duty && has_person) return add(duties_[{person, block}], price, 1);
    if (kind == Load && has_person)
      return add(loads_[{person, block}], price, instance_.slots(block));
    if (kind == Track && instance_.tracks().contains(track))
      return add(tracks_[{track, block}], price, 1);
    if (kind == Cap && instance_.best_paper_cap()) {
      return add(caps_[block], price,
                 std::min(*instance_.best_paper_cap(), instance_.rooms().size()));
    }
    if (kind != OffDuty || !has_talk ||
        std::ranges::count(instance_.presenters_of(talk), person) == 0)
      return false;
    // The talk pays this price, and so does any duty of its presenter, except in a session of the
    // talk's own track.
    duties_[{person, block}] += price;
    own_track_discounts_[{person, block, instance_.talks()[talk].track}] += price;
    return add(talk_blocks_[{talk, block}], price, 1);
  }

  /// In thousandths of a seat. Returns nothing if a series has fewer eligible blocks than sessions.
  std::optional<Objective> bound() const {
    Objective sum = -priced_limits_;
    const RoomCosts rooms(instance_, cells_, DualPrice::unit);
    for (const SeriesId id : instance_.series().ids()) {
      const Series& series = instance_.series()[id];
      if (series.sessions == 0) continue;
      const std::vector<std::vector<TalkId>> groups = groups_for(series);
      std::vector<BlockCost> costs;
      for (const BlockId block : eligible_blocks(instance_, id)) {
        Objective cost =
            rooms.least(id, block) + staff_cost(series, block) + talk_cost(series, groups, block);
        for (const TrackId track : series.tracks) cost += price_at(tracks_, {track, block});
        costs.push_back({cost, block});
      }
      if (std::ssize(costs) < series.sessions) return std::nullopt;
      sum += cheapest_blocks(instance_, id, std::move(costs), groups);
    }
    return sum;
  }

 private:
  bool add(Objective& sum, Objective price, std::int64_t limit) {
    sum += price;
    priced_limits_ += price * limit;
    return true;
  }

  /// The groups of talks (see `talk_groups`) that a session of the series may hold.
  std::vector<std::vector<TalkId>> groups_for(const Series& series) const {
    std::vector<std::vector<TalkId>> groups;
    for (const TrackId track : series.tracks)
      std::ranges::move(talk_groups(instance_, track), std::back_inserter(groups));
    std::erase_if(groups, [&](const std::vector<TalkId>& group) {
      return std::ranges::any_of(group, [&](TalkId talk) {
        return instance_.session_naming(talk) && instance_.session_naming(talk) != series.listed;
      });
    });
    return groups;
  }

  /// The least price of a chair and an organizer. One person in both roles pays once.
  Objective staff_cost(const Series& series, BlockId block) const {
    constexpr Objective nobody = INT64_MAX / 2;
    Objective chair = nobody;
    Objective organizer = nobody;
    Objective both = nobody;
    for (const auto* pool : {&series.chairs, &series.organizers}) {
      for (const PersonId person : *pool) {
        if (!instance_.is_available(person, block)) continue;
        Objective price = price_at(duties_, {person, block});
        for (const TrackId track : series.tracks)
          price -= price_at(own_track_discounts_, {person, block, track});
        const bool chairs = std::ranges::binary_search(series.chairs, person);
        const bool organizes = std::ranges::binary_search(series.organizers, person);
        if (chairs) chair = std::min(chair, price);
        if (organizes) organizer = std::min(organizer, price);
        if (chairs && organizes) both = std::min(both, price);
      }
    }
    return std::min(both, chair + organizer);
  }

  /// The price of placing the group in the block, or nothing if it cannot be placed there.
  std::optional<Objective> price_of(const std::vector<TalkId>& group, BlockId block) const {
    if (!fits_block(instance_, group, block)) return std::nullopt;
    Objective sum = 0;
    for (const TalkId talk : group) {
      sum += price_at(talk_blocks_, {talk, block}) - talks_[talk];
      for (const PersonId person : instance_.presenters_of(talk))
        sum += price_at(loads_, {person, block});
    }
    const Talk& first = instance_.talks()[group[0]];
    if (first.best_paper && is_first_track_of_its_sessions(instance_, first.track))
      sum += caps_[block];
    return sum;
  }

  /// The least price of a session's talks. The session takes the talks with a negative price,
  /// cheapest first, until its slots are full. If its track has no listed sessions, it also takes
  /// at least the talks that do not fit into the other sessions. A group that is taken in part pays
  /// its share, rounded down.
  Objective talk_cost(const Series& series, std::span<const std::vector<TalkId>> groups,
                      BlockId block) const {
    struct PricedGroup {
      Objective price;
      std::int64_t talks;
    };
    std::vector<PricedGroup> priced_groups;
    for (const std::vector<TalkId>& group : groups) {
      if (const auto price = price_of(group, block))
        priced_groups.push_back({*price, std::ssize(group)});
    }
    std::ranges::sort(priced_groups, [](const PricedGroup& a, const PricedGroup& b) {
      return a.price * b.talks < b.price * a.talks;
    });
    const TrackId track = series.tracks[0];
    const std::int64_t min_talks =
        instance_.series_of(track).size() > 1
            ? 0
            : std::ssize(instance_.talks_of(track)) -
                  std::int64_t{series.sessions - 1} * instance_.max_slots();
    Objective sum = 0;
    std::int64_t held = 0;
    for (const auto& [price, talks] : priced_groups) {
      const std::int64_t wanted = (price < 0 ? instance_.slots(block) : min_talks) - held;
      const std::int64_t taken = std::clamp<std::int64_t>(wanted, 0, talks);
      sum += (price * taken - (price < 0 ? talks - 1 : 0)) / talks;
      held += taken;
    }
    return sum;
  }

  const Instance& instance_;
  Objective priced_limits_ = 0;
  Table<BlockId, Table<RoomId, Objective>> cells_;
  Table<BlockId, Objective> caps_;
  Table<TalkId, Objective> talks_;
  std::map<std::pair<PersonId, BlockId>, Objective> duties_;
  std::map<std::pair<PersonId, BlockId>, Objective> loads_;
  std::map<std::pair<TrackId, BlockId>, Objective> tracks_;
  std::map<std::pair<TalkId, BlockId>, Objective> talk_blocks_;
  std::map<std::tuple<PersonId, BlockId, TrackId>, Objective> own_track_discounts_;
};

/// Whether no price is negative, and no sum or product in the check can overflow 64-bit integers.
bool fits_integers(const Instance& instance, std::span<const DualPrice> prices) {
  const std::int64_t slots = std::max(1, instance.max_slots());
  const std::int64_t max_uses =
      slots * (slots + 2 * instance.session_count()) + instance.rooms().size();
  Objective left = (INT64_MAX / 4 - DualPrice::unit * limits::objective) / max_uses;
  return std::ranges::all_of(prices, [&](const DualPrice& entry) {
    return entry.price >= 0 && entry.price <= left && (left -= entry.price) >= 0;
  });
}

}  // namespace

std::optional<Seats> dual_bound(const Instance& instance, std::span<const DualPrice> prices,
                                Findings& findings) {
  if (!fits_integers(instance, prices)) {
    findings.reject("it holds a negative price, or prices that add up to more than can be checked");
    return std::nullopt;
  }
  DualCheck check(instance);
  if (!std::ranges::all_of(prices,
                           [&](const DualPrice& entry) { return check.add_price(entry); })) {
    findings.reject("it prices a rule that the instance does not have");
    return std::nullopt;
  }
  const std::optional<Objective> bound = check.bound();
  if (bound) return (std::max<Objective>(*bound, 0) + DualPrice::unit - 1) / DualPrice::unit;
  findings.reject("a track cannot be held at all, so the instance has no bound");
  return std::nullopt;
}

}  // namespace trackbench::validator::seats
