// Each rule that ties series together has a price, which those pay who use up what the rule allows.
// In a valid schedule they pay no more in all than the prices of all that is allowed. So what each
// series would pay at least, were it alone, less that sum, is a lower bound whatever the prices
// are.

#include <algorithm>
#include <iterator>
#include <map>

#include "base/limits.hpp"
#include "validator/certificates/seats/evidence.hpp"
#include "validator/certificates/seats/room_rents.hpp"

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

  /// False if it names what the instance does not have.
  bool enter(const DualPrice& entry) {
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
    duties_[{person, block}] += price;
    spared_[{person, block, instance_.talks()[talk].track}] += price;
    return add(talk_blocks_[{talk, block}], price, 1);
  }

  /// Nothing if a series has too few holdable blocks.
  std::optional<Objective> bound() const {
    Objective sum = -allowed_;
    const RoomRents rooms(instance_, cells_, DualPrice::unit);
    for (const SeriesId id : instance_.series().ids()) {
      const Series& series = instance_.series()[id];
      if (series.sessions == 0) continue;
      const std::vector<std::vector<TalkId>> groups = groups_for(series);
      std::vector<BlockRent> rents;
      for (const BlockId block : holdable_blocks(instance_, id)) {
        Objective rent =
            rooms.least(id, block) + staff_rent(series, block) + talk_rent(series, groups, block);
        for (const TrackId track : series.tracks) rent += price_at(tracks_, {track, block});
        rents.push_back({rent, block});
      }
      if (std::ssize(rents) < series.sessions) return std::nullopt;
      sum += cheapest_blocks(instance_, id, std::move(rents), groups);
    }
    return sum;
  }

 private:
  bool add(Objective& sum, Objective price, std::int64_t allowance) {
    sum += price;
    allowed_ += price * allowance;
    return true;
  }

  /// The groups of talks that it may hold.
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

  /// One person in both roles pays once. Their talks of the series' own tracks are no obstacle.
  Objective staff_rent(const Series& series, BlockId block) const {
    constexpr Objective nobody = INT64_MAX / 2;
    Objective chair = nobody;
    Objective organizer = nobody;
    Objective both = nobody;
    for (const auto* pool : {&series.chairs, &series.organizers}) {
      for (const PersonId person : *pool) {
        if (!instance_.is_available(person, block)) continue;
        Objective price = price_at(duties_, {person, block});
        for (const TrackId track : series.tracks)
          price -= price_at(spared_, {person, block, track});
        const bool chairs = std::ranges::binary_search(series.chairs, person);
        const bool organizes = std::ranges::binary_search(series.organizers, person);
        if (chairs) chair = std::min(chair, price);
        if (organizes) organizer = std::min(organizer, price);
        if (chairs && organizes) both = std::min(both, price);
      }
    }
    return std::min(both, chair + organizer);
  }

  /// Nothing if it cannot be given in the block.
  std::optional<Objective> price_of(const std::vector<TalkId>& group, BlockId block) const {
    if (std::ssize(group) > instance_.slots(block)) return std::nullopt;
    Objective sum = 0;
    for (const TalkId talk : group) {
      if (!can_be_given(instance_, talk, block)) return std::nullopt;
      sum += price_at(talk_blocks_, {talk, block}) - talks_[talk];
      for (const PersonId person : instance_.presenters_of(talk))
        sum += price_at(loads_, {person, block});
    }
    const Talk& first = instance_.talks()[group[0]];
    if (first.best_paper && leads_its_sessions(instance_, first.track)) sum += caps_[block];
    return sum;
  }

  /// The cheapest talks: all that gain, as far as slots go, and no fewer than a plain track's other
  /// sessions leave over. A part of a group pays its share, rounded down.
  Objective talk_rent(const Series& series, std::span<const std::vector<TalkId>> groups,
                      BlockId block) const {
    struct Offer {
      Objective price;
      std::int64_t talks;
    };
    std::vector<Offer> offers;
    for (const std::vector<TalkId>& group : groups) {
      if (const auto price = price_of(group, block)) offers.push_back({*price, std::ssize(group)});
    }
    std::ranges::sort(offers, [](const Offer& a, const Offer& b) {
      return a.price * b.talks < b.price * a.talks;
    });
    const TrackId track = series.tracks[0];
    const std::int64_t fewest = instance_.series_of(track).size() > 1
                                    ? 0
                                    : std::ssize(instance_.talks_of(track)) -
                                          std::int64_t{series.sessions - 1} * instance_.max_slots();
    Objective sum = 0;
    std::int64_t held = 0;
    for (const auto& [price, talks] : offers) {
      const std::int64_t wanted = (price < 0 ? instance_.slots(block) : fewest) - held;
      const std::int64_t taken = std::clamp<std::int64_t>(wanted, 0, talks);
      sum += (price * taken - (price < 0 ? talks - 1 : 0)) / talks;
      held += taken;
    }
    return sum;
  }

  const Instance& instance_;
  Objective allowed_ = 0;
  Table<BlockId, Table<RoomId, Objective>> cells_;
  Table<BlockId, Objective> caps_;
  Table<TalkId, Objective> talks_;
  std::map<std::pair<PersonId, BlockId>, Objective> duties_;
  std::map<std::pair<PersonId, BlockId>, Objective> loads_;
  std::map<std::pair<TrackId, BlockId>, Objective> tracks_;
  std::map<std::pair<TalkId, BlockId>, Objective> talk_blocks_;
  std::map<std::tuple<PersonId, BlockId, TrackId>, Objective> spared_;
};

/// Whether no sum or product of the check can pass 63 bits.
bool fits_integers(const Instance& instance, std::span<const DualPrice> prices) {
  const std::int64_t slots = std::max(1, instance.max_slots());
  const std::int64_t most_uses =
      slots * (slots + 2 * instance.session_count()) + instance.rooms().size();
  Objective left = (INT64_MAX / 4 - DualPrice::unit * limits::objective) / most_uses;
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
  if (!std::ranges::all_of(prices, [&](const DualPrice& entry) { return check.enter(entry); })) {
    findings.reject("it prices a rule that the instance does not have");
    return std::nullopt;
  }
  const std::optional<Objective> bound = check.bound();
  if (!bound) findings.reject("a track cannot be held at all, so the instance has no bound");
  return bound ? std::optional((std::max<Objective>(*bound, 0) + DualPrice::unit - 1) /
                               DualPrice::unit)
               : std::nullopt;
}

}  // namespace trackbench::validator::seats
