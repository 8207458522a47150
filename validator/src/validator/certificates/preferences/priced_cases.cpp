// Reads the branching tree of a price bound. For each leaf it checks that the prices are valid, and
// turns them into charges on the tracks. The branching decisions above the leaf become prohibitive
// charges on whatever contradicts them.
#include "validator/certificates/preferences/priced_cases.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include "schema/wording.hpp"
#include "validator/rules/preferences/penalties.hpp"

namespace trackbench::validator::preferences {
namespace {

class CaseReader {
 public:
  CaseReader(const Instance& instance, std::span<const PriceCase> tree, StepLimit& limit)
      : instance_(instance), preferences_(instance.preferences()), rest_(tree), limit_(limit) {
    if (std::ssize(tree) > PriceBound::most_cases) throw InvalidPrices{"it has too many cases"};
    read_subtree();
    if (!rest_.empty()) throw InvalidPrices{"it has cases that follow from no split"};
  }

  std::vector<PricedCase> cases;

 private:
  static constexpr std::int64_t steps_per_entry = 1000;

  void read_subtree() {
    if (rest_.empty()) throw InvalidPrices{"a case is missing"};
    const PriceCase& next = rest_.front();
    rest_ = rest_.subspan(1);
    if (!next.split) return read_prices(next);
    for (const bool answer : {true, false}) {
      answers_.emplace_back(*next.split, answer);
      read_subtree();
      answers_.pop_back();
    }
  }

  void read_prices(const PriceCase& prices) {
    PricedCase& priced = cases.emplace_back();
    price_sum_ = 0;
    remaining_pair_costs_.clear();
    for (const auto& [split, answer] : answers_) forbid_other_answer(split, answer);
    for (const auto& [room, block, price] : prices.cells) {
      count_price(price);
      priced.cells[{known(block, instance_.blocks()), known(room, instance_.rooms())}] += price;
      priced.bound -= price;
    }
    for (const auto& [talk, price] : prices.talks) {
      count_price(price);
      charges_of(talk).talk_anywhere[talk] -= price;
      priced.bound += price;
    }
    for (const ClashPrice& clash : prices.clashes) read_clash(clash);
  }

  void forbid_other_answer(const Split& split, bool answer) {
    limit_.spend(steps_per_entry);
    if (split.kind == Split::Kind::TrackInRoom) {
      TrackCharges& charges = charges_of(split.track);
      (answer ? charges.used_rooms : charges.forbidden_rooms)
          .insert(known(split.room, instance_.rooms()));
      return;
    }
    known(split.block, instance_.blocks());
    if (split.kind == Split::Kind::TrackInBlock) {
      TrackCharges& charges = charges_of(split.track);
      (answer ? charges.without_talk : charges.with_talk)[split.block] = prohibitive_cost;
      return;
    }
    limit_.spend(steps_per_entry * instance_.blocks().size());
    for (const BlockId block : instance_.blocks().ids()) {
      if ((block == split.block) != answer)
        charges_of(split.talk).talk_in_block[{split.talk, block}] = prohibitive_cost;
    }
  }

  /// A clash is a set of tracks or talks of which every pair pays at least the price if both are in
  /// the block. With k members there, the schedule pays for k(k - 1)/2 pairs, which is at least dk
  /// - d(d + 1)/2 for any depth d. So each member is charged d times the price, and the bound
  /// subtracts the price d(d + 1)/2 times.
  void read_clash(const ClashPrice& clash) {
    const BlockId block = known(clash.block, instance_.blocks());
    const std::int64_t depth = clash.depth;
    if (depth < 1) throw InvalidPrices{"a clash has a depth below 1"};
    cases.back().bound -= count_price(clash.price, depth * (depth + 1) / 2);
    std::vector<std::span<const TalkId>> members;
    for (const TrackId track : clash.tracks) {
      TrackCharges& charges = charges_of(track);
      (clash.talks.empty() ? charges.with_session : charges.with_talk)[block] +=
          count_price(clash.price, depth);
      members.push_back(instance_.talks_of(track));
    }
    for (const TalkId& talk : clash.talks) {
      charges_of(talk).talk_in_block[{talk, block}] += count_price(clash.price, depth);
      members.emplace_back(&talk, 1);
    }
    for (std::size_t later = 0; later < members.size(); ++later) {
      limit_.spend(static_cast<std::int64_t>(later));
      for (std::size_t first = 0; first < later; ++first) {
        if (clash.talks.empty()) {
          charge_to_pair(clash.tracks[first], clash.tracks[later], clash);
          continue;
        }
        for (const TalkId one : members[first]) {
          limit_.spend(1);
          for (const TalkId other : members[later]) charge_to_pair(one, other, clash);
        }
      }
    }
  }

  /// Several clashes may contain a pair, but their prices must not sum to more than the pair's
  /// cost.
  template <typename Id>
  void charge_to_pair(Id one, Id other, const ClashPrice& clash) {
    limit_.spend(steps_per_entry);
    if (other < one) std::swap(one, other);
    const auto [left, is_new] = remaining_pair_costs_.try_emplace(
        {std::is_same_v<Id, TalkId>, index_of(one), index_of(other), clash.block});
    if (is_new && one != other) left->second = in_price_units(pair_cost(one, other, clash.block));
    if ((left->second -= clash.price) >= 0) return;
    const schema::Wording say(instance_);
    throw InvalidPrices{fmt::format("it prices {} with {} in {} above what they cost", say(one),
                                    say(other), say(clash.block))};
  }

  bool intersect(std::span<const PersonId> some, std::span<const PersonId> sorted) {
    limit_.spend(20 * std::ssize(some));
    return std::ranges::any_of(
        some, [&](PersonId person) { return std::ranges::binary_search(sorted, person); });
  }

  Objective pair_cost(TrackId earlier, TrackId later, BlockId /*block*/) {
    using enum PreferenceTerm;
    return preferences_.weight(SimilarTracks) *
               penalty_of(preferences_.tracks[earlier].similar, later) +
           (intersect(instance_.chairs_of(earlier), instance_.chairs_of(later))
                ? preferences_.weight(ChairBlock)
                : 0);
  }

  Objective pair_cost(TalkId first, TalkId second, BlockId block) {
    using enum PreferenceTerm;
    const TalkPreferences& one = preferences_.talks[first];
    const TalkPreferences& other = preferences_.talks[second];
    const TrackId track = instance_.talks()[first].track;
    const TrackId other_track = instance_.talks()[second].track;
    if (track == other_track && one.slots + other.slots <= instance_.slots(block)) return 0;
    const auto chair_opposite = [&](auto persons) {
      return track != other_track && (intersect(one.*persons, instance_.chairs_of(other_track)) ||
                                      intersect(other.*persons, instance_.chairs_of(track)));
    };
    const bool by_presenter =
        intersect(one.presenters, other.presenters) || chair_opposite(&TalkPreferences::presenters);
    const bool by_attendee =
        intersect(one.attendees, other.attendees) || intersect(one.attendees, other.presenters) ||
        intersect(one.presenters, other.attendees) || chair_opposite(&TalkPreferences::attendees);
    return (by_presenter ? preferences_.weight(PresenterBlock) : 0) +
           (by_attendee ? preferences_.weight(AttendeeBlock) : 0);
  }

  /// Returns price × times, after checking that the case's total stays within the limit.
  Objective count_price(Objective price, std::int64_t times = 1) {
    limit_.spend(steps_per_entry);
    if (price < 0) throw InvalidPrices{"a price is negative"};
    if (price > (PriceBound::most_price_sum - price_sum_) / times)
      throw InvalidPrices{"its prices add up to more than the limit"};
    price_sum_ += price * times;
    return price * times;
  }

  template <typename Id, typename Row>
  static Id known(Id id, const Table<Id, Row>& table) {
    if (!table.contains(id)) throw InvalidPrices{"it names a row that the instance does not have"};
    return id;
  }

  TrackCharges& charges_of(TrackId track) {
    return cases.back().tracks[known(track, instance_.tracks())];
  }
  TrackCharges& charges_of(TalkId talk) {
    return charges_of(instance_.talks()[known(talk, instance_.talks())].track);
  }

  const Instance& instance_;
  const Preferences& preferences_;
  std::span<const PriceCase> rest_;
  StepLimit& limit_;
  std::vector<std::pair<Split, bool>> answers_;
  Objective price_sum_ = 0;
  std::map<std::tuple<bool, int, int, BlockId>, Objective> remaining_pair_costs_;
};

}  // namespace

std::vector<PricedCase> priced_cases(const Instance& instance, std::span<const PriceCase> tree,
                                     StepLimit& limit) {
  return CaseReader(instance, tree, limit).cases;
}

}  // namespace trackbench::validator::preferences
